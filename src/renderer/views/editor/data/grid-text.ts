import { Refusal } from '@shared/base/refusal'
import { numberText, parseNumberText } from '../../../components/form/number-text'

/** A table of numbers, with the names that stood above and beside them. */
export interface Grid {
  rows: number[][]
  rowNames?: string[]
  columnNames?: string[]
}

/** A thousand and more, or a little over one. */
const AMBIGUOUS = /^[-+−]?[1-9]\d{0,2},\d{3}$/

/** A number as a spreadsheet shows it, or a fraction such as 1/3. */
export function parseCell(cell: string): number | undefined {
  const parts = cell
    .split('/')
    .map((part) => (AMBIGUOUS.test(part.trim()) ? undefined : parseNumberText(part.replace(',', '.'))))
  const value = parts.length === 2 ? parts[0]! / parts[1]! : parts[0]
  return parts.length <= 2 && Number.isFinite(value) ? value : undefined
}

/** Tabs or semicolons part the cells if there are any, which leaves the comma free to be a decimal mark. */
function splitCells(text: string): string[][] {
  const separator = text.includes('\t') ? '\t' : text.includes(';') ? ';' : undefined
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim())
  return lines.map((line) =>
    (separator ? line.split(separator) : line.trim().split(/\s*,\s*|\s+/)).map((cell) => cell.trim()),
  )
}

const isName = (cell: string): boolean => /\p{L}/u.test(cell) && parseCell(cell) === undefined

function readCell(cell: string, line: number, column: number): number {
  const value = parseCell(cell)
  if (value !== undefined) return value
  const place = `Row ${line}, column ${column}`
  if (AMBIGUOUS.test(cell)) throw new Refusal(`${place}: “${cell}” could mean two numbers. Write it without the comma.`)
  throw new Refusal(cell ? `${place}: “${cell}” is not a number.` : `${place} is empty.`)
}

/** Reads numbers that were typed, or pasted from a spreadsheet. An empty cell is never taken for 0. */
export function parseGrid(text: string): Grid {
  const cells = splitCells(text)
  if (cells.length === 0) throw new Refusal('Enter at least one number.')
  const ragged = cells.findIndex((row) => row.length !== cells[0].length)
  if (ragged >= 0)
    throw new Refusal(`Rows 1 and ${ragged + 1} differ in length: ${cells[0].length} and ${cells[ragged].length}.`)
  const hasNames = ([corner, ...rest]: string[]): boolean =>
    rest.length > 0 && rest.every(isName) && parseCell(corner) === undefined
  const top = cells.length > 1 && hasNames(cells[0]) ? 1 : 0
  const left = cells[0].length > 1 && hasNames(cells.map(([first]) => first)) ? 1 : 0
  return {
    rows: cells.slice(top).map((row, i) => row.slice(left).map((cell, j) => readCell(cell, top + i + 1, left + j + 1))),
    columnNames: top ? cells[0].slice(left) : undefined,
    rowNames: left ? cells.slice(top).map(([name]) => name) : undefined,
  }
}

/** The numbers on one line, with or without brackets; none for an empty one. */
export function parseList(text: string): number[] {
  try {
    return text.trim() ? parseGrid(text.replace(/^\s*\[|\]\s*$/g, '')).rows.flat() : []
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.message.replace('Row 1, column', 'Entry')) : error
  }
}

export const gridText = (rows: number[][]): string => rows.map((row) => row.map(numberText).join(', ')).join('\n')
