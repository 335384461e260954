import { Refusal } from '../base/refusal'
import { formatCount } from '../base/text'
import { Cholesky, envelopeSize, partialDot } from './cholesky'
import { checkEntryCount, forEachInRow, type SparseMatrix, toDense } from './matrix'
import { zeroPivot } from './tolerances/linear-algebra'

/**
 * Both factorisations take a symmetric S with unit diagonal, hand over an F with FᵀF = S row by row, and return
 * whether S is positive semidefinite up to rounding.
 */
export type AddEntry = (column: number, value: number) => void

const PIVOT_SHARE = 0.1
const MOST_MULTIPLICATIONS = 5e10

function checkWork(size: number, multiplications: number): void {
  if (multiplications > MOST_MULTIPLICATIONS)
    throw new Refusal(
      `A quadratic form that links ${formatCount(size)} variables so densely is too large to prove convex. ` +
        'If Q = FᵀF, write sumSquares(F*x) in its place.',
    )
}

/** Takes the largest pivot left, or with `keepsOrder` the first that is not far smaller. So F has as many rows as S has rank. */
export function factorDenseBlock(matrix: SparseMatrix, add: AddEntry, endRow: () => void, keepsOrder = false): boolean {
  const size = matrix.rows
  checkWork(size, size ** 3 / 6)
  const entries = toDense(matrix).values
  const lower = new Float64Array(size * size)
  const pivots = new Float64Array(size).fill(1)
  const left = new Set(pivots.keys())
  const remainder = (i: number, j: number): number =>
    entries[i * size + j] - partialDot(lower, i * size, j * size, size - left.size)

  while (left.size > 0) {
    const largest = [...left].reduce((best, i) => (pivots[i] > pivots[best] ? i : best))
    const least = Math.max(PIVOT_SHARE * pivots[largest], zeroPivot(size))
    const pivot = (keepsOrder ? left.values().find((i) => pivots[i] > least) : largest) ?? largest
    if (!(pivots[pivot] > zeroPivot(size))) break
    const [rank, root] = [size - left.size, Math.sqrt(pivots[pivot])]
    for (const i of left) {
      const entry = i === pivot ? root : remainder(pivot, i) / root
      lower[i * size + rank] = entry
      pivots[i] -= entry * entry
      add(i, entry)
    }
    endRow()
    left.delete(pivot)
  }
  for (const i of left) for (const j of left) if (!(Math.abs(remainder(i, j)) <= 2 * zeroPivot(size))) return false
  return true
}

/**
 * An envelope cannot pivot, so the diagonal is raised by what rounding may leave of a zero, which lets a singular S
 * through.
 */
export function factorSparseBlock(matrix: SparseMatrix, add: AddEntry, endRow: () => void): boolean {
  const size = matrix.rows
  const firsts = new Int32Array(size).map((_, i) => matrix.indices[matrix.starts[i]])
  const heights = new Float64Array(size + 1)
  let [widest, work] = [0, 0]
  firsts.forEach((first, i) => {
    widest = Math.max(widest, i - first)
    heights[first]++
    heights[i + 1]--
  })
  for (let j = 0, height = 0; j < size; j++) work += (height += heights[j]) ** 2 / 2
  checkWork(size, work)
  checkEntryCount(envelopeSize(firsts))

  const cholesky = new Cholesky(firsts)
  const { entries, origins } = cholesky
  for (let i = 0; i < size; i++) {
    forEachInRow(matrix, i, (j, value) => j < i && (entries[origins[i] + j] = value))
    if (!cholesky.factoriseRow(i, 1 + zeroPivot(widest))) return false
  }
  // F is the transpose: its row j is column j, which lies in the rows that reach back to j.
  const joining = Map.groupBy(firsts.keys(), (i) => firsts[i])
  let reaching: number[] = []
  for (let j = 0; j < size; j++) {
    reaching = reaching.filter((i) => i >= j).concat(joining.get(j) ?? [])
    for (const i of reaching) add(i, entries[origins[i] + j])
    endRow()
  }
  return true
}
