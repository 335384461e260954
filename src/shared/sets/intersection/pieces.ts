import type { Solvers } from '../../conic/program'
import { CROSSING } from '../../numeric/tolerances/sets'
import { addScaled, copy, distance, norm } from '../../numeric/vector'
import { AffineSet } from '../affine'
import { isEquality, type Conditions } from '../conditions/conditions'
import { factorise } from '../factorise'
import type { Frame } from '../frame'
import { productOf } from '../product'
import { unlessEmpty, type SimpleSet } from '../simple-set'
import { withHiddenEqualities } from './hidden-equalities'
import { Inequalities } from './inequalities'
import { NearestPoint } from './nearest-point'
import { findSlaterPoint, type SlaterPoint } from './slater-point'

/** Up to this many multiplications a pass, a polyhedron is small. */
const SMALL = 2e4

/** The order of one pass. */
export interface PassOrder {
  halfSpaces: Int32Array
  nonlinear: Int32Array
  nonlinearFirst: boolean
}

/**
 * An intersection as passes see it. Every pass ends with the projection onto `last`, which holds the equalities, and
 * the limits too if the two have a closed form together. No method allocates.
 */
export class Pieces {
  readonly inequalities: Inequalities
  private readonly last: SimpleSet
  /** Whether the limits are a piece of their own. */
  private readonly projectsOnBox: boolean
  readonly slaterPoint: SlaterPoint | null
  /** Only for a small polyhedron, where a nearest point costs about as much as a few passes. */
  private readonly nearest: NearestPoint | null
  private readonly moves: Float64Array
  private readonly scratch: Float64Array

  /** Where there is no Slater point, inequalities that act as equalities are made so, and there may then be one. */
  static of(
    conditions: Conditions,
    solvers: Solvers,
    frame: Frame,
    inequalities = new Inequalities(conditions),
  ): Pieces {
    const pieces = new Pieces(conditions, solvers, frame, inequalities)
    const flat = pieces.measures ? null : withHiddenEqualities(conditions, solvers, frame)
    const flatPieces = flat && unlessEmpty(() => new Pieces(flat, solvers, frame, new Inequalities(flat)))
    return flatPieces?.measures ? flatPieces : pieces
  }

  private constructor(conditions: Conditions, solvers: Solvers, frame: Frame, inequalities: Inequalities) {
    const parts = unlessEmpty(() =>
      factorise({ ...conditions, rows: conditions.rows.filter(isEquality), nonlinear: [] }),
    )
    this.inequalities = inequalities
    this.projectsOnBox = parts?.intersection !== null
    this.last = parts && !parts.intersection ? productOf(parts.factors) : new AffineSet(conditions)
    const isSmall = inequalities.nonlinear.length === 0 && inequalities.work + 4 * conditions.dimension ** 2 <= SMALL
    const affine = isSmall && conditions.rows.some(isEquality) ? new AffineSet(conditions) : null
    this.nearest = isSmall ? new NearestPoint(inequalities, affine, frame) : null
    this.moves = new Float64Array(conditions.dimension)
    this.scratch = new Float64Array(conditions.dimension)
    this.slaterPoint = findSlaterPoint(conditions, solvers, {
      inequalities,
      frame,
      last: this.last,
      clearsLimits: this.projectsOnBox,
    })
  }

  /** Whether there is a Slater point, which `distanceBound` and `moveInside` need. */
  get measures(): boolean {
    return this.slaterPoint !== null
  }

  /** Projects onto each piece in turn. Returns whether a half-space or a nonlinear constraint was violated. */
  pass(x: Float64Array, order?: PassOrder): boolean {
    const { halfSpaces } = this.inequalities
    let moves = order?.nonlinearFirst ? this.passOverNonlinear(x, 1, order.nonlinear) : 0
    moves += halfSpaces.sweep(x, order?.halfSpaces)
    if (!order?.nonlinearFirst) moves += this.passOverNonlinear(x, 1, order?.nonlinear)
    if (this.projectsOnBox) moves += this.addBoxMove(x, 1, x)
    this.last.project(x)
    return moves > 0
  }

