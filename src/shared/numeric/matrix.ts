import { LIMITS } from '../base/limits'
import { Refusal } from '../base/refusal'
import { formatCount } from '../base/text'
import { denseValues } from './simd/heap'

/** Row by row. Matrices are never changed once built. */
export interface DenseMatrix {
  kind: 'dense'
  rows: number
  columns: number
  values: Float64Array
}

/** Compressed rows: row i holds entries `starts[i]` up to `starts[i + 1]`, with ascending, distinct `indices`. */
export interface SparseMatrix {
  kind: 'sparse'
  rows: number
  columns: number
  starts: Int32Array
  indices: Int32Array
  values: Float64Array
}

export type Matrix = DenseMatrix | SparseMatrix

export function checkEntryCount(entries: number): void {
  if (entries > LIMITS.matrixEntries)
    throw new Refusal(
      `A matrix of ${formatCount(entries)} stored entries is past the limit of ${formatCount(LIMITS.matrixEntries)}.`,
    )
}

export function dense(rows: number, columns: number, values?: Float64Array): DenseMatrix {
  checkEntryCount(rows * columns)
  return { kind: 'dense', rows, columns, values: values ?? denseValues(rows, columns) }
}

export function fromRows(rows: ArrayLike<number>[]): DenseMatrix {
  const matrix = dense(rows.length, rows[0]?.length ?? 0)
  rows.forEach((row, i) => matrix.values.set(row, i * matrix.columns))
  return matrix
}

export function zeros(rows: number, columns: number): SparseMatrix {
  const starts = new Int32Array(rows + 1)
  return { kind: 'sparse', rows, columns, starts, indices: new Int32Array(0), values: new Float64Array(0) }
}

export function identity(size: number): SparseMatrix {
  const starts = new Int32Array(size + 1)
  for (let i = 1; i <= size; i++) starts[i] = i
  const values = new Float64Array(size).fill(1)
  return { kind: 'sparse', rows: size, columns: size, starts, indices: starts.subarray(0, size), values }
}

/** Builds a sparse matrix row by row. Entries of a row may come in any order; repeats add up and zeros are left out. */
export class SparseBuilder {
  private readonly starts = [0]
  private indices: Int32Array
  private values: Float64Array
  private count = 0
  private ascending = true

  /** With `expected` entries or fewer, it never has to grow. */
  constructor(
    private readonly columns: number,
    expected = 0,
  ) {
    this.indices = new Int32Array(Math.max(16, expected))
    this.values = new Float64Array(this.indices.length)
  }

  add(column: number, value: number): void {
    if (value === 0) return
    if (this.count === this.indices.length) this.grow()
    if (this.count > this.starts[this.starts.length - 1] && column <= this.indices[this.count - 1])
      this.ascending = false
    this.indices[this.count] = column
    this.values[this.count++] = value
  }

  endRow(): void {
    if (!this.ascending) this.mergeRow()
    this.starts.push(this.count)
  }

  build(): SparseMatrix {
    const cut = this.count < 0.9 * this.values.length ? 'slice' : 'subarray'
    return {
      kind: 'sparse',
      rows: this.starts.length - 1,
      columns: this.columns,
      starts: new Int32Array(this.starts),
      indices: this.indices[cut](0, this.count),
      values: this.values[cut](0, this.count),
    }
  }

  private grow(): void {
    checkEntryCount(this.count + 1)
    const capacity = Math.min(2 * this.count, LIMITS.matrixEntries)
    const [indices, values] = [new Int32Array(capacity), new Float64Array(capacity)]
    indices.set(this.indices)
    values.set(this.values)
    this.indices = indices
    this.values = values
  }

  private mergeRow(): void {
    const first = this.starts[this.starts.length - 1]
    const sums = new Map<number, number>()
    for (let k = first; k < this.count; k++)
      sums.set(this.indices[k], (sums.get(this.indices[k]) ?? 0) + this.values[k])
    this.count = first
    this.ascending = true
    for (const column of Int32Array.from(sums.keys()).sort()) this.add(column, sums.get(column)!)
  }
}

/** From entries in any order, with rows and columns from 0. Repeats add up. */
export function fromTriplets(
  rows: number,
  columns: number,
  rowOf: ArrayLike<number>,
  columnOf: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  const ends = new Int32Array(rows + 1)
  for (let k = 0; k < values.length; k++) ends[rowOf[k] + 1]++
  for (let i = 0; i < rows; i++) ends[i + 1] += ends[i]
  const order = new Int32Array(values.length)
  for (let k = 0; k < values.length; k++) order[ends[rowOf[k]]++] = k
  const builder = new SparseBuilder(columns, values.length)
  for (let i = 0, k = 0; i < rows; i++) {
    for (; k < ends[i]; k++) builder.add(columnOf[order[k]], values[order[k]])
    builder.endRow()
  }
  return builder.build()
}

/** Visits the nonzero entries of one row, from left to right. */
export function forEachInRow(matrix: Matrix, row: number, visit: (column: number, value: number) => void): void {
  const { values } = matrix
  if (matrix.kind === 'sparse') {
    for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++)
      if (values[k] !== 0) visit(matrix.indices[k], values[k])
  } else {
    for (let j = 0, k = row * matrix.columns; j < matrix.columns; j++, k++) if (values[k] !== 0) visit(j, values[k])
  }
}

/** Where a row starts among the matrix's values. */
export const startOf = (matrix: Matrix, row: number): number =>
  matrix.kind === 'sparse' ? matrix.starts[row] : row * matrix.columns

/** The stored values of one row. */
export const rowValues = (matrix: Matrix, row: number): Float64Array =>
  matrix.values.subarray(startOf(matrix, row), startOf(matrix, row + 1))

export function toDense(matrix: Matrix): DenseMatrix {
  if (matrix.kind === 'dense') return matrix
  const result = dense(matrix.rows, matrix.columns)
  for (let i = 0; i < matrix.rows; i++)
    forEachInRow(matrix, i, (j, value) => (result.values[i * matrix.columns + j] = value))
  return result
}

export function toRows(matrix: Matrix): number[][] {
  const full = toDense(matrix)
  return Array.from({ length: matrix.rows }, (_, i) => Array.from(rowValues(full, i)))
}
