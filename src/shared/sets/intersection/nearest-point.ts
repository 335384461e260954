import { EQUAL_TO_ROUNDING, UNMENDABLE_VIOLATION } from '../../numeric/tolerances/sets'
import { copy, norm } from '../../numeric/vector'
import type { AffineSet } from '../affine'
import { ActiveSet } from './active-set'
import type { Inequalities } from './inequalities'

/** The active half-spaces are forgotten this often, before rounding can build up in them. */
const CALLS_BETWEEN_FRESH_STARTS = 500
const SPARE_ROUNDS = 2000

export type ProjectionStatus = 'found' | 'empty' | 'gaveUp'

/**
 * The true nearest point of an intersection. It enforces the worst violation again and again, within the equalities.
 * A nonlinear constraint takes part through its cuts. Each call starts from the half-spaces that held the last answer.
 */
export class NearestPoint {
  private readonly active: ActiveSet
  private readonly normal: Float64Array
  private readonly point: Float64Array
  private readonly previous: Float64Array
  private calls = 0

  constructor(
    private readonly inequalities: Inequalities,
    private readonly affine: AffineSet | null,
  ) {
    const { dimension } = inequalities.box
    this.active = new ActiveSet(dimension)
    this.normal = new Float64Array(dimension)
    this.point = new Float64Array(dimension)
    this.previous = new Float64Array(dimension)
  }

  /** Makes the next answer independent of the calls before it. */
  forget(): void {
    this.calls = 0
  }

  /** Moves x only if it finds the point within so many multiplications. */
  find(x: Float64Array, budget: number): ProjectionStatus {
    const { point } = this
    copy(point, x)
    let status = this.descend(budget)
    // From far away the answer is feasible only to the rounding of x, and a second search from nearby mends that.
    if (status === 'found' && norm(x) > 1e3 * norm(point)) {
      this.forget()
      status = this.descend(budget)
    }
    if (status !== 'found') this.forget()
    else {
      copy(x, point)
      this.inequalities.box.project(x)
    }
    return status
  }

  private descend(budget: number): ProjectionStatus {
    const { active, normal, point, affine } = this
    const start = norm(point)
    affine?.project(point)
    if (this.calls++ % CALLS_BETWEEN_FRESH_STARTS === 0) active.qr.count = 0
    active.qr.work = 0
    active.resume(point, this.previous)

    let floor = 0
    for (let round = 0; round < SPARE_ROUNDS + 20 * point.length && active.qr.work < budget; round++) {
      const size = start + norm(point)
      const violation = this.worstViolation()
      if (!(violation < Infinity && size < Infinity)) break
      if (violation <= Math.max(floor, EQUAL_TO_ROUNDING * size)) {
        copy(this.previous, point)
        return 'found'
      }
      affine?.rowSpace.correct(normal, 0)
      active.qr.work += this.inequalities.work + (affine?.rowSpace.work ?? 0)
      if (active.enforce(normal, violation, point)) continue
      if (violation > UNMENDABLE_VIOLATION * size) return 'empty'
      floor = 2 * violation
    }
    return 'gaveUp'
  }

  /** Leaves the unit normal of the most violated half-space or cut in `normal`. */
  private worstViolation(): number {
    const { point, normal, inequalities } = this
    const { lower, upper } = inequalities.box.outerBounds
    let worst = 0
    let index = -1
    normal.fill(0)

    const violations = inequalities.violations(point)
    for (let i = 0; i < violations.length; i++) if (violations[i] > worst) worst = violations[(index = i)]
    if (index >= 0) inequalities.normals.addRow(index, 1, normal)

    index = -1
    for (let j = 0; j < point.length; j++) {
      const violation = Math.max(lower[j] - point[j], point[j] - upper[j])
      if (!(violation > worst)) continue
      worst = violation
      index = j
    }
    if (index >= 0) normal.fill(0)[index] = point[index] > upper[index] ? 1 : -1

    for (const constraint of inequalities.nonlinear) {
      const depth = constraint.depth(point)
      if (!(depth > worst)) continue
      worst = depth
      const length = norm(constraint.subgradient)
      normal.fill(0)
      for (let k = 0; k < constraint.columns.length; k++)
        normal[constraint.columns[k]] = constraint.subgradient[k] / length
    }
    return worst
  }
}
