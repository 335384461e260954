import { forEachInRow, type Matrix } from './matrix'
import { plainProduct } from './plain-operators'
import { LEAST_NORMAL_SQUARE, POWER_ITERATION_FLOOR } from './tolerances/linear-algebra'
import { dot, largestMagnitude } from './vector'

/** The visits to stored entries that the iteration on |A| may spend. */
const ITERATION_BUDGET = 2e8

/** Twice what `roundings` float64 operations on nonnegative numbers can lose, as a share of the result. */
const loss = (roundings: number): number => roundings * Number.EPSILON

/** What one pass over the entries proves about the singular values. Entries must be far from overflow. */
export interface EntryBounds {
  /** ≥ ‖A‖₂ */
  largest: number
  /** ≤ min ‖Ax‖/‖x‖ */
  smallest: number
  /** No row has two entries, so AᵀA is diagonal, and both bounds are as tight as rounding allows. */
  orthogonalColumns: boolean
  /** No column has two entries, and `largest` is tight. */
  orthogonalRows: boolean
}

export function entryBounds(matrix: Matrix): EntryBounds {
  const rowSquares = new Float64Array(matrix.rows)
  const columnSquares = new Float64Array(matrix.columns)
  const columnCounts = new Float64Array(matrix.columns)
  // Rows with one entry alone give ‖Ax‖² ≥ Σ_j loneSquares_j · x_j².
  const loneSquares = new Float64Array(matrix.columns)
  let [row, count, lastColumn, longestRow, squares] = [0, 0, 0, 0, 0]
  const visit = (column: number, value: number): void => {
    rowSquares[row] += value * value
    columnSquares[column] += value * value
    columnCounts[column]++
    count++
    lastColumn = column
  }
  for (; row < matrix.rows; row++, count = 0) {
    forEachInRow(matrix, row, visit)
    if (count === 1) loneSquares[lastColumn] += rowSquares[row]
    longestRow = Math.max(longestRow, count)
    squares += rowSquares[row]
  }

  const longestColumn = largestMagnitude(columnCounts)
  const [orthogonalColumns, orthogonalRows] = [longestRow <= 1, longestColumn <= 1]
  if (orthogonalColumns) squares = largestMagnitude(columnSquares)
  else if (orthogonalRows) squares = largestMagnitude(rowSquares)
  // In binary floating point √(a²) is exactly |a|, so a diagonal matrix needs no margin.
  const terms = orthogonalColumns || orthogonalRows ? longestRow * longestColumn : longestRow + matrix.rows
  const margin = terms > 1 ? loss(terms + 2) : 0
  const leastSquares = loneSquares.reduce((least, sum) => Math.min(least, sum), squares)
  return {
    largest: Math.sqrt(squares) * (1 + margin),
    smallest: leastSquares > LEAST_NORMAL_SQUARE ? Math.sqrt(leastSquares) * (1 - margin) : 0,
    orthogonalColumns,
    orthogonalRows,
  }
}

/**
 * ‖A‖₂² ≤ ρ(|A|ᵀ|A|) ≤ max_j (|A|ᵀ|A| v)_j / v_j for every positive v (Collatz–Wielandt). With v = 1 this is already
 * at most ‖A‖₁‖A‖∞, and power iteration improves v. It tends to ‖A‖₂ itself when no entry is negative.
 */
export function magnitudeBound(matrix: Matrix): number {
  const magnitudes = plainProduct({ ...matrix, values: matrix.values.map(Math.abs) })
  const v = new Float64Array(matrix.columns).fill(1)
  const image = new Float64Array(matrix.rows)
  const next = new Float64Array(matrix.columns)
  const visits = 2 * matrix.values.length + 4 * (matrix.rows + matrix.columns)
  const steps = Math.min(Math.ceil(ITERATION_BUDGET / visits), 30)
  let least = Infinity
  for (let step = 0; step < steps; step++) {
    magnitudes.multiply(v, image)
    magnitudes.addTransposed(image, next.fill(0))
    least = Math.min(least, largestMagnitude(next.map((entry, j) => entry / v[j])))
    const rayleighQuotient = dot(image, image) / dot(v, v)
    if (least < 1.001 * rayleighQuotient) break
    const scale = largestMagnitude(next)
    for (let j = 0; j < v.length; j++) v[j] = next[j] / scale + POWER_ITERATION_FLOOR
  }
  return Math.sqrt(least) * (1 + loss(matrix.rows + matrix.columns + 2))
}
