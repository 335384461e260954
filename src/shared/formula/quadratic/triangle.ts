import { Refusal } from '../../base/refusal'
import { forEachInRow, fromTriplets, toDense, type Matrix } from '../../numeric/matrix'

/** Which sides of the diagonal hold an entry. */
function sidesOf(Q: Matrix): { upper: boolean; lower: boolean } {
  const sides = { upper: false, lower: false }
  for (let i = 0; i < Q.rows && !(sides.upper && sides.lower); i++)
    forEachInRow(Q, i, (j) => {
      if (j !== i) sides[j > i ? 'upper' : 'lower'] = true
    })
  return sides
}

/** Solvers such as OSQP store half of a symmetric matrix. Taken literally, that half has another quadratic form. */
export function checkNotTriangular(Q: Matrix): void {
  const { upper, lower } = sidesOf(Q)
  if (upper !== lower)
    throw new Refusal(
      `The matrix of quadForm has entries only in its ${upper ? 'upper' : 'lower'} triangle, which can mean two things. ` +
        "If Q is half of a symmetric matrix, write quadForm(e, symmetric(Q)). For e'*Q*e as it stands, write quadForm(e, (Q + Q')/2).",
    )
}

/** The symmetric matrix of which T is one triangle, with the diagonal. */
export function mirrored(T: Matrix): Matrix {
  const { upper, lower } = sidesOf(T)
  if (upper && lower)
    throw new Refusal('symmetric needs one triangle, but this matrix has entries on both sides of its diagonal.')
  const [rows, columns, values]: number[][] = [[], [], []]
  const enter = (i: number, j: number, value: number): void => {
    rows.push(i)
    columns.push(j)
    values.push(value)
  }
  for (let i = 0; i < T.rows; i++)
    forEachInRow(T, i, (j, value) => {
      enter(i, j, value)
      if (j !== i) enter(j, i, value)
    })
  const whole = fromTriplets(T.rows, T.columns, rows, columns, values)
  return T.kind === 'dense' ? toDense(whole) : whole
}
