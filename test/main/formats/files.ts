import { strToU8, zipSync } from 'fflate'
import { loadInput } from '@main/formats/load-data'
import { openFile } from '@main/formats/open'
import type { OpenOptions } from '@shared/api/contract'
import type { DataValue } from '@shared/experiment/input'
import type { FileData } from '@shared/experiment/schema'
import { toRows } from '@shared/numeric/matrix'

export { floats, npy, npz } from '../../support/numpy'

export type Content = string | Uint8Array

export const bytesOf = (content: Content) => (typeof content === 'string' ? Buffer.from(content) : content)

export const plain = (value: DataValue) =>
  typeof value === 'number' ? value : value instanceof Float64Array ? [...value] : toRows(value)

export async function read(file: string, content: Content, options: Omit<FileData, 'file'> = {}) {
  const experiment = { problem: { variables: { x: 1 }, data: { A: { file, ...options } } } }
  const { data, warnings } = await loadInput(experiment, () => bytesOf(content))
  return { value: data.A, warnings: warnings.join('\n') }
}

export const numbersIn = async (...args: Parameters<typeof read>) => plain((await read(...args)).value)

export const open = (file: string, content: Content, options?: OpenOptions) => openFile(file, bytesOf(content), options)

type SheetCell = string | number | boolean | null

function sheetXml(rows: SheetCell[][]) {
  const cell = (value: SheetCell, at: string) => {
    if (value === null) return ''
    if (typeof value === 'boolean') return `<c r="${at}" t="b"><v>${Number(value)}</v></c>`
    return typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`
  }
  return rows
    .map((row, i) => `<row r="${i + 1}">${row.map((value, j) => cell(value, `${'ABCDEF'[j]}${i + 1}`)).join('')}</row>`)
    .join('')
}

export const CHART = 'a chart sheet'

/** Each sheet is its rows, their XML, or CHART. */
export function workbook(sheets: Record<string, SheetCell[][] | string>, styles = '') {
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const each = (write: (name: string, k: number) => string) =>
    Object.keys(sheets)
      .map((name, k) => write(name, k + 1))
      .join('')
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${each((name, k) => `<sheet name="${name}" sheetId="${k}" r:id="r${k}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((name, k) => `<Relationship Id="r${k}" Type="${relations}/${sheets[name] === CHART ? 'chart' : 'work'}sheet" Target="worksheets/sheet${k}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, k) => [
        `xl/worksheets/sheet${k + 1}.xml`,
        `<worksheet><sheetData>${typeof rows === 'string' ? rows : sheetXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  }
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])
  return Buffer.from(zipSync(Object.fromEntries(files), { mtime: '2020-01-01T12:00' }))
}

export const MPS = `NAME blend
OBJSENSE
    MAX
ROWS
 N gain
 L room
 G need
 E mix
 L band
COLUMNS
 oats gain 3 room 1
 oats mix 1 band 2
 rye gain 2 room 1
 rye need 1 mix -2
RHS
 rhs gain -7 room 12
 rhs need 1 band 20
RANGES
 rng band 15
BOUNDS
 UP b oats 9
 MI b rye
ENDATA
`

export const LP = `\\ The same program as in MPS
Maximize
 gain: 3 oats + 2 rye + 7
Subject To
 room: oats + rye <= 12
 need: rye >= 1
 mix: oats - 2 rye = 0
 band: 5 <= 2 oats <= 20
Bounds
 oats <= 9
 rye free
End
`

export const NFG = `NFG 1 R "Duel" { "Red" "Blue" }
{ { "high" "low" } { "left" "middle" "right" } }
"a comment"
{ { "win" 3/2, -1/2 } { "loss" -1, 2 } { "draw" 0.5, 0.5 } }
1 2 2 3 3 1
`
