import {
  CONFLICT_FACTOR,
  EQUAL_TO_ROUNDING,
  PROJECTION_ROUNDING,
  ROUNDING_SLACK,
  INEQUALITY_MET,
  UNMENDABLE_VIOLATION,
} from '../../numeric/tolerances/sets'
import { copy, distance, norm } from '../../numeric/vector'
import type { AffineSet } from '../affine'
import type { Frame } from '../frame'
import { ActiveSet, sizeOfTerms } from './active-set'
import type { Inequalities } from './inequalities'
import { ViolationSearch } from './violations'

/** The active half-spaces are forgotten this often, before rounding can build up in them. */
const CALLS_BETWEEN_FRESH_STARTS = 500
const SPARE_ROUNDS = 2000
const MOST_REFINEMENTS = 4
/** A violation within this factor of its tolerance may be noise that no step removes. */
const NEAR_TOLERANCE = 8

export type ProjectionStatus = 'found' | 'empty' | 'gaveUp'

/**
 * The true nearest point of an intersection. It enforces the worst violation again and again, within the equalities.
 * A nonlinear constraint takes part through its cuts. Each call starts from the half-spaces that held the last answer.
 */
export class NearestPoint {
  /** By the last search that found its point. */
  distanceMoved = 0
  /** Whether a search has met a conflict that is more than the rounding of its rows, even one that it let pass. */
  hasMetConflict = false
  private readonly active: ActiveSet
  private readonly violations: ViolationSearch
  private readonly start: Float64Array
  private readonly point: Float64Array
  private readonly previous: Float64Array
  private readonly before: Float64Array
  private readonly sizes: Float64Array
  private calls = 0

  constructor(
    private readonly inequalities: Inequalities,
    private readonly affine: AffineSet | null,
    private readonly frame: Frame,
  ) {
    const { dimension } = inequalities.box
    this.active = new ActiveSet(affine, frame)
    this.violations = new ViolationSearch(inequalities, frame)
    this.start = new Float64Array(dimension)
    this.point = new Float64Array(dimension)
    this.before = new Float64Array(dimension)
    this.sizes = new Float64Array(dimension)
    this.previous = new Float64Array(dimension)
  }

  /** Makes the next answer independent of the calls before it. */
  forget(): void {
    this.calls = 0
  }

  /** Moves x only if it finds the point within so many multiplications. */
  find(x: Float64Array, budget: number): ProjectionStatus {
    const { point } = this
    const isWarm = this.calls > 0
    copy(point, x)
    let status = this.descend(budget)
    // From far away the answer is feasible only to the rounding of x, and a second search from nearby mends that.
    if (status === 'found' && this.frame.isEven && norm(x) > 1e3 * norm(point)) {
      this.forget()
      status = this.descend(budget)
    }
    if (status === 'found') {
      this.distanceMoved = distance(x, point)
      copy(x, point)
      this.inequalities.box.project(x)
      return status
    }
    this.forget()
    return isWarm && this.active.qr.work < budget ? this.find(x, budget) : status
  }

  private descend(budget: number): ProjectionStatus {
    const { active, violations, start, point, affine, frame } = this
    const { qr } = active
    const startSize = norm(point)
    affine?.project(point)
    copy(start, point)
    if (this.calls++ % CALLS_BETWEEN_FRESH_STARTS === 0) qr.count = 0
    qr.work = 0
    active.resume(point, this.previous)

    let leniency = 1
    let refinements = 0
    for (let round = 0; round < SPARE_ROUNDS + 20 * point.length && qr.work < budget; round++) {
      const size = startSize + norm(point)
      const violation = violations.worst(point, start, EQUAL_TO_ROUNDING * size, leniency)
      if (!(violation < Infinity && size < Infinity)) break
      qr.work += this.inequalities.work + (affine?.rowSpace.work ?? 0)

      if (violation > 0) {
        const isFine = violation <= leniency * EQUAL_TO_ROUNDING * size
        if (isFine && violation <= NEAR_TOLERANCE * leniency * violations.tolerance()) leniency *= Math.SQRT2
        if (active.enforce(violations, violation, point)) continue
        const terms = sizeOfTerms(violations.normal, violations.sizes) + active.sizeOfConflict(violations.sizes)
        this.hasMetConflict ||= violation > ROUNDING_SLACK * terms
        if (violation <= Math.min(UNMENDABLE_VIOLATION * size, CONFLICT_FACTOR * violations.share * terms))
          leniency = Math.max(leniency, (2 * violation) / violations.tolerance())
        else if (refinements++ >= MOST_REFINEMENTS || this.refine() === 0) return 'empty'
        continue
      }

      const moved = frame.isUniform ? 0 : this.refine()
      if (moved > 0 && refinements++ < MOST_REFINEMENTS) continue
      if (!frame.isEven && !(Math.max(moved, active.stationarityError(start, point)) <= PROJECTION_ROUNDING * size))
        break
      copy(this.previous, point)
      return 'found'
    }
    return 'gaveUp'
  }

  /** Brings the point back onto the equalities and the active boundaries. Returns how far it was, or 0 for rounding. */
  private refine(): number {
    const { point, sizes, before } = this
    copy(before, point)
    this.affine?.project(point)
    let wasOff = false
    for (let j = 0; j < point.length; j++) {
      sizes[j] = Math.abs(point[j]) + this.frame.units[j]
      wasOff ||= Math.abs(point[j] - before[j]) > CONFLICT_FACTOR * INEQUALITY_MET.uneven * sizes[j]
    }
    return this.active.refine(point, sizes, INEQUALITY_MET.uneven) || wasOff ? distance(before, point) : 0
  }
}
