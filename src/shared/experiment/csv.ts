export type CsvCell = string | number | boolean | null | undefined

/** A spreadsheet runs text that starts with one of these, also after white space or in full width. */
const FORMULA_START = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/

function csvCell(cell: CsvCell): string {
  if (cell === null || cell === undefined) return ''
  if (typeof cell !== 'string' && cell !== -Infinity) return String(cell)
  const text = FORMULA_START.test(String(cell)) ? `'${cell}` : String(cell)
  // Semicolons and tabs are quoted too: some locales split at them, which would start a new cell.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** RFC 4180 text in which no cell can be taken for a formula. Numbers keep every digit. A clipboard wants tabs. */
export function toCsv(rows: readonly (readonly CsvCell[])[], separator: ',' | '\t' = ','): string {
  return rows.map((row) => `${row.map(csvCell).join(separator)}\r\n`).join('')
}
