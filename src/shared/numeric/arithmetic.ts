import { oncePer } from '../base/once'
import { checkEntryCount, dense, forEachInRow, identity, SparseBuilder, zeros } from './matrix'
import type { DenseMatrix, Matrix, SparseMatrix } from './matrix'
import { BYTES_PER_CALL, kernelsFor } from './simd/instance'
import { largestMagnitude, scaled } from './vector'

/** A result that is at least this full is stored densely. */
const DENSE_SHARE = 0.5

/** A matrix that stands in a wider one from `firstColumn` on. */
export interface Block {
  matrix: Matrix
  firstColumn: number
}

export const filled = (rows: number, columns: number, value: number): DenseMatrix => {
  const matrix = dense(rows, columns)
  matrix.values.fill(value)
  return matrix
}

export const diagonal = (values: Float64Array): SparseMatrix => ({ ...identity(values.length), values })

/** The matrix that picks these entries, counted from 0, out of a vector. */
export function selection(entries: ArrayLike<number>, length: number): SparseMatrix {
  return { ...identity(entries.length), columns: length, indices: Int32Array.from(entries) }
}

/** Adding 0 leaves no negative zero. A short function of its own is optimised sooner than a loop within a loop. */
function putScaled(
  target: Float64Array,
  at: number,
  factor: number,
  a: Float64Array,
  from: number,
  count: number,
): void {
  for (let k = 0; k < count; k++) target[at + k] = factor * a[from + k] + 0
}

/** Rows of a dense matrix, counted from 0, each times its factor. */
function selectRows({ columns, values }: DenseMatrix, rows: Int32Array, factors: Float64Array): DenseMatrix {
  const result = dense(rows.length, columns)
  for (let k = 0; k < rows.length; k++)
    putScaled(result.values, k * columns, factors[k], values, rows[k] * columns, columns)
  return result
}

/** The size of the largest entry; NaN if one is. */
export const largestEntry = oncePer(({ values }: Matrix): number => {
  const kernels = kernelsFor(values)
  if (!kernels) return largestMagnitude(values)
  let largest = 0
  for (let at = 0; at < values.byteLength; at += BYTES_PER_CALL) {
    const bytes = Math.min(BYTES_PER_CALL, values.byteLength - at)
    largest = Math.max(largest, kernels.largestSize(values.byteOffset + at, bytes))
  }
  return largest
})

/** Whether no entry is negative or NaN. */
export const hasNoNegative = oncePer(({ values }: Matrix): boolean => {
  for (let k = 0; k < values.length; k++) if (!(values[k] >= 0)) return false
  return true
})

const hasUnitDiagonal = oncePer(({ starts, indices, values }: SparseMatrix): boolean => {
  for (let k = 0; k < values.length; k++) if (values[k] !== 1 || indices[k] !== k || starts[k] !== k) return false
  return true
})

function hasOneInEachRow({ rows, starts }: SparseMatrix): boolean {
  for (let i = 1; i <= rows; i++) if (starts[i] !== i) return false
  return true
}

export function isIdentity(matrix: Matrix): boolean {
  if (matrix.rows !== matrix.columns || matrix.values.length !== matrix.rows) return false
  return matrix.kind === 'dense' ? matrix.values[0] === 1 : hasUnitDiagonal(matrix)
}

export const isZero = (matrix: Matrix): boolean => matrix.values.every((value) => value === 0)

export function scaleMatrix(matrix: Matrix, factor: number): Matrix {
  if (factor === 1) return matrix
  const { rows, columns, values } = matrix
  const result = matrix.kind === 'dense' ? dense(rows, columns) : { ...matrix, values: new Float64Array(values.length) }
  scaled(values, factor, result.values)
  return result
}

const rowLength = (matrix: Matrix, row: number): number =>
  matrix.kind === 'dense' ? matrix.columns : matrix.starts[row + 1] - matrix.starts[row]

type AddRow = (source: Matrix, row: number, factor: number, shift: number) => void

/** Builds a matrix whose every row is a combination of rows of others; `entries` is at least its nonzero count. */
function combineRows(rows: number, columns: number, entries: number, fill: (row: number, add: AddRow) => void): Matrix {
  checkEntryCount(Math.min(entries, rows * columns))
  if (entries >= DENSE_SHARE * rows * columns) {
    // Fresh memory that is read before it is written costs two page faults in place of one.
    const result = filled(rows, columns, 0)
    let at = 0
    const add: AddRow = (source, row, factor, shift) => addRowTo(result.values, at + shift, source, row, factor)
    for (let i = 0; i < rows; i++, at += columns) fill(i, add)
    return result
  }
  const builder = new SparseBuilder(columns, entries)
  const add: AddRow = (source, row, factor, shift) =>
    forEachInRow(source, row, (j, value) => builder.add(j + shift, factor * value))
  for (let i = 0; i < rows; i++) {
    fill(i, add)
    builder.endRow()
  }
  return builder.build()
}

