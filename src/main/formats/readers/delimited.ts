import { optionHint } from '@shared/base/hints'
import type { ReadOptions } from '@shared/experiment/schema'
import type { Dataset } from '@shared/table/dataset'
import { placed } from '@shared/table/messages'
import { DELIMITER_LINE, detectDialect } from '@shared/table/delimiter'
import { readTable } from '@shared/table/read-table'
import { COMMENT, RowSplitter, sampleOf, type Row } from '@shared/table/rows'
import type { Format, SourceFile } from '../format'
import { encodingOf } from '../text/decode'
import { linesOf } from '../text/lines'

function countByte(bytes: Uint8Array, byte: number): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  let count = 0
  for (let at = buffer.indexOf(byte); at >= 0; at = buffer.indexOf(byte, at + 1)) count++
  return count
}

/** At most how many lines there are, whether they end in LF, CR or both. */
function mostLines(bytes: Uint8Array): number {
  return countByte(bytes, 10) + countByte(bytes, 13) + 1
}

/** In a table of one column, a missing value and a blank line look the same. */
function blankLineWarnings({ numbers, lines = [], place }: Dataset): string[] {
  const before = numbers.columns === 1 ? lines.find((line, k) => lines[k + 1] > line + 1) : undefined
  return before ? [placed({ ...place, line: before + 1 }, 'This line holds no value, and was skipped.')] : []
}

async function readData(file: SourceFile, options: ReadOptions): Promise<Dataset> {
  const encoding = encodingOf(file, options.encoding)
  const content = linesOf(file, encoding.label).filter(({ text }) => text.trim() && !COMMENT.test(text))
  const { delimiter, doubtful } = detectDialect(
    sampleOf(content, ({ text }) => text.length),
    options,
  )

  function* rows(): Generator<Row> {
    const splitter = new RowSplitter(file.name, delimiter)
    for (const line of linesOf(file, encoding.label)) {
      const row = line.line === 1 && DELIMITER_LINE.test(line.text) ? null : splitter.push(line)
      if (row) yield row
    }
    splitter.end()
  }
  const place = { file: file.name }
  const table = readTable(
    { place, rows, delimiter, mostRows: mostLines(file.bytes), mostCells: file.bytes.length + 1 },
    options,
  )
  table.warnings.push(...encoding.warnings, ...blankLineWarnings(table))
  if (doubtful) {
    const remedy = `If a line holds several, name the character between them${optionHint('delimiter', ',')}.`
    table.warnings.push(placed(place, `Each line was read as one number. ${remedy}`))
  }
  return table
}

export const delimited: Format = { title: 'a table', kind: 'table', extensions: ['csv', 'tsv', 'txt', 'dat'], readData }
