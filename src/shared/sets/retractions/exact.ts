import type { Intervals } from '../../numeric/intervals'
import { copy } from '../../numeric/vector'
import type { RetractionKind } from '../../experiment/schema'
import type { FeasibleSet } from '../feasible-set'
import type { Retraction } from './retraction'

/** P_C, which reports its own error. It also stands for the passes over a set that is one piece. */
export class Projection implements Retraction {
  readonly exact = true
  readonly measures = true
  readonly sweeps = 0
  readonly missedTolerance = 0
  readonly limits?: Intervals

  constructor(
    protected readonly set: FeasibleSet,
    readonly kind: RetractionKind,
    /** False for a method whose theory needs P_C itself. */
    private readonly asRetraction = true,
  ) {
    if (set.isBox) this.limits = set.outerBounds
  }

  apply(x: Float64Array): number {
    return this.set.project(x, this.asRetraction)
  }
}

/** P_C after 2P_C − I. */
export class Reflection extends Projection {
  override readonly limits = undefined
  private readonly nearest: Float64Array

  constructor(set: FeasibleSet) {
    super(set, 'reflection')
    this.nearest = new Float64Array(set.dimension)
  }

  override apply(x: Float64Array): number {
    const { nearest } = this
    copy(nearest, x)
    const error = this.set.project(nearest, true)
    for (let j = 0; j < x.length; j++) x[j] = 2 * nearest[j] - x[j]
    // P_C is nonexpansive, so the first error is passed on, doubled by the reflection.
    return 2 * error + super.apply(x)
  }
}