  /** Moves to the mean of the projections onto the pieces that x violates. Returns whether there were any. */
  average(x: Float64Array): boolean {
    const { normals, nonlinear } = this.inequalities
    const moves = this.moves.fill(0)
    const violations = this.inequalities.violations(x)
    let count = this.projectsOnBox ? this.addBoxMove(x, 1, moves) : 0
    for (let i = 0; i < violations.length; i++) {
      if (!(violations[i] > 0)) continue
      normals.addRow(i, -violations[i], moves)
      count++
    }
    for (let k = 0; k < nonlinear.length; k++) if (nonlinear[k].addMove(x, 1, moves)) count++
    if (count > 0) addScaled(x, 1 / count, moves)
    this.last.project(x)
    return count > 0
  }

  /** Applies 2P − I for each inequality in turn. */
  reflect(x: Float64Array): void {
    const { normals, levels } = this.inequalities
    for (let i = 0; i < levels.length; i++) {
      const violation = normals.dotRow(i, x) - levels[i]
      if (violation > 0) normals.addRow(i, -2 * violation, x)
    }
    this.passOverNonlinear(x, 2)
    this.addBoxMove(x, 2, x)
  }

  /** After a pass: at least the distance from C. */
  distanceBound(x: Float64Array): number {
    const share = this.shareToSlaterPoint(x)
    return share > 0 ? share * distance(x, this.slaterPoint!.point) : 0
  }

  /** The distance itself in place of a `distanceBound`, where it is cheap. On a long, thin set it is far smaller. */
  tightened(x: Float64Array, bound: number): number {
    const { nearest, scratch: point } = this
    if (!nearest || bound <= CROSSING * norm(x)) return bound
    copy(point, x)
    if (nearest.find(point, 1e3 * SMALL) !== 'found') return bound
    return Math.min(bound, distance(x, point) + this.distanceBound(point))
  }

  /** After a pass: moves x into C, toward the Slater point. */
  moveInside(x: Float64Array): void {
    const share = this.shareToSlaterPoint(x)
    for (let j = 0; j < x.length; j++) x[j] += share * (this.slaterPoint!.point[j] - x[j])
  }

  /** After a pass: the largest distance to one piece or its cut. It is only a lower bound on the distance from C. */
  largestViolation(x: Float64Array): number {
    const { nonlinear, box } = this.inequalities
    const violations = this.inequalities.violations(x)
    copy(this.scratch, x)
    box.project(this.scratch)
    let largest = distance(this.scratch, x)
    for (let i = 0; i < violations.length; i++) largest = Math.max(largest, violations[i])
    for (let k = 0; k < nonlinear.length; k++) largest = Math.max(largest, nonlinear[k].depth(x))
    return largest
  }

  /** λ = max violation / (violation + slack). By convexity x + λ(s − x) meets every inequality. */
  private shareToSlaterPoint(x: Float64Array): number {
    const { point, halfSpaces: slacks, nonlinear: nonlinearSlacks } = this.slaterPoint!
    const { nonlinear, box } = this.inequalities
    const violations = this.inequalities.violations(x)
    let ratio = 0
    for (let i = 0; i < violations.length; i++) if (violations[i] > ratio * slacks[i]) ratio = violations[i] / slacks[i]
    for (let k = 0; k < nonlinear.length; k++) ratio = Math.max(ratio, nonlinear[k].value(x) / nonlinearSlacks[k])
    const { lower, upper } = box.outerBounds
    for (let j = 0; this.projectsOnBox && j < x.length; j++) {
      if (lower[j] === upper[j]) continue
      if (x[j] < lower[j]) ratio = Math.max(ratio, (lower[j] - x[j]) / (point[j] - lower[j]))
      else if (x[j] > upper[j]) ratio = Math.max(ratio, (x[j] - upper[j]) / (upper[j] - point[j]))
    }
    return ratio < Infinity ? ratio / (1 + ratio) : 1
  }

  private passOverNonlinear(x: Float64Array, factor: number, order?: Int32Array): number {
    const { nonlinear } = this.inequalities
    let moves = 0
    for (let k = 0; k < nonlinear.length; k++) if (nonlinear[order ? order[k] : k].addMove(x, factor, x)) moves++
    return moves
  }

  private addBoxMove(x: Float64Array, factor: number, into: Float64Array): 0 | 1 {
    const { lower, upper } = this.inequalities.box.outerBounds
    let moved: 0 | 1 = 0
    for (let j = 0; j < x.length; j++) {
      if (x[j] >= lower[j] && x[j] <= upper[j]) continue
      into[j] += factor * ((x[j] < lower[j] ? lower[j] : upper[j]) - x[j])
      moved = 1
    }
    return moved
  }
}
