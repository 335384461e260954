import type { LogRow } from '@shared/experiment/reports'
import type { ReadOptions } from '@shared/experiment/schema'
import { fileRefusal } from '@shared/table/messages'
import { COMMENT, RowSplitter, splitCells, WHITESPACE, type Row } from '@shared/table/rows'
import type { Line } from '@shared/table/rows'
import { LogTable, namesStep } from '../table/log-table'
import { streamLines, type Chunks } from '../text/stream'

const DELIMITERS = ['\t', ';', '|', ',', WHITESPACE]
const LONGEST_PREAMBLE = 1000

type Header = Row<string> & { delimiter: string }

/** The names may follow a title, and may be in a comment, as NumPy writes them. */
function asHeader({ line, text }: Line, options: ReadOptions): Header | undefined {
  if (!/g_/i.test(text)) return undefined
  return (options.delimiter ? [options.delimiter] : DELIMITERS)
    .map((delimiter) => ({ line, delimiter, cells: splitCells(text.replace(COMMENT, ''), delimiter) ?? [] }))
    .find(({ cells }) => namesStep(cells))
}

/** The rows under the header, in batches. */
async function* rowsOf(file: string, chunks: Chunks, options: ReadOptions): AsyncGenerator<[Header, Row<string>[]]> {
  let found: { header: Header; splitter: RowSplitter } | undefined
  for await (const lines of streamLines(file, chunks, options.encoding)) {
    const rows: Row<string>[] = []
    for (const line of lines) {
      const row = found?.splitter.push(line)
      if (row && !row.comment) rows.push(row)
      const header = found ? undefined : asHeader(line, options)
      if (header) found = { header, splitter: new RowSplitter(file, header.delimiter) }
    }
    if (found && rows.length > 0) yield [found.header, rows]
    if (!found && (lines.at(-1)?.line ?? 0) > LONGEST_PREAMBLE) break
  }
  if (!found)
    throw fileRefusal({ file }, 'No row names the columns of a log: alpha, the entries such as x[1], and g_x[1].')
  found.splitter.end()
}

/** Streams a solver's log. Solvers write no thousands separators, so a comma inside a number is a decimal mark. */
export async function* readLog(
  file: string,
  chunks: Chunks,
  variables: Record<string, number>,
  options: ReadOptions = {},
): AsyncGenerator<LogRow[]> {
  let table: LogTable | undefined
  for await (const [header, rows] of rowsOf(file, chunks, options)) {
    const has = (pattern: RegExp): boolean => rows.some(({ cells }) => cells.some((cell) => pattern.test(cell)))
    table ??= new LogTable(file, header, variables, options.decimal ?? (has(/^[-−+]?[\d.]*,\d+(e\S+)?$/i) ? ',' : '.'))
    const batch: LogRow[] = []
    try {
      for (const row of rows) if (!table.isFooter(row)) batch.push(table.read(row))
    } finally {
      // The rows before a faulty one are handed over ahead of its refusal.
      yield batch
    }
  }
  if (!table) throw fileRefusal({ file }, 'The log has no rows.')
}
