import { forEachInRow, SparseBuilder, type SparseMatrix } from '../numeric/matrix'

/** map · matrix, kept sparse however full it is. */
export function combinedRows(map: SparseMatrix, matrix: SparseMatrix): SparseMatrix {
  const builder = new SparseBuilder(matrix.columns, matrix.values.length)
  for (let i = 0; i < map.rows; i++) {
    forEachInRow(map, i, (k, weight) => forEachInRow(matrix, k, (j, value) => builder.add(j, weight * value)))
    builder.endRow()
  }
  return builder.build()
}

/** Sums, each with the total magnitude of its terms: the scale of its rounding error, and of any cancellation. */
export interface SizedSums {
  values: Float64Array
  magnitudes: Float64Array
}

/** matrix · v */
export function rowSums({ rows, starts, indices, values }: SparseMatrix, v: Float64Array): SizedSums {
  const sums = { values: new Float64Array(rows), magnitudes: new Float64Array(rows) }
  for (let i = 0; i < rows; i++) {
    let sum = 0
    let magnitude = 0
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const term = values[k] * v[indices[k]]
      sum += term
      magnitude += Math.abs(term)
    }
    sums.values[i] = sum
    sums.magnitudes[i] = magnitude
  }
  return sums
}
