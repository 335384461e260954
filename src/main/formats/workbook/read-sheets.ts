import { Refusal } from '@shared/base/refusal'
import { checkEntries, checkLimit, fileRefusal } from '@shared/table/messages'
import type { SourceFile } from '../format'
import { partNames, unzipParts } from '../zip'
import { withPlainDurations } from './durations'

const SHEET_ROWS = 2 ** 20

export interface Sheet {
  sheet: string
  /** A chart sheet has none. */
  data: unknown[][]
}

export interface Workbook {
  sheets: Sheet[]
  hasDurations: boolean
}

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0)

/** The reader fills the whole rectangle up to the farthest cell, so one far cell could take all memory. */
function extentOf(file: string, xml: string): number {
  let [rows, columns] = [0, 0]
  for (const [, letters, digits] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([^\d"']*)([^"']*)["'][^<>]*(?<!\/)>/g,
  )) {
    rows = Math.max(rows, Number(digits) || 0)
    columns = Math.max(columns, columnNumber(letters))
  }
  checkLimit({ file }, rows, 'rows', SHEET_ROWS)
  return rows * columns
}

/** The archive as the reader should see it, once its size has been checked. */
async function prepare(file: SourceFile): Promise<{ bytes: Uint8Array; hasDurations: boolean }> {
  const { strFromU8, strToU8, zipSync } = await import('fflate')
  const names = (await partNames(file)).filter((name) => /\.(xml|rels)$/.test(name))
  const parts = await unzipParts(file, names)
  const cells = Object.values(parts).reduce((sum, part) => sum + extentOf(file.name, strFromU8(part)), 0)
  checkEntries({ file: file.name }, cells)
  const path = names.find((name) => /^xl\/styles\d*\.xml$/i.test(name))
  const styles = path ? strFromU8(parts[path]) : ''
  const plain = withPlainDurations(styles)
  if (plain === styles) return { bytes: file.bytes, hasDurations: false }
  return { bytes: zipSync({ ...parts, [path!]: strToU8(plain) }, { level: 0 }), hasDurations: true }
}

export async function readWorkbook(file: SourceFile): Promise<Workbook> {
  const { default: readSheets } = await import('read-excel-file/universal')
  try {
    const { bytes, hasDurations } = await prepare(file)
    const sheets = await readSheets(new Uint8Array(bytes).buffer)
    return { sheets: sheets.map(({ sheet, data = [] }) => ({ sheet, data })), hasDurations }
  } catch (error) {
    if (error instanceof Refusal) throw error
    const remedy = 'If it is .xls, .ods or protected by a password, save it as plain .xlsx or CSV.'
    throw fileRefusal(
      { file: file.name },
      `This is not a readable .xlsx workbook (${(error as Error).message}). ${remedy}`,
    )
  }
}
