import type { RetractionKind, RetractionSpec } from '../../experiment/schema'
import type { Random } from '../../numeric/random'
import { IDLE_PASS } from '../../numeric/tolerances/sets'
import { copy, distance, norm } from '../../numeric/vector'
import type { Decomposition } from '../feasible-set'
import type { PassOrder } from '../intersection/pieces'
import { projectFactors } from '../product'
import type { Retraction } from './retraction'

export const DEFAULT_PASSES = 10
/** The most passes toward a tolerance, unless the experiment says. */
const PASSES_TO_TOLERANCE = 1000

/** Passes over the pieces of an intersection, cut off after a number of them or at a tolerance. */
export class Passes implements Retraction {
  readonly exact = false
  readonly measures: boolean
  sweeps = 0
  missedTolerance = 0
  private readonly most: number
  private readonly tolerance?: number
  private readonly isFixed: boolean
  private readonly order?: PassOrder
  private readonly before: Float64Array

  constructor(
    private readonly split: Decomposition,
    readonly kind: Exclude<RetractionKind, 'projection'>,
    { sweeps, tolerance }: RetractionSpec,
    private readonly random: Random,
  ) {
    const { levels, nonlinear } = split.intersection.pieces.inequalities
    this.measures = split.intersection.pieces.measures
    this.tolerance = tolerance
    this.most = sweeps ?? (tolerance === undefined ? DEFAULT_PASSES : PASSES_TO_TOLERANCE)
    this.isFixed = sweeps !== undefined && tolerance === undefined
    this.before = new Float64Array(split.intersection.member.length)
    if (kind === 'shuffled')
      this.order = {
        halfSpaces: Int32Array.from(levels.keys()),
        nonlinear: Int32Array.from(nonlinear.keys()),
        nonlinearFirst: false,
      }
  }

  apply(x: Float64Array): number {
    const { selection, pieces } = this.split.intersection
    projectFactors(this.split.others, x)
    const own = selection.take(x)
    if (this.order) this.shuffle(this.order)
    if (this.kind === 'reflection') pieces.reflect(own)
    const outside = this.makePasses(own)
    selection.give(x)
    if (this.tolerance !== undefined && outside > this.tolerance) this.missedTolerance++
    return this.measures ? outside : 0
  }

  /** Returns the bound on the distance from C; without a Slater point, only the largest violation. */
  private makePasses(x: Float64Array): number {
    const { pieces } = this.split.intersection
    const { before, tolerance, most } = this
    if (this.isFixed) this.sweeps += most
    for (let count = 1; ; count++) {
      if (!this.isFixed) this.sweeps++
      copy(before, x)
      const wasViolated = this.kind === 'simultaneous' ? pieces.average(x) : pieces.pass(x, this.order)
      const moved = distance(before, x)
      if (!wasViolated && moved === 0) return 0
      const isLast = count >= most || !(moved > IDLE_PASS * norm(x))
      if (!isLast && tolerance === undefined) continue
      const outside = this.measures ? pieces.distanceBound(x) : pieces.inequalities.worst(x)
      if (isLast || outside <= tolerance!) return this.measures ? pieces.tightened(x, outside) : outside
    }
  }

  private shuffle(order: PassOrder): void {
    this.random.shuffle(order.halfSpaces)
    this.random.shuffle(order.nonlinear)
    order.nonlinearFirst = order.nonlinear.length > 0 && this.random.uniform() < 0.5
  }
}