function addRowTo(target: Float64Array, at: number, source: Matrix, row: number, factor: number): void {
  const { values, columns } = source
  if (source.kind === 'dense')
    for (let from = row * columns, end = from + columns; from < end;) target[at++] += factor * values[from++]
  else
    for (let k = source.starts[row]; k < source.starts[row + 1]; k++)
      target[at + source.indices[k]] += factor * values[k]
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  if (b.values.length === 0) return zeros(a.rows, b.columns)
  if (isIdentity(b)) return a
  if (isIdentity(a)) return b
  if (b.kind === 'dense' && a.kind === 'sparse' && hasOneInEachRow(a)) return selectRows(b, a.indices, a.values)
  let [entries, inRow] = [0, 0]
  const count = (k: number): void => void (inRow += rowLength(b, k))
  for (let i = 0; i < a.rows; i++) {
    inRow = 0
    forEachInRow(a, i, count)
    entries += Math.min(inRow, b.columns)
  }
  return combineRows(a.rows, b.columns, entries, (i, add) => forEachInRow(a, i, (k, value) => add(b, k, value, 0)))
}

function span(blocks: Block[]): { firstColumn: number; columns: number; entries: number } {
  let [first, end, entries] = [Infinity, 0, 0]
  for (const { matrix, firstColumn } of blocks) {
    if (matrix.values.length === 0) continue
    first = Math.min(first, firstColumn)
    end = Math.max(end, firstColumn + matrix.columns)
    entries += matrix.values.length
  }
  return entries ? { firstColumn: first, columns: end - first, entries } : { firstColumn: 0, columns: 0, entries }
}

/** The sum of blocks with equally many rows. */
export function addBlocks(blocks: Block[]): Block {
  const used = blocks.filter(({ matrix }) => matrix.values.length > 0)
  if (used.length <= 1) return used[0] ?? blocks[0]
  const { firstColumn, columns, entries } = span(used)
  const matrix = combineRows(used[0].matrix.rows, columns, entries, (i, add) => {
    for (const block of used) add(block.matrix, i, 1, block.firstColumn - firstColumn)
  })
  return { matrix, firstColumn }
}

/** The blocks one below another. */
export function stackBlocks(blocks: Block[]): Block {
  const { firstColumn, columns, entries } = span(blocks)
  const rows = blocks.reduce((sum, block) => sum + block.matrix.rows, 0)
  let [current, firstRow] = [0, 0]
  const matrix = combineRows(rows, columns, entries, (i, add) => {
    while (i - firstRow >= blocks[current].matrix.rows) firstRow += blocks[current++].matrix.rows
    add(blocks[current].matrix, i - firstRow, 1, blocks[current].firstColumn - firstColumn)
  })
  return { matrix, firstColumn }
}

/** Columns `from` up to `to`, which may reach past either end. */
export function sliceColumns(matrix: Matrix, from: number, to: number): Matrix {
  if (from === 0 && to === matrix.columns) return matrix
  const builder = new SparseBuilder(to - from)
  for (let i = 0; i < matrix.rows; i++) {
    forEachInRow(matrix, i, (j, value) => j >= from && j < to && builder.add(j - from, value))
    builder.endRow()
  }
  const part = builder.build()
  return combineRows(part.rows, part.columns, part.values.length, (i, add) => add(part, i, 1, 0))
}

/** The same block without its leading and trailing columns of zeros. */
export function trimBlock({ matrix, firstColumn }: Block): Block {
  let [from, to] = [matrix.columns, 0]
  const note = (j: number): void => {
    from = Math.min(from, j)
    to = Math.max(to, j + 1)
  }
  for (let i = 0; i < matrix.rows && (from > 0 || to < matrix.columns); i++) forEachInRow(matrix, i, note)
  if (from >= to) return { matrix: zeros(matrix.rows, 0), firstColumn: 0 }
  return { matrix: sliceColumns(matrix, from, to), firstColumn: firstColumn + from }
}

export function transpose(matrix: SparseMatrix): SparseMatrix
export function transpose(matrix: Matrix): Matrix
export function transpose(matrix: Matrix): Matrix {
  const { rows, columns, values } = matrix
  if (isIdentity(matrix)) return matrix
  if (matrix.kind === 'dense') {
    const result = dense(columns, rows)
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) result.values[j * rows + i] = values[i * columns + j]
    return result
  }
  const starts = new Int32Array(columns + 1)
  for (const j of matrix.indices) starts[j + 1]++
  for (let j = 0; j < columns; j++) starts[j + 1] += starts[j]
  const next = starts.slice()
  const result = { rows: columns, columns: rows, starts, indices: matrix.indices.slice(), values: values.slice() }
  for (let i = 0; i < rows; i++) {
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
      const at = next[matrix.indices[k]]++
      result.indices[at] = i
      result.values[at] = values[k]
    }
  }
  return { kind: 'sparse', ...result }
}

/** A x. A zero of A takes nothing from x, even where x is infinite. */
export function applyTo(matrix: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(matrix.rows)
  for (let i = 0; i < matrix.rows; i++) forEachInRow(matrix, i, (j, value) => (result[i] += value * x[j]))
  return result
}

/** Aᵀ y */
export function applyTransposed(matrix: Matrix, y: Float64Array): Float64Array {
  const result = new Float64Array(matrix.columns)
  for (let i = 0; i < matrix.rows; i++) if (y[i] !== 0) addRowTo(result, 0, matrix, i, y[i])
  return result
}
