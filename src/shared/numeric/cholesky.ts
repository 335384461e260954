import { Refusal } from '../base/refusal'
import { formatCount } from '../base/text'
import { partialDot } from './gram'
import { checkEntryCount, forEachInRow, type SparseMatrix, toDense } from './matrix'

/**
 * Both factorisations take a symmetric S with unit diagonal, hand over an F with FᵀF = S row by row, and return
 * whether S is positive semidefinite up to rounding.
 */
export type AddEntry = (column: number, value: number) => void

const MOST_MULTIPLICATIONS = 5e10

/** What rounding, here or in whatever produced S, may leave of a zero after sums of so many terms. */
const tolerance = (terms: number): number => 1e-13 + 16 * terms * Number.EPSILON

function checkWork(size: number, multiplications: number): void {
  if (multiplications > MOST_MULTIPLICATIONS)
    throw new Refusal(
      `A quadratic form that links ${formatCount(size)} variables so densely is too large to prove convex. ` +
        'If Q = FᵀF, write sumSquares(F*x) in its place.',
    )
}

/** Takes the largest pivot left at each step, so F has as many rows as S has rank. */
export function pivotedCholesky(matrix: SparseMatrix, add: AddEntry, endRow: () => void): boolean {
  const size = matrix.rows
  checkWork(size, size ** 3 / 6)
  const entries = toDense(matrix).values
  const lower = new Float64Array(size * size)
  const pivots = new Float64Array(size).fill(1)
  const left = new Set(pivots.keys())
  const remainder = (i: number, j: number): number =>
    entries[i * size + j] - partialDot(lower, i * size, j * size, size - left.size)

  while (left.size > 0) {
    const pivot = [...left].reduce((best, i) => (pivots[i] > pivots[best] ? i : best))
    if (!(pivots[pivot] > tolerance(size))) break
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
  for (const i of left) for (const j of left) if (!(Math.abs(remainder(i, j)) <= 2 * tolerance(size))) return false
  return true
}

/**
 * Stores each row only from its first entry to the diagonal, where all fill-in lies. It cannot pivot, so it raises the
 * diagonal by the tolerance, which lets a singular S through.
 */
export function envelopeCholesky(matrix: SparseMatrix, add: AddEntry, endRow: () => void): boolean {
  const size = matrix.rows
  const firsts = new Int32Array(size).map((_, i) => matrix.indices[matrix.starts[i]])
  // Entry (i, j) of the lower factor is at origins[i] + j.
  const origins = new Float64Array(size)
  const heights = new Float64Array(size + 1)
  let [stored, widest, work] = [0, 0, 0]
  firsts.forEach((first, i) => {
    origins[i] = stored - first
    stored += i - first + 1
    widest = Math.max(widest, i - first)
    heights[first]++
    heights[i + 1]--
  })
  for (let j = 0, height = 0; j < size; j++) work += (height += heights[j]) ** 2 / 2
  checkWork(size, work)
  checkEntryCount(stored)

  const lower = new Float64Array(stored)
  for (let i = 0; i < size; i++) {
    forEachInRow(matrix, i, (j, value) => j < i && (lower[origins[i] + j] = value))
    for (let j = firsts[i]; j < i; j++) {
      const from = Math.max(firsts[i], firsts[j])
      const known = partialDot(lower, origins[i] + from, origins[j] + from, j - from)
      lower[origins[i] + j] = (lower[origins[i] + j] - known) / lower[origins[j] + j]
    }
    const start = origins[i] + firsts[i]
    const pivot = 1 + tolerance(widest) - partialDot(lower, start, start, i - firsts[i])
    if (!(pivot > 0)) return false
    lower[origins[i] + i] = Math.sqrt(pivot)
  }
  // F is the transpose: its row j is column j, which lies in the rows that reach back to j.
  const joining = Map.groupBy(firsts.keys(), (i) => firsts[i])
  let reaching: number[] = []
  for (let j = 0; j < size; j++) {
    reaching = reaching.filter((i) => i >= j).concat(joining.get(j) ?? [])
    for (const i of reaching) add(i, lower[origins[i] + j])
    endRow()
  }
  return true
}
