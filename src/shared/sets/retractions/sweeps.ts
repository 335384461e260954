import type { RetractionKind, RetractionSpec } from '../../experiment/schema'
import type { Random } from '../../numeric/random'
import { copy, distance, norm } from '../../numeric/vector'
import type { Split } from '../feasible-set'
import type { Order } from '../intersection/pieces'
import { projectFactors } from '../product'
import type { Retraction } from './retraction'

export const DEFAULT_SWEEPS = 10
/** The most sweeps toward a tolerance, unless the experiment says. */
export const SWEEPS_TO_TOLERANCE = 1000
/** A sweep that moves a point by less than this share of its size has only rounded it. */
const STILL = 4 * Number.EPSILON

/** Sweeps over the pieces of an intersection, cut off after a number of them or at a tolerance. */
export class Sweeps implements Retraction {
  readonly exact = false
  readonly measures: boolean
  sweeps = 0
  missedTolerance = 0
  private readonly most: number
  private readonly tolerance?: number
  private readonly isFixed: boolean
  private readonly order?: Order
  private readonly before: Float64Array

  constructor(
    private readonly split: Split,
    readonly kind: Exclude<RetractionKind, 'projection'>,
    { sweeps, tolerance }: RetractionSpec,
    private readonly random: Random,
  ) {
    const { levels, curves } = split.pieces.inequalities
    this.measures = split.pieces.measures
    this.tolerance = tolerance
    this.most = sweeps ?? (tolerance === undefined ? DEFAULT_SWEEPS : SWEEPS_TO_TOLERANCE)
    this.isFixed = sweeps !== undefined && tolerance === undefined
    this.before = new Float64Array(split.selection.columns.length)
    if (kind === 'shuffled')
      this.order = {
        halfSpaces: Int32Array.from(levels.keys()),
        curves: Int32Array.from(curves.keys()),
        curvesFirst: false,
      }
  }

  apply(x: Float64Array): number {
    const { selection, pieces, others } = this.split
    projectFactors(others, x)
    const own = selection.take(x)
    if (this.order) this.shuffle(this.order)
    if (this.kind === 'reflection') pieces.reflect(own)
    const outside = this.sweepAll(own)
    selection.give(x)
    if (this.tolerance !== undefined && outside > this.tolerance) this.missedTolerance++
    return this.measures ? outside : 0
  }

  /** Returns the bound on the distance from C; without an inner point, only the largest violation. */
  private sweepAll(x: Float64Array): number {
    const { pieces } = this.split
    const { before, tolerance, most } = this
    if (this.isFixed) this.sweeps += most
    for (let count = 1; ; count++) {
      if (!this.isFixed) this.sweeps++
      copy(before, x)
      const wasViolated = this.kind === 'simultaneous' ? pieces.average(x) : pieces.sweep(x, this.order)
      const moved = distance(before, x)
      if (!wasViolated && moved === 0) return 0
      const isLast = count >= most || !(moved > STILL * norm(x))
      if (!isLast && tolerance === undefined) continue
      const outside = this.measures ? pieces.distanceBound(x) : pieces.largestViolation(x)
      if (isLast || outside <= tolerance!) return this.measures ? pieces.tightened(x, outside) : outside
    }
  }

  private shuffle(order: Order): void {
    this.random.shuffle(order.halfSpaces)
    this.random.shuffle(order.curves)
    order.curvesFirst = order.curves.length > 0 && this.random.uniform() < 0.5
  }
}
