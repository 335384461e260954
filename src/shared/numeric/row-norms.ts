import { rowValues, type Matrix } from './matrix'
import { norm } from './vector'

const knownRowNorms = new WeakMap<Matrix, Float64Array>()

/** The length of each row. The array is kept for the next caller, so it must not be changed. */
export function rowNorms(matrix: Matrix): Float64Array {
  if (!knownRowNorms.has(matrix))
    knownRowNorms.set(
      matrix,
      new Float64Array(matrix.rows).map((_, i) => norm(rowValues(matrix, i))),
    )
  return knownRowNorms.get(matrix)!
}
