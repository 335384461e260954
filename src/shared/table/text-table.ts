import { optionHint } from '../base/hints'
import type { ReadOptions } from '../experiment/schema'
import type { Dataset } from './dataset'
import { DELIMITER_LINE, detectDialect } from './delimiter'
import { placed } from './messages'
import { isNumber } from './numbers'
import { readTable } from './read-table'
import { COMMENT, RowSplitter, sampleOf, splitCells, type Cell, type Line, type Row } from './rows'
import type { RowSource } from './scan'

/** A file's text, or a paste. */
export interface TextSource extends Pick<RowSource, 'place' | 'mostRows' | 'mostCells'> {
  /** Starts again from the first line at each call. */
  lines(): IteratorObject<Line>
  /** Reads any cells that are numbers only in this source. */
  convert?(cell: string): Cell
}

const HASH_WORD = /^\s*#[^\s#]/
const HASH_NUMBER = /^\s*#\d/

/**
 * What starts a row such as "#1,3,-1", which is data and not a comment: a number after the sign where the other rows
 * have labels too, or any word where there are no other rows.
 */
function hashLabel(uncommented: Line[], delimiter: string): RegExp | undefined {
  const rows = uncommented.map(({ text }) => splitCells(text, delimiter) ?? []).filter((cells) => cells.some(isNumber))
  if (rows.length === 0) return HASH_WORD
  return rows.some(([first]) => isNumber(first)) ? undefined : HASH_NUMBER
}

/** In a table of one column, a missing value and a blank line look the same. */
function blankLineWarnings({ numbers, lines = [], place }: Dataset): string[] {
  const before = numbers.columns === 1 ? lines.find((line, k) => lines[k + 1] > line + 1) : undefined
  return before ? [placed({ ...place, line: before + 1 }, 'This line holds no value, and was skipped.')] : []
}

export function readTextTable(source: TextSource, options: ReadOptions): Dataset {
  const { place, lines, convert } = source
  const sampleWithout = (isLeftOut: (text: string) => boolean): Line[] =>
    sampleOf(
      lines().filter(({ text }) => text.trim() && !isLeftOut(text)),
      ({ text }) => text.length,
    )
  const uncommented = sampleWithout((text) => COMMENT.test(text))
  // With a header at most, the rows may all start with a hash.
  const sample =
    uncommented.length > 1 ? uncommented : sampleWithout((text) => COMMENT.test(text) && !HASH_WORD.test(text))
  const { delimiter, doubtful } = detectDialect(sample, options)
  const label = hashLabel(uncommented, delimiter)

  function* rows(): Generator<Row> {
    const splitter = new RowSplitter(place.file, delimiter, label)
    for (const line of lines()) {
      const row = line.line === 1 && DELIMITER_LINE.test(line.text) ? null : splitter.push(line)
      if (row) yield convert ? { ...row, cells: row.cells.map(convert) } : row
    }
    splitter.end()
  }
  const table = readTable({ ...source, rows, delimiter }, options)
  table.warnings.push(...blankLineWarnings(table))
  if (doubtful) {
    const remedy = `If a line holds several, name the character between them${optionHint('delimiter', ',')}.`
    table.warnings.push(placed(place, `Each line was read as one number. ${remedy}`))
  }
  return table
}
