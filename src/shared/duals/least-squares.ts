import { equationsFor, type Term } from '../checker/lower-bound'
import { combinedRows } from '../conic/sums'
import { applyTo, transpose } from '../numeric/arithmetic'
import { addScaled } from '../numeric/vector'
import { Elimination } from './elimination'

/** The rows times their entries, which bounds the work on the normal equations. */
const MOST_WORK = 3e7

/** Changes the multipliers of some equalities so that they take up all of the slope that they can, by least squares. */
export function cancelByLeastSquares(terms: Term[], slope: Float64Array): void {
  const { matrix, guess, room } = equationsFor(terms, new Set(slope.keys()), () => true)
  if (guess.length < 2 || guess.length * matrix.values.length > MOST_WORK) return
  const rows = transpose(matrix)
  const elimination = Elimination.of({ matrix: combinedRows(rows, matrix), guess, room })
  // The second pass makes up for the condition of the normal equations.
  for (let pass = 0; elimination && pass < 2; pass++) {
    const left = applyTo(matrix, guess).map((value, j) => value + slope[j])
    addScaled(guess, -1, elimination.solve(applyTo(rows, left)))
  }
  let first = 0
  for (const { multipliers } of terms) multipliers.set(guess.subarray(first, (first += multipliers.length)))
}
