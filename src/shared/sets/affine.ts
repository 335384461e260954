import { clamped } from '../conic/standard-form'
import { BoxSet } from './box'
import { isEquality, limitRow, type Conditions } from './conditions/conditions'
import { hyperplanesOf } from './conditions/unit-rows'
import type { RowSpace } from './equalities/row-space'
import { solveEqualities } from './equalities/solve'
import type { SetKind, SimpleSet } from './simple-set'
import { UnboundedSet } from './unbounded-set'

/** A x = b, where rows may depend on each other: the equalities among some conditions, and their fixed variables. */
export class AffineSet extends UnboundedSet implements SimpleSet {
  readonly description = 'an affine subspace'
  readonly rowSpace: RowSpace
  /** The point nearest the origin. */
  readonly foot: Float64Array

  constructor(conditions: Conditions) {
    const { dimension, lower, upper, rows } = conditions
    super(dimension)
    const fixed = [...lower.keys()].filter((j) => lower[j] === upper[j]).map((j) => limitRow(conditions, j))
    ;({ rowSpace: this.rowSpace, foot: this.foot } = solveEqualities(hyperplanesOf([...fixed, ...rows], dimension)))
  }

  project(x: Float64Array): void {
    this.rowSpace.correct(x, 1)
  }
}

export const affine: SetKind = {
  name: 'Affine subspace',
  spellings: [
    ['sum(x) == 1', 'x[1] == 2*x[2]'],
    ['diff(x) == 1', 'x[3] - x[1] == 2'],
    ['sum(x) == 1', 'x[2] == 3'],
    ['diff(x) == [1, 2]', 'sum(x) == 0'],
  ],
  recognise(conditions) {
    const { dimension, lower, upper, rows, nonlinear } = conditions
    if (nonlinear.length > 0 || !rows.every(isEquality)) return null
    if (lower.some((low, j) => low < upper[j] && (low > -Infinity || upper[j] < Infinity))) return null
    const set = new AffineSet(conditions)
    const point = clamped(set.foot, conditions)
    return set.rowSpace.rank < dimension ? set : new BoxSet({ lower: point, upper: point })
  },
}
