import type { ReadOptions } from '@shared/experiment/schema'
import { optionHint } from '@shared/base/hints'
import type { Dataset } from '@shared/table/dataset'
import { fileRefusal, listOf, placed, quote } from '@shared/table/messages'
import { isNumeric } from '@shared/table/heading'
import { readTable } from '@shared/table/read-table'
import { COMMENT, type Cell, type Row } from '@shared/table/rows'
import { folded } from '../data/columns'
import type { Format, SourceFile } from '../format'
import { readWorkbook, type Sheet } from '../workbook/read-sheets'
import { ZIP_START } from '../zip'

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
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : String(value ?? '')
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
  const { sheets, hasDurations } = await readWorkbook(file)
  const sheet = pickSheet(file.name, sheets, options.sheet)
  const place = { file: file.name, sheet: sheet.sheet, lineWord: 'row' as const }
  if (sheet.data.length === 0) throw fileRefusal(place, 'It has no cells: it is empty, or holds only a chart.')
  const table = readTable(
    { place, rows: () => rowsOf(sheet), mostRows: sheet.data.length, mostCells: Infinity },
    options,
  )
  const other = sheets.find((each) => each !== sheet && each.data.length > 0)
  if (options.sheet === undefined && other)
    table.warnings.push(
      placed(place, `This is the first sheet with numbers. You can choose another${optionHint('sheet', other.sheet)}.`),
    )
  if (hasDurations) table.warnings.push(placed({ file: file.name }, 'Durations are read in days, so 36:00 is 1.5.'))
  return { ...table, sheets: sheets.map(({ sheet }) => sheet) }
}

export const xlsx: Format = {
  title: 'a workbook',
  kind: 'table',
  extensions: ['xlsx', 'xlsm'],
  signature: new RegExp(ZIP_START),
  readData,
}
