import type { Solvers } from '../../conic/program'
import { addScaled, copy, distance, norm } from '../../numeric/vector'
import { AffineSet } from '../affine'
import { isEquality, type Conditions } from '../conditions/conditions'
import { factorise } from '../factorise'
import { productOf } from '../product'
import { CROSSING, unlessEmpty, type SimpleSet } from '../simple-set'
import { climbInside } from './climb'
import { Inequalities } from './inequalities'
import { deepPoint, REACH, scaleOf, withHiddenEqualities } from './interior'
import { NearestPoint } from './nearest-point'

/** Past this many multiplications a sweep, an inner point is sought by sweeps first, and only then by a solver. */
const LARGE = 3e4
const SMALL = 2e4

/** A point s of C, and how far it is inside each inequality. */
interface Inner {
  point: Float64Array
  halfSpaces: Float64Array
  curves: Float64Array
}

/** The order of one sweep. */
export interface Order {
  halfSpaces: Int32Array
  curves: Int32Array
  curvesFirst: boolean
}

/**
 * An intersection as sweeps see it. Every sweep ends with the projection onto `last`, which holds the equalities, and
 * the limits too if the two have a closed form together. No method allocates.
 */
export class Pieces {
  readonly inequalities: Inequalities
  private readonly last: SimpleSet
  /** Whether the limits are a piece of their own. */
  private readonly sweepsBox: boolean
  readonly inner: Inner | null
  /** Only for a small polyhedron, where a nearest point costs about as much as a few sweeps. */
  private readonly nearest: NearestPoint | null
  private readonly moves: Float64Array
  private readonly scratch: Float64Array

  /** Where there is no inner point, inequalities that act as equalities are made so, and there may then be one. */
  static of(conditions: Conditions, solvers: Solvers, inequalities = new Inequalities(conditions)): Pieces {
    const pieces = new Pieces(conditions, solvers, inequalities)
    const flat = pieces.measures ? null : withHiddenEqualities(conditions, solvers)
    const flatPieces = flat && unlessEmpty(() => new Pieces(flat, solvers, new Inequalities(flat)))
    return flatPieces?.measures ? flatPieces : pieces
  }

  private constructor(conditions: Conditions, solvers: Solvers, inequalities: Inequalities) {
    const parts = unlessEmpty(() => factorise({ ...conditions, rows: conditions.rows.filter(isEquality), curves: [] }))
    this.inequalities = inequalities
    this.sweepsBox = parts?.tangled !== null
    this.last = parts && !parts.tangled ? productOf(parts.factors) : new AffineSet(conditions)
    const isSmall = inequalities.curves.length === 0 && inequalities.work + 4 * conditions.dimension ** 2 <= SMALL
    const affine = isSmall && conditions.rows.some(isEquality) ? new AffineSet(conditions) : null
    this.nearest = isSmall ? new NearestPoint(inequalities, affine) : null
    this.moves = new Float64Array(conditions.dimension)
    this.scratch = new Float64Array(conditions.dimension)
    const count = inequalities.levels.length + inequalities.curves.length + Number(this.sweepsBox)
    const bySweeps = (): Inner | null =>
      this.innerAt(climbInside(inequalities, this.last, this.sweepsBox, REACH * scaleOf(conditions)))
    const bySolver = (): Inner | null => this.innerAt(deepPoint(conditions, this.sweepsBox, solvers))
    this.inner = count === 0 || inequalities.work > LARGE ? (bySweeps() ?? bySolver()) : (bySolver() ?? bySweeps())
  }

  /** Whether there is an inner point, which `distanceBound` and `pullInside` need. */
  get measures(): boolean {
    return this.inner !== null
  }

  /** Projects onto each piece in turn. Returns whether a half-space or a curve was violated. */
  sweep(x: Float64Array, order?: Order): boolean {
    const { halfSpaces } = this.inequalities
    let moves = order?.curvesFirst ? this.sweepCurves(x, 1, order.curves) : 0
    moves += halfSpaces.sweep(x, order?.halfSpaces)
    if (!order?.curvesFirst) moves += this.sweepCurves(x, 1, order?.curves)
    if (this.sweepsBox) moves += this.addBoxMove(x, 1, x)
    this.last.project(x)
    return moves > 0
  }

