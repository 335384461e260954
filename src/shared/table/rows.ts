import { fileRefusal } from './messages'
import { isNumber } from './numbers'

export interface Line {
  /** From 1. */
  line: number
  text: string
}

/** Trimmed text, or a number that a workbook stores as one. */
export type Cell = string | number

export interface Row<C extends Cell = Cell> {
  line: number
  cells: C[]
  /** A comment line. Its cells, without the marker, may still name the columns. */
  comment?: boolean
}

/** As a delimiter, any run of spaces and tabs. */
export const WHITESPACE = ' '
/** A spreadsheet's errors, such as #N/A, start with the same sign, and so does a name such as #1 after an empty cell. */
export const COMMENT = /^(?!\t#\d)\s*(#(?!N\/?[AV]\b|[A-Z/0]+[!?])#*|%+|\/\/)/
const MOST_LINES_IN_CELL = 500

/** The offset of the quote that closes the one at `open`, or −1. */
function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1)
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2)
  return close
}

function splitQuoted(text: string, delimiter: string): string[] | null {
  const cells: string[] = []
  for (let start = 0; start <= text.length;) {
    while (text[start] === ' ') start++
    const close = text[start] === '"' ? closingQuote(text, start) : start
    if (close < 0) return null
    const next = text.indexOf(delimiter, close)
    const end = next < 0 ? text.length : next
    const cell = text.slice(start, end).trim()
    const isQuoted = close > start && cell.length === close - start + 1
    // Text after a quote that spans lines: that quote opens a later cell, and the first was never closed.
    if (!isQuoted && cell.includes('\n')) return null
    cells.push(isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell)
    start = end + 1
  }
  return cells
}

/** The cells of a line, or null while a quote is open. With csv-parse, a wide table takes over twice as long to load. */
export function splitCells(text: string, delimiter: string): string[] | null {
  if (delimiter === WHITESPACE) {
    const content = text.replace(/[ \t]#\s.*/, '').trim()
    return text.includes('"') ? splitQuoted(content.replaceAll('\t', ' '), ' ') : content.split(/[ \t]+/)
  }
  if (text.includes('"')) return splitQuoted(text, delimiter)
  const cells = text.split(delimiter)
  for (let j = 0; j < cells.length; j++) cells[j] = cells[j].trim()
  return cells
}

/** Joins lines into rows, and leaves out blank ones. */
export class RowSplitter {
  private open: Line | null = null

  constructor(
    private readonly file: string,
    private readonly delimiter: string,
    /** Starts a row of data that would otherwise pass for a comment. */
    private readonly label?: RegExp,
  ) {}

  push(next: Line): Row<string> | null {
    if (!this.open && COMMENT.test(next.text) && !this.isLabelled(next.text)) {
      const cells = splitCells(next.text.replace(COMMENT, ''), this.delimiter) ?? []
      return { line: next.line, cells, comment: true }
    }
    const { line, text } = this.open ? { line: this.open.line, text: `${this.open.text}\n${next.text}` } : next
    const cells = splitCells(text, this.delimiter)
    this.open = cells ? null : { line, text }
    if (next.line - line > MOST_LINES_IN_CELL) this.end()
    // A lone "" is how programs write a missing value in a table of one column.
    return cells && (cells.some(Boolean) || text === '""') ? { line, cells } : null
  }

  end(): void {
    if (this.open)
      throw fileRefusal({ file: this.file, line: this.open.line }, 'A quote opens here and is never closed.')
  }

  private isLabelled(text: string): boolean {
    if (!this.label?.test(text)) return false
    const values = splitCells(text, this.delimiter)?.slice(1) ?? []
    return values.length > 0 && 2 * values.filter(isNumber).length >= values.length
  }
}

/** The first items, enough to judge a file's layout by, but only a few when they are large. */
export function sampleOf<T>(items: Iterable<T>, sizeOf: (item: T) => number): T[] {
  const sample: T[] = []
  let size = 0
  for (const item of items) {
    size += sizeOf(item)
    if (sample.push(item) >= 200 || (size > 100_000 && sample.length >= 10)) break
  }
  return sample
}

/** The most frequent count; of equally frequent ones, the first. */
export function usualCount(counts: number[]): number {
  const groups = [...Map.groupBy(counts, (count) => count).values()]
  return groups.sort((a, b) => b.length - a.length)[0]?.[0] ?? 0
}
