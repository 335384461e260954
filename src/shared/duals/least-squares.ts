import { entriesOf, forEachCoefficient } from '../checker/lifting'
import type { Term } from '../checker/lower-bound'
import type { Rows } from '../checker/relaxation'
import { combinedRows } from '../conic/sums'
import { applyTo, applyTransposed, transpose } from '../numeric/arithmetic'
import { SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { addScaled } from '../numeric/vector'
import { Elimination } from './elimination'

/** The equalities times their entries, which bounds the work on the normal equations. */
const MOST_WORK = 3e7

/**
 * The multipliers of the equalities that leave the least slope in the free variables, by least squares. Null for fewer
 * than two equalities, where one at a time does better, and for too many.
 */
export function multipliersTogether(
  groups: Rows[],
  slope: Float64Array,
  isFree: (j: number) => boolean,
): Term[] | null {
  const equalities = groups.filter(({ relation }) => relation === '==')
  const count = equalities.reduce((sum, { heights }) => sum + heights.mid.length, 0)
  if (count < 2 || count * entriesOf(equalities) > MOST_WORK) return null
  const builder = new SparseBuilder(slope.length)
  for (const { blocks, heights } of equalities)
    for (let i = 0; i < heights.mid.length; i++) {
      forEachCoefficient(blocks, i, (j, value) => isFree(j) && builder.add(j, value))
      builder.endRow()
    }
  const rows = builder.build()
  const y = new Float64Array(count)
  const matrix = combinedRows(rows, transpose(rows) as SparseMatrix)
  const elimination = Elimination.of({ matrix, guess: y, room: new Float64Array(count).fill(Infinity) })
  if (!elimination) return null
  // The second pass makes up for the condition of the normal equations.
  for (let pass = 0; pass < 2; pass++) {
    const left = applyTransposed(rows, y)
    addScaled(left, 1, slope)
    addScaled(y, -1, elimination.solve(applyTo(rows, left)))
  }
  let first = 0
  return equalities.map((each) => ({ rows: each, multipliers: y.slice(first, (first += each.heights.mid.length)) }))
}
