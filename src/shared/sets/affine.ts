import { rowSums } from '../conic/sums'
import { EQUAL_TO_ROUNDING, INCONSISTENT_EQUALITY } from '../numeric/tolerances/sets'
import { copy, dot, norm } from '../numeric/vector'
import { BoxSet } from './box'
import { fixedRows, isEquality, type Conditions } from './conditions/conditions'
import { hyperplanesOf } from './conditions/unit-rows'
import { NormalEquations } from './equalities/normal-equations'
import { OrthonormalRows } from './equalities/orthonormal-rows'
import type { RowSpace } from './equalities/row-space'
import { EmptySet, type SetKind, type SimpleSet } from './simple-set'
import { UnboundedSet } from './unbounded-set'

/** A x = b, where rows may depend on each other: the equalities among some conditions, and their fixed variables. */
export class AffineSet extends UnboundedSet implements SimpleSet {
  readonly description = 'an affine subspace'
  readonly rowSpace: RowSpace
  /** The point nearest the origin. */
  readonly foot: Float64Array
  private readonly along: Float64Array

  constructor(conditions: Conditions) {
    const { dimension } = conditions
    super(dimension)
    const rows = hyperplanesOf([...fixedRows(conditions), ...conditions.rows], dimension)
    this.rowSpace = NormalEquations.attempt(rows) ?? new OrthonormalRows(rows)
    this.along = new Float64Array(dimension)
    this.foot = new Float64Array(dimension)
    this.project(this.foot)
    this.project(this.foot)
    const allowance = INCONSISTENT_EQUALITY * norm(this.foot)
    const reached = rowSums(rows.normals, this.foot).values
    if (rows.levels.some((level, i) => Math.abs(level - reached[i]) > allowance)) throw new EmptySet()
  }

  project(x: Float64Array): void {
    this.rowSpace.correct(x, 1)
  }

  linearMinimum(slope: Float64Array): number {
    copy(this.along, slope)
    this.rowSpace.correct(this.along, 0)
    return norm(this.along) <= EQUAL_TO_ROUNDING * norm(slope) ? dot(slope, this.foot) : -Infinity
  }
}

export const affine: SetKind = {
  name: 'Affine subspace',
  spellings: [
    ['sum(x) == 1', 'x[1] == 2*x[2]'],
    ['diff(x) == 1', 'x[3] - x[1] == 2'],
    ['sum(x) == 1', 'x[2] == 3'],
    ['diff(x) == [1, 2]', 'sum(x) == 0', 'x >= -10'],
  ],
  recognise(conditions) {
    const { dimension, lower, upper, rows, nonlinear } = conditions
    if (nonlinear.length > 0 || !rows.every(isEquality)) return null
    const hasLimits = lower.some((low, j) => low < upper[j] && (low > -Infinity || upper[j] < Infinity))
    if (hasLimits && rows.length < dimension) return null
    const set = new AffineSet(conditions)
    if (set.rowSpace.rank < dimension) return hasLimits ? null : set
    const point = set.foot.map((value, j) => Math.min(Math.max(value, lower[j]), upper[j]))
    if (point.some((value, j) => Math.abs(value - set.foot[j]) > INCONSISTENT_EQUALITY * norm(point)))
      throw new EmptySet()
    return new BoxSet({ lower: point, upper: point })
  },
}
