import type { ReadOptions } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import { dense, fromTriplets, type Matrix } from '@shared/numeric/matrix'
import { countOf } from '@shared/base/text'
import { matrixDataset, type Dataset } from '@shared/table/dataset'
import { checkEntries, checkLimit, fileRefusal } from '@shared/table/messages'
import type { Format, SourceFile } from '../format'
import { encodingOf, startOf } from '../text/decode'
import { linesOf } from '../text/lines'
import { finiteNumber, wholeNumber, wordLines, type Words } from '../text/words'

const SIGNATURE = /^\s*%%?MatrixMarket/i
const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(array|coordinate)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric|skew-symmetric)\s/i
/** The factor from an entry to its mirror image. */
const MIRROR: Record<string, number> = { general: 0, symmetric: 1, 'skew-symmetric': -1 }

interface Header {
  file: string
  rows: number
  columns: number
  /** The lines of entries, and the words on each. */
  count: number
  words: number
  mirror: number
}

/** The lines of entries, checked against the header. */
function* entriesOf(lines: Iterable<Words>, { file, count, words }: Header): Generator<Words> {
  const promised = `The header promises ${countOf(count, 'entry', 'entries')}`
  let found = 0
  for (const entry of lines) {
    const place = { file, line: entry.line }
    if (++found > count) throw fileRefusal(place, `${promised}, and here is one more.`)
    if (entry.words.length !== words)
      throw fileRefusal(place, `An entry has ${countOf(words, 'number')}, but this line has ${entry.words.length}.`)
    yield entry
  }
  if (found < count) throw fileRefusal({ file }, `${promised}, but the file ends after ${found}.`)
}

/** Column by column; with a symmetry, the lower triangle only. */
function readArray(entries: Iterable<Words>, { file, rows, columns, mirror }: Header): Matrix {
  const matrix = dense(rows, columns)
  const firstRow = (column: number): number => (mirror === 0 ? 0 : column + Number(mirror < 0))
  let [i, j] = [firstRow(0), 0]
  for (const { line, words } of entries) {
    const value = finiteNumber(words[0], { file, line, column: 1 })
    if (mirror) matrix.values[j * columns + i] = mirror * value
    matrix.values[i * columns + j] = value
    if (++i === rows) i = firstRow(++j)
  }
  return matrix
}

function readCoordinates(entries: Iterable<Words>, { file, rows, columns, mirror, count }: Header): Matrix {
  const most = mirror ? 2 * count : count
  const [rowOf, columnOf, values] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)]
  let stored = 0
  const add = (i: number, j: number, value: number): void => {
    rowOf[stored] = i - 1
    columnOf[stored] = j - 1
    values[stored++] = value
  }
  let triangle = 0
  for (const { line, words } of entries) {
    const i = wholeNumber(words[0], { file, line, column: 1 })
    const j = wholeNumber(words[1], { file, line, column: 2 })
    const value = words.length > 2 ? finiteNumber(words[2], { file, line, column: 3 }) : 1
    if (i < 1 || i > rows || j < 1 || j > columns)
      throw fileRefusal({ file, line }, `The entry (${i}, ${j}) lies outside ${rows} × ${columns}. Indices start at 1.`)
    if (mirror < 0 && i === j && value !== 0)
      throw fileRefusal({ file, line }, 'A skew-symmetric matrix has a zero diagonal.')
    add(i, j, value)
    if (mirror === 0 || i === j) continue
    triangle ||= Math.sign(i - j)
    if (triangle !== Math.sign(i - j))
      throw fileRefusal({ file, line }, 'A matrix with a symmetry lists one triangle, and this entry is in the other.')
    add(j, i, mirror * value)
  }
  return fromTriplets(rows, columns, rowOf, columnOf, values.subarray(0, stored))
}

function readHeader(file: string, size: Words | undefined, [layout, field, symmetry]: string[]): Header {
  const place = { file, line: size?.line }
  const isArray = layout === 'array'
  if (size?.words.length !== (isArray ? 2 : 3))
    throw fileRefusal(place, `The size line must give rows, columns${isArray ? ' and no more' : ' and entries'}.`)
  const [rows, columns, listed] = size.words.map((word, k) => wholeNumber(word, { ...place, column: k + 1 }))
  const mirror = MIRROR[symmetry]
  if (rows === 0 || columns === 0) throw fileRefusal(place, 'The matrix is empty.')
  if (mirror && rows !== columns) throw fileRefusal(place, `A ${symmetry} matrix must be square.`)
  checkEntries(place, isArray ? rows * columns : listed)
  if (isArray)
    return { file, rows, columns, mirror, words: 1, count: mirror ? (rows * (rows + mirror)) / 2 : rows * columns }
  checkLimit(place, Math.max(rows, columns), 'rows or columns', LIMITS.sparseSide)
  return { file, rows, columns, mirror, words: field === 'pattern' ? 2 : 3, count: listed }
}

async function readData(source: SourceFile, options: ReadOptions): Promise<Dataset> {
  const file = source.name
  const banner = BANNER.exec(startOf(source.bytes).toLowerCase())?.slice(1)
  if (!banner) {
    const form = '%%MatrixMarket matrix array|coordinate real|integer|pattern general|symmetric|skew-symmetric'
    throw fileRefusal({ file, line: 1 }, `The first line must be "${form}". Complex matrices are not supported.`)
  }
  const lines = wordLines(linesOf(source, encodingOf(source, options.encoding).label), '%')
  const header = readHeader(file, lines.next().value, banner)
  // An entry takes two bytes at least.
  if (2 * header.count > source.bytes.length)
    throw fileRefusal(
      { file },
      `The header promises ${countOf(header.count, 'entry', 'entries')}, but the file is too short.`,
    )
  const read = banner[0] === 'array' ? readArray : readCoordinates
  return matrixDataset(file, read(entriesOf(lines, header), header))
}

export const matrixMarket: Format = {
  title: 'a Matrix Market file',
  kind: 'matrix',
  extensions: ['mtx', 'mm'],
  signature: SIGNATURE,
  readData,
}
