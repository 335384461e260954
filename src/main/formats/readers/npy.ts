import { dense, type DenseMatrix } from '@shared/numeric/matrix'
import { formatCount } from '@shared/base/text'
import { matrixDataset } from '@shared/table/dataset'
import { checkEntries, fileRefusal, quote, type FilePlace } from '@shared/table/messages'
import type { Format } from '../format'

type Getter = (view: DataView, at: number, littleEndian: boolean) => number

/** IEEE 754 half precision: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const sign = bits >> 15 ? -1 : 1
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023]
  if (exponent === 31) return fraction ? NaN : sign * Infinity
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25)
}

/** By NumPy's code: the kind, then the size in bytes. */
const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => fromHalf(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => Math.sign(view.getUint8(at)),
}

interface Header {
  /** The byte order, the kind and the size, as in <f8. */
  code: string
  byColumns: boolean
  shape: number[]
  /** Where the values start. */
  start: number
}

function readHeader(place: FilePlace, bytes: Uint8Array): Header {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (buffer.length < 12 || buffer.toString('latin1', 0, 6) !== '\x93NUMPY')
    throw fileRefusal(place, 'This is not a NumPy array: it does not start as numpy.save writes one.')
  const start = bytes[6] === 1 ? 10 + buffer.readUInt16LE(8) : 12 + buffer.readUInt32LE(8)
  const text = buffer.toString('latin1', 10, Math.min(start, 10_000))
  const descr = /['"]descr['"]:\s*(?:['"]([^'"]*)|\[)/.exec(text)
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(text)
  const shape = /['"]shape['"]:\s*\(([\d\s,L]*)\)/.exec(text)
  if (!descr || !order || !shape) throw fileRefusal(place, 'The header of this NumPy array is damaged.')
  const code = descr[1] ?? 'records'
  const sides = shape[1].match(/\d+/g)?.map(Number) ?? []
  return { code, byColumns: order[1] === 'True', shape: sides, start }
}

/** An array that holds one ASCII word, as bytes or as UTF-32. */
export function readShortText(place: FilePlace, bytes: Uint8Array): string {
  const { start } = readHeader(place, bytes)
  return String.fromCharCode(...bytes.subarray(start, start + 100).filter(Boolean))
}

export function readArray(place: FilePlace, bytes: Uint8Array, { mayBeEmpty = false } = {}): DenseMatrix {
  const { code, byColumns, shape, start } = readHeader(place, bytes)
  const [type, littleEndian] = [code.replace(/^[<>|=]/, ''), code[0] !== '>']
  if (!Object.hasOwn(GETTERS, type))
    throw fileRefusal(place, `Its type ${quote(code)} is not a real number. Save array.astype(float).`)
  if (shape.length > 2) throw fileRefusal(place, `It has ${shape.length} dimensions. Reshape it to one or two.`)
  const [rows = 1, columns = 1] = shape
  if (columns === 0 || (rows === 0 && !mayBeEmpty)) throw fileRefusal(place, 'The array is empty.')
  checkEntries(place, rows * columns)
  const size = Number(type[1])
  const [needed, found] = [rows * columns * size, Math.max(0, bytes.length - start)]
  if (found !== needed)
    throw fileRefusal(
      place,
      `Its shape needs ${formatCount(needed)} bytes of values, but it has ${formatCount(found)}.`,
    )

  const matrix = dense(rows, columns)
  if (type === 'f8' && littleEndian && !byColumns) {
    new Uint8Array(matrix.values.buffer, matrix.values.byteOffset, needed).set(bytes.subarray(start))
    return matrix
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, needed)
  const [rowStride, columnStride] = byColumns ? [size, rows * size] : [columns * size, size]
  const get = GETTERS[type]
  for (let i = 0, k = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) matrix.values[k++] = get(view, i * rowStride + j * columnStride, littleEndian)
  return matrix
}

export const npy: Format = {
  title: 'a NumPy array',
  kind: 'matrix',
  extensions: ['npy'],
  signature: /^\uFFFDNUMPY/,
  readData: async ({ name, bytes }) => matrixDataset(name, readArray({ file: name }, bytes)),
}
