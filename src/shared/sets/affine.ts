import { copy, dot } from '../numeric/vector'
import { BoxSet } from './box'
import { isEquality, limitRow, type Conditions } from './conditions/conditions'
import { hyperplanesOf } from './conditions/unit-rows'
import { solveEqualities, type RowSpace } from './equalities/row-space'
import { isRoundingOf } from './rounding'
import type { SetKind, SimpleSet } from './simple-set'
import { UnboundedSet } from './unbounded-set'

/** A x = b, where rows may depend on each other: the equalities among some conditions, and their fixed variables. */
export class AffineSet extends UnboundedSet implements SimpleSet {
  readonly description = 'an affine subspace'
  readonly rowSpace: RowSpace
  /** The point nearest the origin. */
  readonly foot: Float64Array
  private readonly along: Float64Array

  constructor(conditions: Conditions) {
    const { dimension, lower, upper, rows } = conditions
    super(dimension)
    const fixed = [...lower.keys()].filter((j) => lower[j] === upper[j]).map((j) => limitRow(conditions, j))
    ;({ rowSpace: this.rowSpace, foot: this.foot } = solveEqualities(hyperplanesOf([...fixed, ...rows], dimension)))
    this.along = new Float64Array(dimension)
  }

  project(x: Float64Array): void {
    this.rowSpace.correct(x, 1)
  }

  linearMinimum(slope: Float64Array): number {
    copy(this.along, slope)
    this.rowSpace.correct(this.along, 0)
    this.rowSpace.correct(this.along, 0)
    return isRoundingOf(this.along, slope) ? dot(slope, this.foot) : -Infinity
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
    // A variable past a limit is there only by rounding if the equalities can also hold with it on the limit.
    if (point.some((value, j) => value !== set.foot[j])) {
      const held = (side: Float64Array): Float64Array =>
        side.map((end, j) => (point[j] === set.foot[j] ? end : point[j]))
      new AffineSet({ ...conditions, lower: held(lower), upper: held(upper) })
    }
    return new BoxSet({ lower: point, upper: point })
  },
}
