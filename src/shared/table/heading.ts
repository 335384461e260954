import { isMissing, isNumber } from './numbers'
import { usualCount, type Cell, type Row } from './rows'

/** What the first rows of a table have in common. */
export interface Shape {
  /** The usual number of cells in a row of data, and of those that are not empty. */
  width: number
  filled: number
  /** The columns that mostly hold numbers. */
  numeric: number[]
  /** Cells are split at white space, so a title's words look like cells. */
  spaced: boolean
}

export const isNumeric = (cell: Cell = ''): boolean => typeof cell === 'number' || isNumber(cell)
export const isText = (cell: Cell = ''): boolean => typeof cell === 'string' && !isMissing(cell) && !isNumber(cell)
export const filledCount = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length

/** Text that is no mistyped number. */
export const isWord = (cell: Cell = ''): boolean =>
  isText(cell) && !/^[-+−]?[\d.,]+\S?[\d.,]*$/.test(String(cell).slice(0, 40))

export function shapeOf(rows: Row[], spaced: boolean): Shape {
  const withNumbers = rows.filter(({ cells }) => cells.some(isNumeric))
  const data = withNumbers.length > 0 ? withNumbers : rows
  // Of equally usual widths, one that a row of names shares is the likelier.
  const lengths = data.map(({ cells }) => cells.length)
  const shared = rows.filter((row) => !data.includes(row) && lengths.includes(row.cells.length)).slice(-1)
  const width = usualCount([...shared.map(({ cells }) => cells.length), ...lengths])
  const count = (j: number, holds: (cell: Cell) => boolean): number =>
    data.filter(({ cells }) => holds(cells[j])).length
  const columns = Array.from({ length: width }, (_, j) => j)
  const numeric = columns.filter((j) => count(j, isNumeric) >= Math.max(1, count(j, isText)))
  return { width, filled: usualCount(data.map(filledCount)), numeric, spaced }
}

/** Whether the cells are first, first + 1, and so on. */
export const countsFrom = (cells: Cell[], first: number): boolean =>
  cells.every((cell, k) => String(cell) === String(first + k))

/** Names that are numbers: under an empty corner with row labels below it, or a run of years. */
function isNumberedHeading({ cells }: Row, below: Row[]): boolean {
  const [corner, ...names] = cells
  const labels = below.map((row) => row.cells[0])
  if (labels.length === 0 || names.length === 0) return false
  const counts = (list: Cell[]): boolean => countsFrom(list, 0) || countsFrom(list, 1)
  if (corner === '') return labels.every(isText) || (counts(names) && counts(labels))
  const year = Number(names[0])
  return isText(corner) && names.length > 1 && year >= 1800 && year <= 2200 && countsFrom(names, year)
}

function isHeading(row: Row, shape: Shape): boolean {
  const { cells } = row
  const filled = filledCount(row)
  if (shape.spaced && cells.length !== shape.width && cells.length !== shape.width - 1) return false
  const hasEmptyCorner = cells[0] === '' && shape.filled === 2
  if (filled < 2 && filled < shape.filled && !hasEmptyCorner) return false
  if (shape.numeric.length === 0) return true
  const offset = shape.spaced ? shape.width - cells.length : 0
  const above = shape.numeric.map((j) => cells[j - offset] ?? '')
  const words = above.filter(isWord).length
  const numbers = above.filter(isNumeric).map(Number)
  const isScale = numbers.length > 2 && numbers.every((value, k) => k === 0 || value > numbers[k - 1])
  return words > numbers.length || (words > 0 && isScale)
}

const UNIT =
  /^([([（].*[)\]）]|[-%°µμ℃$€£].{0,5}|[kmc]?[gmslVAWJN][23²³]?|\w{1,4}\/\w{1,3}|K|h|min|[kMh]?(Pa|Hz)|bar|ppm)$/
const UNITS_LABEL = /^units?:?$/i

const isUnit = (cell: Cell): boolean => UNIT.test(String(cell)) && !isNumeric(cell)

const hasKnownUnits = ({ cells }: Row): boolean =>
  cells.every((cell, j) => cell === '' || isUnit(cell) || (j === 0 && UNITS_LABEL.test(String(cell)))) &&
  cells.some((cell) => isUnit(cell) && /\W|../.test(String(cell)))

/**
 * Whether the row under the names gives units: known ones, or any words over columns of numbers, if some column is
 * left blank. A full row of other words is more likely faulty data, and so is one with a row label.
 */
export function isUnitsRow(row: Row, { numeric, width }: Shape): boolean {
  if (!row.cells.some(isText)) return false
  const fits = (cell: Cell, j: number): boolean =>
    cell === '' || isUnit(cell) || (isWord(cell) && (j > 0 || numeric.includes(j)))
  return (
    hasKnownUnits(row) ||
    (filledCount(row) < width && row.cells.every(fits) && numeric.some((j) => isText(row.cells[j])))
  )
}

/** Of two rows of words in a row, whether the upper names the columns, so that the lower is units or faulty data. */
function upperIsHeading(upper: Row, lower: Row, shape: Shape): boolean {
  if (filledCount(upper) < filledCount(lower)) return false
  if (upper.cells.length !== lower.cells.length) return upper.cells.length === shape.width && hasKnownUnits(lower)
  if (hasKnownUnits(lower)) return true
  // A name that spans several columns leaves gaps.
  if (shape.numeric.some((j) => upper.cells[j] === '' && isWord(lower.cells[j]))) return false
  // Units leave out the columns that have none. Names leave out at most the corner.
  if (shape.numeric.some((j) => j > 0 && lower.cells[j] === '') && lower.line === upper.line + 1) return true
  const isProse = ({ cells }: Row): boolean => cells.some((cell) => String(cell).includes(' '))
  return shape.filled > 1 && !shape.spaced && lower.line === upper.line + 1 && (!isProse(upper) || isProse(lower))
}

/** The row that names the columns: as a rule, the last row of words above the first complete row of numbers. */
export function findHeading(rows: Row[], shape: Shape): Row | undefined {
  const isComplete = ({ cells }: Row): boolean =>
    cells.length === shape.width && shape.numeric.length > 0 && shape.numeric.every((j) => isNumeric(cells[j]))
  let heading: Row | undefined
  for (const [k, row] of rows.entries()) {
    if (isHeading(row, shape)) {
      if (heading && upperIsHeading(heading, row, shape)) break
      heading = row
    } else if (
      heading &&
      row.cells.length === shape.width &&
      filledCount(heading) >= shape.filled &&
      !isText(row.cells[0])
    ) {
      break
    } else if (!heading && isNumberedHeading(row, rows.slice(k + 1))) {
      return row
    } else if (isComplete(row)) {
      break
    }
  }
  return heading
}
