import { optionHint } from '../base/hints'
import { fileRefusal, placed, quote, type FilePlace } from './messages'
import {
  countsFrom,
  filledCount,
  findHeading,
  isNumeric,
  isText,
  isUnitsRow,
  isWord,
  shapeOf,
  type Shape,
} from './heading'
import type { Row } from './rows'

/** Where a table's data starts, and what its columns are called. */
export interface Layout {
  firstLine: number
  width: number
  /** The columns that mostly hold numbers. */
  numeric: number[]
  names?: string[]
  warnings: string[]
}

/** A title or a footnote: one piece of text in a wider table. */
export function isNote(row: Row, { width, spaced }: Pick<Shape, 'width' | 'spaced'>): boolean {
  if (width === 1 || !isText(row.cells.find((cell) => cell !== ''))) return false
  return (
    filledCount(row) === 1 ||
    (spaced && row.cells.length !== width && 2 * row.cells.filter(isText).length > row.cells.length)
  )
}

const NOTE_LABEL = /^(notes?|sources?)\b|[:=]$/i

/** A note may also spread over several cells, if they could not be a row of data with missing or mistyped values. */
export function isFootnote(row: Row, shape: Omit<Shape, 'filled'>): boolean {
  const { cells } = row
  const start = cells.findIndex((cell) => cell !== '')
  if (shape.width === 1 || !isText(cells[start])) return false
  if (isNote(row, shape)) return true
  const { numeric, width } = shape
  const hasLabel = numeric.length > 0 && NOTE_LABEL.test(String(cells[start]))
  if (!cells.every((cell) => cell === '' || isWord(cell))) return hasLabel && numeric.includes(start)
  const couldBeRecord = filledCount(row) === width && numeric.length < width
  return hasLabel || (!couldBeRecord && numeric.some((j) => isWord(cells[j])))
}

export const skipped = (place: FilePlace, row: Row, role: string): string =>
  placed({ ...place, line: row.line }, `${quote(row.cells.join(' ').trim())} was taken for ${role} and skipped.`)

function namesOf(heading: Row, data: Row[], shape: Shape): string[] {
  const names = heading.cells.map((cell) => String(cell).replace(/\s+/g, ' '))
  // R writes no name above the row labels.
  const labels = data.map(({ cells }) => cells[0])
  const hasLabels = labels.every(isText) || (labels.length > 1 && countsFrom(labels, 1))
  if (names.length === shape.width - 1 && hasLabels && data.some(({ cells }) => cells.at(-1) !== '')) names.unshift('')
  return names
}

/** NumPy and Octave write the names in a comment. */
function commentHeading(sample: Row[], firstLine: number, { width }: Shape): Row | undefined {
  return sample.findLast(
    ({ comment, line, cells }) => comment && line < firstLine && cells.length === width && !cells.some(isNumeric),
  )
}

function headerDoubt(heading: Row | undefined, [first, ...rest]: Row[]): string | undefined {
  if (heading?.cells.some(isNumeric))
    return `This row was taken for the column names. If it is data, read the table without a header${optionHint('header', false)}.`
  const looksLikePandas = first.cells.length > 1 && countsFrom(first.cells, 0)
  if (!heading && looksLikePandas && rest.some(({ cells }) => String(cells[0]).includes('.')))
    return `This row was taken for data. If it names the columns, read it as the header${optionHint('header', true)}.`
  return undefined
}

export function findLayout(place: FilePlace, sample: Row[], spaced: boolean, header?: boolean): Layout {
  const rows = sample.filter(({ comment }) => !comment)
  const shape = shapeOf(rows, spaced)
  const firstFull = rows.find((row) => !isNote(row, shape))
  const heading = header === false ? undefined : (findHeading(rows, shape) ?? (header ? firstFull : undefined))
  const start = heading ? rows.indexOf(heading) + 1 : firstFull ? rows.indexOf(firstFull) : 0
  const titles = rows.slice(0, heading ? start - 1 : start)
  const units = heading && rows[start] && isUnitsRow(rows[start], shape) ? [rows[start]] : []
  const data = rows.slice(start + units.length)
  if (data.length === 0) throw fileRefusal(place, rows.length > 0 ? 'It has no rows of data.' : 'It is empty.')

  const firstLine = data[0].line
  const warnings = [
    ...titles.slice(0, 5).map((row) => skipped(place, row, 'a title')),
    ...units.map((row) => skipped(place, row, 'units')),
  ]
  const doubt = header === undefined && headerDoubt(heading, data)
  if (doubt) warnings.push(placed({ ...place, line: heading?.line ?? firstLine }, doubt))
  const named = heading ?? (header === false ? undefined : commentHeading(sample, firstLine, shape))
  const names = named && namesOf(named, data, shape)
  return { firstLine, names, warnings, width: names?.length ?? shape.width, numeric: shape.numeric }
}
