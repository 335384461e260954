import { LIMITS } from '@shared/base/limits'
import { fromTriplets, type SparseMatrix } from '@shared/numeric/matrix'
import { checkLimit, fileRefusal, quote } from '@shared/table/messages'
import { readArray, readShortText } from './npy'

/** Whether these are the arrays that `scipy.sparse.save_npz` writes. */
export const isSparseArchive = (names: string[]): boolean =>
  ['format', 'shape', 'data'].every((name) => names.includes(name))

const areIndices = (values: Float64Array, count: number, limit: number): boolean =>
  values.length === count && values.every((index) => Number.isInteger(index) && index >= 0 && index < limit)

/** For each entry its row, from the offsets at which the rows start. Empty unless these rise from 0 to `count`. */
function expanded(starts: Float64Array, rows: number, count: number): Float64Array {
  const rises = areIndices(starts, rows + 1, count + 1) && starts.every((start, i) => start >= (starts[i - 1] ?? 0))
  if (!rises || starts[0] !== 0 || starts[rows] !== count) return new Float64Array(0)
  const rowOf = new Float64Array(count)
  for (let i = 0; i < rows; i++) rowOf.fill(i, starts[i], starts[i + 1])
  return rowOf
}

/** A matrix in SciPy's format csr, csc or coo. */
export async function readSparseArchive(
  file: string,
  names: string[],
  bytesOf: (key: string) => Promise<Uint8Array>,
): Promise<SparseMatrix> {
  const damaged = (): never => {
    throw fileRefusal({ file }, 'The arrays of this sparse matrix do not fit together.')
  }
  const numbers = async (key: string): Promise<Float64Array> =>
    names.includes(key) ? readArray({ file, key }, await bytesOf(key), { mayBeEmpty: true }).values : damaged()
  const layout = readShortText({ file, key: 'format' }, await bytesOf('format'))
  if (!['csr', 'csc', 'coo'].includes(layout))
    throw fileRefusal({ file }, `The sparse format ${quote(layout)} is not read. Save matrix.tocsr().`)
  const [shape, values] = [await numbers('shape'), await numbers('data')]
  if (!areIndices(shape, 2, Infinity) || shape.includes(0))
    throw fileRefusal({ file }, 'A sparse matrix must have two dimensions, and may not be empty.')
  const [[rows, columns], count] = [shape, values.length]
  checkLimit({ file }, Math.max(rows, columns), 'rows or columns', LIMITS.sparseSide)
  if (!values.every(Number.isFinite)) throw fileRefusal({ file }, 'An entry of this sparse matrix is not finite.')
  const indices = async (key: string, compressed: string, side: number): Promise<Float64Array> => {
    if (layout === compressed) return expanded(await numbers('indptr'), side, count)
    return numbers(layout === 'coo' ? key : 'indices')
  }
  const [rowOf, columnOf] = [await indices('row', 'csr', rows), await indices('col', 'csc', columns)]
  if (!areIndices(rowOf, count, rows) || !areIndices(columnOf, count, columns)) damaged()
  return fromTriplets(rows, columns, rowOf, columnOf, values)
}
