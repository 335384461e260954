import type { Matrix, SparseMatrix } from '../matrix'
import { denseScratchBytes, heapOf, heapWithRoom, padded, vectorBytes, type Heap } from './heap'

/** Rows are sorted within groups of this many, whose share of each vector stays in the cache. */
const GROUP = 2048

/** The addresses of a matrix's arrays, as ../assembly names them. A dense one has only `a`. */
export type Placement = Record<'a' | 'starts' | 'indices' | 'ids' | 'places', number>

/** A heap that has, or has room for, the matrix and its scratch vectors. */
export function heapFor(matrix: Matrix): Heap | undefined {
  const { rows, columns, values } = matrix
  const scratch = (matrix.kind === 'dense' ? denseScratchBytes : vectorBytes)(rows, columns)
  const own = matrix.kind === 'dense' ? heapOf(values) : undefined
  if (own?.hasRoom(scratch)) return own
  const pattern = matrix.kind === 'sparse' ? 3 * padded(4 * (rows + 1)) + padded(4 * values.length) : 0
  return heapWithRoom(scratch + pattern + padded(8 * values.length))
}

function placeSparse(matrix: SparseMatrix, heap: Heap): Placement {
  const { rows, values } = matrix
  const [a, indices] = [heap.floats(values.length), heap.integers(values.length)]
  const [starts, ids, places] = [heap.integers(rows + 1), heap.integers(rows), heap.integers(rows)]
  const length = (row: number): number => matrix.starts[row + 1] - matrix.starts[row]
  let isSorted = true
  for (let row = 0; row < rows; row++) {
    ids[row] = row
    if (row > 0 && length(row) < length(row - 1)) isSorted = false
  }
  for (let first = 0; first < rows && !isSorted; first += GROUP)
    ids.subarray(first, first + GROUP).sort((i, j) => length(i) - length(j))
  ids.forEach((row, place) => {
    places[row] = place
    starts[place + 1] = starts[place] + length(row)
    for (let from = matrix.starts[row], to = starts[place]; to < starts[place + 1]; from++, to++) {
      a[to] = values[from]
      indices[to] = matrix.indices[from]
    }
  })
  return {
    a: a.byteOffset,
    starts: starts.byteOffset,
    indices: indices.byteOffset,
    ids: ids.byteOffset,
    places: places.byteOffset,
  }
}

/** Copies the matrix into the heap, unless it lies there. */
export function place(matrix: Matrix, heap: Heap): Placement {
  if (matrix.kind === 'sparse') return placeSparse(matrix, heap)
  const a = heapOf(matrix.values) === heap ? matrix.values : heap.floats(matrix.values.length)
  if (a !== matrix.values) a.set(matrix.values)
  return { a: a.byteOffset, starts: 0, indices: 0, ids: 0, places: 0 }
}
