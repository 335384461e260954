import { EQUAL_TO_ROUNDING, PROJECTION_ROUNDING, UNMENDABLE_VIOLATION } from '../../numeric/tolerances/sets'
import { copy, distance, norm } from '../../numeric/vector'
import type { AffineSet } from '../affine'
import { ActiveSet } from './active-set'
import type { HalfSpace, Inequalities } from './inequalities'

/** The active half-spaces are forgotten this often, before rounding can build up in them. */
const CALLS_BETWEEN_FRESH_STARTS = 500
const SPARE_ROUNDS = 2000

/**
 * The true nearest point of an intersection. It enforces the worst violation again and again, within the equalities.
 * A nonlinear constraint takes part through its cuts.
 */
export class NearestPoint {
  /** By the last search that found its point. */
  distanceMoved = 0
  private readonly active: ActiveSet
  private readonly point: Float64Array
  private readonly previous: Float64Array
  private readonly violated: HalfSpace
  private calls = 0

  constructor(
    private readonly inequalities: Inequalities,
    private readonly affine: AffineSet | null,
  ) {
    const { dimension } = inequalities.box
    this.active = new ActiveSet(inequalities.units, affine)
    this.point = new Float64Array(dimension)
    this.previous = new Float64Array(dimension)
    this.violated = { normal: new Float64Array(dimension), level: 0, weight: 1 }
  }

  /** Moves x only if it finds the point within so many multiplications. A warm search starts from the last one's half-spaces. */
  find(x: Float64Array, budget: number, isWarm = this.calls++ % CALLS_BETWEEN_FRESH_STARTS > 0): boolean {
    const { point } = this
    copy(point, x)
    if (!this.descend(budget, isWarm) || !this.isStationary(x)) {
      this.calls = 0
      return isWarm && this.active.qr.work < budget && this.find(x, budget)
    }
    this.distanceMoved = distance(x, point)
    copy(this.previous, point)
    copy(x, point)
    this.inequalities.box.project(x)
    return true
  }

  /** Rounding can hide a negative multiplier where units are uneven. So they are found anew from x, and must give the same point. */
  private isStationary(x: Float64Array): boolean {
    if (this.inequalities.units.every((unit) => unit === 1)) return true
    const again = x.slice()
    this.active.resume(again, this.point)
    return distance(again, this.point) <= PROJECTION_ROUNDING * (norm(x) + norm(again))
  }

  private descend(budget: number, isWarm: boolean): boolean {
    const { active, inequalities, point, violated, affine } = this
    const { qr } = active
    // Iterative refinement leaves only the square of the start's rounding.
    const floor = Number.EPSILON * inequalities.sizeOf(point)
    if (!isWarm) qr.count = 0
    qr.work = 0
    active.resume(point, this.previous)
    for (let round = 0, forgiven = 0; round < SPARE_ROUNDS + 20 * point.length && qr.work < budget; round++) {
      active.refine(point, 2 * Number.EPSILON * inequalities.sizeOf(point))
      const size = floor + inequalities.sizeOf(point)
      const violation = inequalities.worst(point, violated)
      if (!(violation + size < Infinity)) break
      if (violation <= Math.max(EQUAL_TO_ROUNDING * size, forgiven)) return true
      qr.work += inequalities.work + (affine?.rowSpace.work ?? 0)
      if (active.enforce(violated, point)) continue
      if (violation > UNMENDABLE_VIOLATION * size) break
      forgiven = 2 * violation
    }
    return false
  }
}
