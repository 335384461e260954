import type { ReadOptions } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { folded } from '../data/columns'
import type { Dataset } from '../data/dataset'
import type { Format, SourceFile } from '../format'
import { checkEntries, checkLimit, fileRefusal, listOf, placed, quote, tooLarge } from '../messages'
import { isNumeric } from '../table/heading'
import { readTable } from '../table/read-table'
import { COMMENT, type Cell, type Row } from '../table/rows'

const SHEET_ROWS = 2 ** 20

interface Sheet {
  sheet: string
  data: unknown[][]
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

/** Refuses a workbook that unpacks past the limits, by its directory first. Parts are cut at their declared size. */
function checkSize({ name, bytes }: SourceFile, { unzipSync }: typeof import('fflate')): void {
  let total = 0
  unzipSync(bytes, {
    filter({ originalSize }) {
      total += originalSize
      if (total > LIMITS.fileBytes) throw tooLarge(name)
      return false
    },
  })
  const parts = Object.values(unzipSync(bytes, { filter: (part) => part.name.endsWith('.xml') }))
  const cells = parts.reduce((sum, part) => sum + extentOf(name, new TextDecoder().decode(part)), 0)
  checkEntries({ file: name }, cells)
}

async function readSheets(file: SourceFile): Promise<Sheet[]> {
  const [zip, { default: readWorkbook }] = await Promise.all([import('fflate'), import('read-excel-file/universal')])
  try {
    checkSize(file, zip)
    return await readWorkbook(new Uint8Array(file.bytes).buffer)
  } catch (error) {
    if (error instanceof Refusal) throw error
    const remedy = 'If it is .xls, .ods or protected by a password, save it as plain .xlsx or CSV.'
    throw fileRefusal(
      { file: file.name },
      `This is not a readable .xlsx workbook (${(error as Error).message}). ${remedy}`,
    )
  }
}

const hasNumbers = ({ data }: Sheet): boolean => data.some((row) => row.some((cell) => isNumeric(toCell(cell))))

function pickSheet(file: string, sheets: Sheet[], wanted: ReadOptions['sheet']): Sheet {
  const found =
    wanted === undefined
      ? (sheets.find(hasNumbers) ?? sheets.find(({ data }) => data.length > 0) ?? sheets[0])
      : (sheets.find(({ sheet }) => typeof wanted === 'string' && folded(sheet) === folded(wanted)) ??
        sheets[Number(wanted) - 1])
  if (found) return found
  const names = listOf(sheets.map(({ sheet }) => quote(sheet)))
  throw fileRefusal({ file }, `There is no sheet ${quote(String(wanted ?? 1))}. The sheets are: ${names}.`)
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? ''
  return typeof value === 'number' ? value : String(value ?? '')
}

function* rowsOf({ data }: Sheet): Generator<Row> {
  for (const [k, values] of data.entries()) {
    const cells = values.map(toCell)
    const filled = cells.filter((cell) => cell !== '')
    const comment = filled.length === 1 && COMMENT.test(String(filled[0]))
    if (filled.length > 0) yield { line: k + 1, cells, comment }
  }
}

async function readData(file: SourceFile, options: ReadOptions): Promise<Dataset> {
  const sheets = await readSheets(file)
  const sheet = pickSheet(file.name, sheets, options.sheet)
  const place = { file: file.name, sheet: sheet.sheet, lineWord: 'row' as const }
  const table = readTable(
    { place, rows: () => rowsOf(sheet), mostRows: sheet.data.length, mostCells: Infinity },
    options,
  )
  if (options.sheet === undefined && sheets.some((other) => other !== sheet && other.data.length > 0))
    table.warnings.push(placed(place, 'This is the first sheet with numbers. Choose another with "sheet" (--sheet).'))
  return { ...table, sheets: sheets.map(({ sheet }) => sheet) }
}

export const xlsx: Format = {
  title: 'a workbook',
  kind: 'table',
  extensions: ['xlsx', 'xlsm'],
  signature: new RegExp(`^PK${String.fromCharCode(3, 4)}`),
  readData,
}