  /** Moves to the mean of the projections onto the pieces that x violates. Returns whether there were any. */
  average(x: Float64Array): boolean {
    const { normals, curves } = this.inequalities
    const moves = this.moves.fill(0)
    const violations = this.inequalities.violations(x)
    let count = this.sweepsBox ? this.addBoxMove(x, 1, moves) : 0
    for (let i = 0; i < violations.length; i++) {
      if (!(violations[i] > 0)) continue
      normals.addRow(i, -violations[i], moves)
      count++
    }
    for (let k = 0; k < curves.length; k++) if (curves[k].addMove(x, 1, moves)) count++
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
    this.sweepCurves(x, 2)
    this.addBoxMove(x, 2, x)
  }

  /** After a sweep: at least the distance from C. */
  distanceBound(x: Float64Array): number {
    const share = this.shareToInner(x)
    return share > 0 ? share * distance(x, this.inner!.point) : 0
  }

  /** The distance itself in place of a `distanceBound`, where it is cheap. On a long, thin set it is far smaller. */
  tightened(x: Float64Array, bound: number): number {
    const { nearest, scratch: point } = this
    if (!nearest || bound <= CROSSING * norm(x)) return bound
    copy(point, x)
    if (nearest.find(point, 1e3 * SMALL) !== 'found') return bound
    return Math.min(bound, distance(x, point) + this.distanceBound(point))
  }

  /** After a sweep: moves x into C, toward the inner point. */
  pullInside(x: Float64Array): void {
    const share = this.shareToInner(x)
    for (let j = 0; j < x.length; j++) x[j] += share * (this.inner!.point[j] - x[j])
  }

  /** After a sweep: the largest distance to one piece or its cut. It is only a lower bound on the distance from C. */
  largestViolation(x: Float64Array): number {
    const { curves, box } = this.inequalities
    const violations = this.inequalities.violations(x)
    copy(this.scratch, x)
    box.project(this.scratch)
    let largest = distance(this.scratch, x)
    for (let i = 0; i < violations.length; i++) largest = Math.max(largest, violations[i])
    for (let k = 0; k < curves.length; k++) largest = Math.max(largest, curves[k].depth(x))
    return largest
  }

  /** λ = max violation / (violation + slack). By convexity x + λ(s − x) meets every inequality. */
  private shareToInner(x: Float64Array): number {
    const { point, halfSpaces: slacks, curves: curveSlacks } = this.inner!
    const { curves, box } = this.inequalities
    const violations = this.inequalities.violations(x)
    let ratio = 0
    for (let i = 0; i < violations.length; i++) if (violations[i] > ratio * slacks[i]) ratio = violations[i] / slacks[i]
    for (let k = 0; k < curves.length; k++) ratio = Math.max(ratio, curves[k].value(x) / curveSlacks[k])
    const { lower, upper } = box.outerBounds
    for (let j = 0; this.sweepsBox && j < x.length; j++) {
      if (lower[j] === upper[j]) continue
      if (x[j] < lower[j]) ratio = Math.max(ratio, (lower[j] - x[j]) / (point[j] - lower[j]))
      else if (x[j] > upper[j]) ratio = Math.max(ratio, (x[j] - upper[j]) / (upper[j] - point[j]))
    }
    return ratio < Infinity ? ratio / (1 + ratio) : 1
  }

  private sweepCurves(x: Float64Array, factor: number, order?: Int32Array): number {
    const { curves } = this.inequalities
    let moves = 0
    for (let k = 0; k < curves.length; k++) if (curves[order ? order[k] : k].addMove(x, factor, x)) moves++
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

  /** A point counts only if it is clearly inside once it lies in `last`. */
  private innerAt(point: Float64Array | null): Inner | null {
    if (!point) return null
    const { curves, box } = this.inequalities
    const { lower, upper } = box.outerBounds
    this.last.project(point)
    const noise = CROSSING * norm(point)
    const halfSpaces = this.inequalities.violations(point).map((violation) => -violation)
    const curveSlacks = Float64Array.from(curves, (curve) => -curve.value(point))
    const clearsLimit = (value: number, j: number): boolean =>
      lower[j] === upper[j] || Math.min(value - lower[j], upper[j] - value) > noise
    const isInside =
      halfSpaces.every((slack) => slack > noise) &&
      curveSlacks.every((slack, k) => slack > noise * norm(curves[k].slope)) &&
      (!this.sweepsBox || point.every(clearsLimit))
    return isInside ? { point, halfSpaces, curves: curveSlacks } : null
  }
}
