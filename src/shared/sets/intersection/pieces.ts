import { once } from '../../base/once'
import { CROSSING } from '../../numeric/tolerances/sets'
import { addScaled, copy, distance, norm } from '../../numeric/vector'
import { AffineSet } from '../affine'
import { isEquality, type Conditions } from '../conditions/conditions'
import { factorise } from '../factorise'
import { factorOf, projectFactors, type Factor } from '../product'
import { Inequalities } from './inequalities'
import { NearestPoint } from './nearest-point'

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
  readonly last: Factor[]
  /** Whether the limits are a piece of their own. */
  readonly projectsOnBox: boolean
  /** A point s of C, and how far it is inside each inequality. */
  private slaterPoint?: { point: Float64Array; halfSpaces: Float64Array; nonlinear: number[] }
  private readonly affine = once(() => (this.conditions.rows.some(isEquality) ? new AffineSet(this.conditions) : null))
  /** Only for a small polyhedron, where a nearest point costs about as much as a few passes. */
  private readonly nearest: NearestPoint | null
  private readonly scratch: Float64Array

  constructor(readonly conditions: Conditions) {
    const equalities = conditions.rows.filter(isEquality)
    const { factors, intersection } = factorise({ ...conditions, rows: equalities, nonlinear: [] })
    const { nonlinear, work } = (this.inequalities = new Inequalities(conditions))
    this.projectsOnBox = intersection !== null
    this.last = intersection ? [factorOf(Int32Array.from(conditions.lower.keys()), this.affine()!)] : factors
    this.nearest = nonlinear.length === 0 && work + 4 * conditions.dimension ** 2 <= SMALL ? this.projector() : null
    this.scratch = new Float64Array(conditions.dimension)
  }

  /** Whether there is a Slater point, which `distanceBound` and `moveInside` need. */
  get measures(): boolean {
    return this.slaterPoint !== undefined
  }

  projector(): NearestPoint {
    return new NearestPoint(this.inequalities, this.affine())
  }

  /** Keeps x, which clears every linear inequality, as the Slater point if it clears the others too. */
  offerSlaterPoint(x: Float64Array): void {
    const halfSpaces = this.inequalities.violations(x).map((violation) => -violation)
    const nonlinear = this.inequalities.nonlinear.map((piece) => -piece.value(x))
    const isClear = this.inequalities.nonlinear.every((piece, k) => nonlinear[k] > piece.roundingAt(x))
    if (isClear) this.slaterPoint = { point: x.slice(), halfSpaces, nonlinear }
  }

  /** Projects onto each piece in turn. Returns whether a half-space or a nonlinear constraint was violated. */
  pass(x: Float64Array, order?: PassOrder): boolean {
    const { halfSpaces } = this.inequalities
    let moves = order?.nonlinearFirst ? this.passOverNonlinear(x, 1, order.nonlinear) : 0
    moves += halfSpaces.sweep(x, order?.halfSpaces)
    if (!order?.nonlinearFirst) moves += this.passOverNonlinear(x, 1, order?.nonlinear)
    if (this.projectsOnBox) moves += this.addBoxMove(x, 1, x)
    projectFactors(this.last, x)
    return moves > 0
  }

  /** Moves to the mean of the projections onto the pieces that x violates. Returns whether there were any. */
  average(x: Float64Array): boolean {
    const { normals, nonlinear } = this.inequalities
    const moves = this.scratch.fill(0)
    const violations = this.inequalities.violations(x)
    let count = this.projectsOnBox ? this.addBoxMove(x, 1, moves) : 0
    for (let i = 0; i < violations.length; i++) {
      if (!(violations[i] > 0)) continue
      normals.addRow(i, -violations[i], moves)
      count++
    }
    for (let k = 0; k < nonlinear.length; k++) if (nonlinear[k].addMove(x, 1, moves)) count++
    if (count > 0) addScaled(x, 1 / count, moves)
    projectFactors(this.last, x)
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
    if (!nearest.find(point, 1e3 * SMALL)) return bound
    return Math.min(bound, distance(x, point) + this.distanceBound(point))
  }

  /** After a pass: moves x into C, toward the Slater point. */
  moveInside(x: Float64Array, share = this.shareToSlaterPoint(x)): void {
    for (let j = 0; j < x.length; j++) x[j] += share * (this.slaterPoint!.point[j] - x[j])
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
