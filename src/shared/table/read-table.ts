import { optionHint } from '../base/hints'
import type { ReadOptions } from '../experiment/schema'
import { LIMITS } from '../base/limits'
import type { Refusal } from '../base/refusal'
import { cellPlace, profileOf, type Dataset } from './dataset'
import { checkLimit, fileRefusal, placed, quote } from './messages'
import { isNumber, otherMark, readNumber, type DecimalMark } from './numbers'
import { setAside } from './labels'
import { findLayout } from './layout'
import { sampleOf, WHITESPACE } from './rows'
import { TableScan, type RowSource } from './scan'
import { dropTotals } from './totals'

/** Each column's decimal mark: by its own cells, else by the other columns' if they agree. */
function settleMarks({ readers }: TableScan, delimiter?: string): (DecimalMark | undefined)[] {
  const seen = new Set(readers.flatMap(({ mark }) => mark ?? []))
  const common = seen.size === 1 ? [...seen][0] : undefined
  // Semicolons are the sign of a locale in which 1.234 may well be a thousand and more.
  const usual = delimiter === ';' ? undefined : '.'
  return readers.map(({ mark, doubts }) => mark ?? common ?? (doubts[','] ? undefined : usual))
}

function ambiguity(table: Dataset, column: number, { text, line }: { text: string; line: number }): Refusal {
  const choices = (['.', ','] as const).map(
    (mark) => `"${mark}" for ${readNumber(text, mark)}${optionHint('decimal', mark)}`,
  )
  const reason = table.place.file
    ? `${quote(text)} is ambiguous. Choose the decimal mark ${choices.join(', or ')}.`
    : `${quote(text)} could be ${readNumber(text, '.')} or ${readNumber(text, ',')}. Write it without a comma.`
  return fileRefusal({ ...cellPlace(table, 0, column), line }, reason)
}

/** A number that does not fit the decimal mark of its column. */
function markConflict(table: Dataset, column: number, mark: DecimalMark): Refusal | undefined {
  const texts = table.texts[column] ?? []
  const row = texts.findIndex((text) => text !== undefined && isNumber(text))
  if (row < 0) return undefined
  const reason = `${quote(texts[row])} is not a number with the decimal mark "${mark}", which this column uses.`
  return fileRefusal(cellPlace(table, row, column), reason)
}

/** Such as EU and APAC, beside which NA is a region. */
const CODE = /^(?!YES$|NO$|TRUE$|FALSE$|LOW$|HIGH$|MALE$)[A-Z]{2,5}$/

/**
 * R writes NA for a missing value, but in a column of text it may be a name, as for North America. It is missing where a
 * column of numbers has it too, or where rows are to be dropped and nothing else is missing; but never beside codes.
 */
function restoreNamesNA(table: Dataset, rowsByColumn: Map<number, number[]>, { missing }: ReadOptions): void {
  const textual = [...rowsByColumn.keys()].filter((j) => table.texts[j] && profileOf(table, j).numbers === 0)
  const hasOtherGaps = (): boolean =>
    table.faults.some((_, j) => !rowsByColumn.has(j) && profileOf(table, j).missing > 0)
  const marksGaps = textual.length < rowsByColumn.size || (textual.length > 0 && missing === 'drop' && !hasOtherGaps())
  for (const j of textual) {
    const texts = table.texts[j]!
    if (marksGaps && !texts.every((text) => CODE.test(text))) continue
    const rows = rowsByColumn.get(j)!.filter((row) => row < table.numbers.rows)
    for (const row of rows) texts[row] = 'NA'
    table.warnings.push(placed(cellPlace(table, rows[0], j), '"NA" was read as a name, and not as a missing value.'))
  }
}

export function readTable(source: RowSource, options: ReadOptions): Dataset {
  const { place } = source
  const sample = sampleOf(dataAndLastComments(source), ({ cells }) => 10 * cells.length)
  for (const { line, cells } of sample) checkLimit({ ...place, line }, cells.length, 'columns', 2 * LIMITS.variables)
  const layout = findLayout(place, sample, source.delimiter === WHITESPACE, options.header)
  const first = new TableScan(source, layout, () => options.decimal)
  const marks = settleMarks(first, source.delimiter)
  // Cells such as 1,234 were read as fractions. Where the comma turns out to group thousands, read again.
  const regrouped = marks.map((mark, j) => mark && first.readers[j].doubts[otherMark(mark)])
  const scan = regrouped.some(Boolean) ? new TableScan(source, layout, (j) => marks[j]) : first

  const { texts, lines } = scan
  const warnings = [...layout.warnings, ...scan.warnings]
  const table: Dataset = {
    place,
    numbers: scan.numbers(),
    names: layout.names,
    texts,
    lines,
    warnings,
    aside: new Set(),
    faults: [],
  }
  table.faults = marks.map((mark, j) => {
    const doubt = first.readers[j].doubts[','] ?? first.readers[j].doubts['.']
    return mark ? markConflict(table, j, mark) : doubt && ambiguity(table, j, doubt)
  })
  const inferred = regrouped.findIndex((doubt, j) => doubt && !first.readers[j].mark)
  if (inferred >= 0) {
    const { text, line } = regrouped[inferred]!
    const reading = `${quote(text)} was read as ${readNumber(text, marks[inferred]!)}, by the other columns' decimal mark.`
    warnings.push(placed({ ...cellPlace(table, 0, inferred), line }, reading))
  }
  dropTotals(table, options.totals)
  restoreNamesNA(table, scan.rowsWithNA, options)
  setAside(table, options.labels)
  return table
}

/** The rows, with only the last of each run of comments, so that a long preamble does not fill the sample. */
function* dataAndLastComments(source: RowSource): ReturnType<RowSource['rows']> {
  let comment
  for (const row of source.rows()) {
    if (comment && !row.comment) yield comment
    comment = row.comment ? row : undefined
    if (!row.comment) yield row
  }
}
