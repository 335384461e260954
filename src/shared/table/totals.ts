import { dense } from '../numeric/matrix'
import { cellPlace, numberAt, type Dataset } from './dataset'
import { placed, quote } from './messages'

const TOTAL = /^(grand )?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|mean|average):?$/i
/** A spreadsheet saves numbers as it shows them, rounded. */
const ROUNDING = 1e-3

/** Whether every number in that row is the sum, or the mean, of the numbers above it. */
function sumsUp(table: Dataset, row: number): boolean {
  const columns = [...Array(table.numbers.columns).keys()].filter((j) => Number.isFinite(numberAt(table, row, j)))
  const fits = (column: number): boolean => {
    const above = Array.from({ length: row }, (_, i) => numberAt(table, i, column)).filter(Number.isFinite)
    const [sum, given] = [above.reduce((a, b) => a + b, 0), numberAt(table, row, column)]
    return [sum, sum / above.length].some((value) => Math.abs(value - given) <= ROUNDING * Math.abs(given) + 1e-9)
  }
  return row > 1 && columns.length > 0 && columns.every(fits)
}

/** Leaves out a last row of totals. One that only has the name of a total stays, with a warning. */
export function dropTotals(table: Dataset): void {
  const { rows, columns, values } = table.numbers
  const last = rows - 1
  const label = table.texts[0]?.[last]
  if (!label || !TOTAL.test(label)) return
  const isTotal = sumsUp(table, last)
  const fate = isTotal ? 'sums up the others, and was skipped.' : 'is read as data. Delete it if it is not.'
  table.warnings.push(placed(cellPlace(table, last, 0), `The row ${quote(label)} ${fate}`))
  if (!isTotal) return
  table.numbers = dense(last, columns, values.subarray(0, last * columns))
  for (const list of [table.lines, ...table.texts]) list?.splice(last)
}
