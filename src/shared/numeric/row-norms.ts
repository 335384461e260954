import { oncePer } from '../base/once'
import { rowValues, type Matrix } from './matrix'
import { norm } from './vector'

/** The length of each row. */
export const rowNorms = oncePer((matrix: Matrix) =>
  new Float64Array(matrix.rows).map((_, i) => norm(rowValues(matrix, i))),
)
