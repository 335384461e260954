import type { ReadOptions } from '@shared/experiment/schema'
import type { Dataset } from '@shared/table/dataset'
import { readTextTable } from '@shared/table/text-table'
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

async function readData(file: SourceFile, options: ReadOptions): Promise<Dataset> {
  const { label, warnings } = encodingOf(file, options.encoding)
  const sizes = { mostRows: mostLines(file.bytes), mostCells: file.bytes.length + 1 }
  const table = readTextTable({ place: { file: file.name }, lines: () => linesOf(file, label), ...sizes }, options)
  table.warnings.push(...warnings)
  return table
}

export const delimited: Format = { title: 'a table', kind: 'table', extensions: ['csv', 'tsv', 'txt', 'dat'], readData }
