import type { Block } from '../numeric/arithmetic'
import { dense, forEachInRow, SparseBuilder, type DenseMatrix, type SparseMatrix } from '../numeric/matrix'
import type { Penalties } from './penalties'

/** A working set has room for so many variables beside those that are on no break, or for as many again. */
const LEAST_ADDED = 48
/** To leave out less than this share of the variables does not pay for the copy of the others' columns. */
const LEAST_LEFT_OUT = 0.4

/**
 * The variables to move next, in order: all that are on no break, and those that press hardest against theirs. Null if the
 * former leave no room.
 */
export function chooseWorkingSet(
  penalties: Penalties,
  x: Float64Array,
  gradient: Float64Array,
  most: number,
): Int32Array | null {
  const pressures = x.map((z, j) => (penalties.isAtBreak(j, z) ? penalties.descent(j, z, gradient[j]) : Infinity))
  const sorted = pressures.toSorted()
  const free = sorted.includes(Infinity) ? x.length - sorted.indexOf(Infinity) : 0
  const size = Math.min(free + Math.max(free, LEAST_ADDED), most)
  if (x.length <= most && size >= (1 - LEAST_LEFT_OUT) * x.length) return Int32Array.from(x.keys())
  if (free >= size) return null
  const least = sorted[x.length - size]
  return placesFrom(pressures, least, sorted.lastIndexOf(least) + 1 - (x.length - size))
}

/** The places of the entries above `least`, and of the first so many that equal it. */
function placesFrom(v: Float64Array, least: number, ties: number): Int32Array {
  const places: number[] = []
  for (let j = 0; j < v.length; j++) if (v[j] > least || (v[j] === least && ties-- > 0)) places.push(j)
  return Int32Array.from(places)
}

function gather(target: Float64Array, at: number, values: Float64Array, from: number, kept: Int32Array): void {
  for (let k = 0; k < kept.length; k++) target[at + k] = values[from + kept[k]]
}

function denseColumns({ rows, columns, values }: DenseMatrix, kept: Int32Array): DenseMatrix {
  const result = dense(rows, kept.length)
  for (let i = 0; i < rows; i++) gather(result.values, i * kept.length, values, i * columns, kept)
  return result
}

function sparseColumns(matrix: SparseMatrix, kept: Int32Array): SparseMatrix {
  const places = new Int32Array(matrix.columns).fill(-1)
  kept.forEach((j, k) => (places[j] = k))
  const builder = new SparseBuilder(kept.length)
  const add = (j: number, value: number): void => void (places[j] >= 0 && builder.add(places[j], value))
  for (let i = 0; i < matrix.rows; i++) {
    forEachInRow(matrix, i, add)
    builder.endRow()
  }
  return builder.build()
}

/** The block's columns that are in the working set, numbered as they are there. */
export function restrictTo({ matrix, firstColumn }: Block, columns: Int32Array): Block {
  const kept = columns.map((j) => j - firstColumn).filter((j) => j >= 0 && j < matrix.columns)
  const first = columns.filter((j) => j < firstColumn).length
  if (kept.length === matrix.columns) return { matrix, firstColumn: first }
  return {
    matrix: matrix.kind === 'dense' ? denseColumns(matrix, kept) : sparseColumns(matrix, kept),
    firstColumn: first,
  }
}
