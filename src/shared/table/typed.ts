/* Numbers that were typed or pasted. They go through the reader of files, after the forms that only people type. */
import { withoutHints } from '../base/hints'
import { Refusal } from '../base/refusal'
import type { ReadOptions } from '../experiment/schema'
import { cellPlace, numberAt, textAt, type Dataset } from './dataset'
import { numberedStrategies } from './labels'
import { fileRefusal, quote } from './messages'
import { isNumber, readNumber, typedNumber } from './numbers'
import { readTable } from './read-table'
import type { Cell, Line } from './rows'
import { readTextTable } from './text-table'

/** A table of numbers, with the names that stood above and beside them. */
export interface Grid {
  rows: number[][]
  rowNames?: string[]
  columnNames?: string[]
}

/** What a comma between two digits means. */
export type Comma = 'separator' | 'decimal' | 'thousands'

export interface GridOptions {
  comma?: Comma
  /** The table holds a game's payoffs, so its labels may be numbers. */
  isGame?: boolean
  /** For bounds. */
  allowsInfinity?: boolean
}

const PLACE = { file: '' }
const BRACKETED = /^(?:(?:np\.|numpy\.)?array\(\s*)?\[([^]*)\]\s*\)?;?$/
const INNER_LIST = /\[([^[\]]*)\]/g
/** No one starts a number with a 0 and a digit, so such a piece continues the number before it. */
const CONTINUATION = /^0\d/

/** One number, or a fraction such as 1/3. A lone comma in it is a decimal mark, unless it could group thousands. */
export function parseCell(cell: string): number | undefined {
  const parts = cell.split('/').map((part) => {
    const isDecimalComma = part.includes(',') && Number.isNaN(readNumber(part.trim(), '.'))
    return typedNumber(isDecimalComma ? part.replace(',', '.') : part)
  })
  const value = parts.length === 2 ? parts[0]! / parts[1]! : parts[0]
  return parts.length <= 2 && Number.isFinite(value) ? value : undefined
}

const convert = (cell: string): Cell => (/[/^_]/.test(cell) ? (parseCell(cell) ?? cell) : cell)
const isValue = (cell: string): boolean => isNumber(cell) || typeof convert(cell) === 'number'
const piecesOf = (text: string, separator: RegExp): string[] =>
  text
    .split(separator)
    .map((piece) => piece.trim().replace(/,$/, ''))
    .filter(Boolean)
const listOf = (row: string): string[] => row.split(/\s*,\s*|\s+/)
const isRectangular = (rows: string[][]): boolean => rows.every(({ length }) => length === rows[0].length)

/** A list or a matrix as Python, MATLAB and Julia write it. There a comma always separates. */
function bracketedCells(inner: string): string[][] {
  if (inner.includes('[') && /^[\s,]*$/.test(inner.replace(INNER_LIST, '')))
    return Array.from(inner.matchAll(INNER_LIST), ([, row]) => piecesOf(row, /\n/).flatMap(listOf))
  const rows = piecesOf(inner, /[\n;]/).map(listOf)
  const isWrappedList = !inner.includes(';') && (/,\s*\n/.test(inner) || !isRectangular(rows))
  return isWrappedList ? [rows.flat()] : rows
}

/** Rows of numbers with commas or spaces between them, where "0,5" may be one number or two. */
function listedCells(text: string, comma?: Comma): string[][] {
  const rows = piecesOf(text, /[\n;]/)
  const apart = rows.map(listOf)
  const joined = rows.map((row) => (isNumber(row) && / 0\d/.test(row) ? [row] : row.split(/\s+,\s*|,?\s+/)))
  if (comma) return comma === 'separator' ? apart : joined
  const fits = (cells: string[][]): boolean =>
    isRectangular(cells) && cells.flat().every((cell) => isValue(cell) && !CONTINUATION.test(cell))
  if (!fits(joined)) return apart
  const doubtful = fits(apart) && joined.flat().find((cell) => cell.includes(','))
  if (!doubtful) return joined
  const one = readNumber(doubtful, ',') || readNumber(doubtful, '.') || 0
  throw new Refusal(
    `${quote(doubtful)} could be one number or several. Write ${one} for one, or ${doubtful.replaceAll(',', ', ')} for several.`,
  )
}

function readText(text: string, comma: Comma | undefined, options: ReadOptions): Dataset {
  const lines = text.split('\n')
  const source = { place: PLACE, mostRows: text.length + 1, mostCells: text.length + 1 }
  const inner = BRACKETED.exec(text.trim())?.[1]
  const hasWords = piecesOf(text, /[\s,;]/).some((piece) => /[\p{L}#"]/u.test(piece) && !isValue(piece))
  const isTable = /\t/.test(text) || (text.trim().includes('\n') && (hasWords || /;[^\n]*\d/.test(text)))
  if (inner === undefined && isTable) {
    const numbered = (): IteratorObject<Line> => lines.values().map((text, k) => ({ line: k + 1, text }))
    const delimiter = text.includes('\t') ? '\t' : undefined
    return readTextTable({ ...source, lines: numbered, convert }, { delimiter, ...options })
  }
  const cells = inner === undefined ? listedCells(text, comma) : bracketedCells(inner)
  if (cells.flat().length === 0) throw new Refusal('Enter at least one number.')
  const rows = cells.map((row, k) => ({ line: k + 1, cells: row.map(convert) }))
  const place = { ...PLACE, lineWord: 'row' as const }
  const decimal = inner === undefined ? options.decimal : '.'
  return readTable({ ...source, place, rows: () => rows }, { decimal, header: false, labels: false, totals: false })
}

function gridOf(table: Dataset, allowsInfinity?: boolean): Grid {
  const { numbers, aside, names, rowLabels, faults } = table
  const columns = [...Array(numbers.columns).keys()].filter((j) => !aside.has(j))
  const valueAt = (i: number, j: number): number => {
    const [value, text] = [numberAt(table, i, j), textAt(table, i, j)]
    if (faults[j]) throw faults[j]
    if (allowsInfinity ? !Number.isNaN(value) : Number.isFinite(value)) return value
    throw fileRefusal(
      cellPlace(table, i, j),
      text ? `${quote(text)} is not a ${Number.isNaN(value) ? '' : 'finite '}number.` : 'A value is missing.',
    )
  }
  const rows = [...Array(numbers.rows).keys()]
  return {
    rows: rows.map((i) => columns.map((j) => valueAt(i, j))),
    rowNames: rowLabels === undefined ? undefined : rows.map((i) => textAt(table, i, rowLabels)),
    columnNames: names && columns.map((j) => names[j]),
  }
}

/** An empty cell is never taken for 0. The notes say what was skipped or assumed. */
export function parseGrid(
  written: string,
  { comma, isGame, allowsInfinity }: GridOptions = {},
): Grid & { notes: string[] } {
  const text = written.replace(/\r\n?/g, '\n')
  const options: ReadOptions = { decimal: text.includes(',') ? comma && (comma === 'decimal' ? ',' : '.') : '.' }
  const first = readText(text, comma, options)
  const again = isGame && numberedStrategies(first, options)
  const table = again ? readText(text, comma, { ...options, ...again }) : first
  return { ...gridOf(table, allowsInfinity), notes: table.warnings.map((warning) => withoutHints(warning)) }
}
