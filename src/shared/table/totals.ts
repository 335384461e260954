import { optionHint } from '../base/hints'
import { dense } from '../numeric/matrix'
import { lineOf, numberAt, textAt, type Dataset } from './dataset'
import { fileRefusal, placed, quote } from './messages'

const TOTAL_WORD =
  /(^|[^\p{L}])((sub)?totals?|totale|totaal|sum|summe|somme|suma|gesamt\p{L}*|insgesamt|overall|all|alle|mean|average|итого|всего|合计|合計)($|[^\p{L}])/iu
/** A spreadsheet saves numbers as it shows them, rounded. */
const ROUNDING = 1e-3
/** Such as a total and a mean. */
const MOST_SUMMARY_ROWS = 3
/** With no name to go by, a sum of fewer terms than this may well be chance. */
const LEAST_TERMS = { inOneColumn: 3, inAll: 6 }

/** How a number relates to those above it. */
interface Comparison {
  isSum: boolean
  isMean: boolean
  /** The terms that are not 0, if the number itself is not. */
  terms: number
}

const columnsOf = ({ numbers }: Dataset): number[] => [...Array(numbers.columns).keys()]

/** Compares each number of a row with the first `count` rows. */
function compare(table: Dataset, row: number, count: number): Comparison[] {
  const columns = columnsOf(table).filter((j) => Number.isFinite(numberAt(table, row, j)))
  const [sums, counts, terms] = [0, 1, 2].map(() => new Float64Array(columns.length))
  for (let i = 0; i < count; i++)
    for (let k = 0; k < columns.length; k++) {
      const value = numberAt(table, i, columns[k])
      if (!Number.isFinite(value)) continue
      sums[k] += value
      counts[k]++
      if (value !== 0) terms[k]++
    }
  return columns.map((j, k) => {
    const given = numberAt(table, row, j)
    const isNear = (value: number): boolean => Math.abs(value - given) <= ROUNDING * Math.abs(given) + 1e-9
    return { isSum: isNear(sums[k]), isMean: isNear(sums[k] / counts[k]), terms: given === 0 ? 0 : terms[k] }
  })
}

const labelOf = (table: Dataset, row: number): string => table.texts.find((texts) => texts?.[row])?.[row] ?? ''

/** Whether the row is called a total, or alone has no entry in the first column. */
function isMarked(table: Dataset, row: number): boolean {
  const label = labelOf(table, row)
  return label ? TOTAL_WORD.test(label) : textAt(table, row, 0) === '' && textAt(table, 0, 0) !== ''
}

const summarises = (comparisons: Comparison[]): boolean =>
  comparisons.length > 0 && comparisons.every(({ isSum, isMean }) => isSum || isMean)

/** How many rows at the end both are marked as summaries and bear that out. */
function countSummaries(table: Dataset): number {
  const { rows } = table.numbers
  for (let count = Math.min(MOST_SUMMARY_ROWS, rows - 2); count > 0; count--) {
    const last = Array.from({ length: count }, (_, k) => rows - count + k)
    if (last.every((row) => isMarked(table, row)) && last.every((row) => summarises(compare(table, row, rows - count))))
      return count
  }
  return 0
}

/** Whether the last row has the values of a total without the name, or the name with only some of the values. */
function mayBeTotals(table: Dataset): boolean {
  const last = table.numbers.rows - 1
  // A bare matrix, such as one of constraints, may have a redundant row.
  if (last < 2 || !(table.names || table.texts[0])) return false
  const comparisons = compare(table, last, last)
  const terms = comparisons.map(({ isSum, terms }) => (isSum ? terms : 0))
  const isEvident = terms.some((count) => count >= LEAST_TERMS.inOneColumn)
  if (isMarked(table, last)) return isEvident
  // In a lone column that doubles, as 1, 2, 4, … does, each number is about the sum of those above.
  const isWhole = table.numbers.columns > 1 && comparisons.every(({ isSum }) => isSum)
  return isEvident && isWhole && terms.reduce((a, b) => a + b, 0) >= LEAST_TERMS.inAll
}

/** Leaves out the rows of totals at the end. Unless `totals` settles it, a row that could be either is refused. */
export function dropTotals(table: Dataset, totals?: boolean): void {
  if (totals === false) return
  const { rows, columns, values } = table.numbers
  const placeOf = (row: number): Dataset['place'] => ({ ...table.place, line: lineOf(table, row) })
  const nameOf = (row: number): string => (labelOf(table, row) ? `The row ${quote(labelOf(table, row))}` : 'This row')
  const kept = rows - (countSummaries(table) || Number(totals === true && rows > 1))
  if (kept === rows) {
    const last = rows - 1
    if (mayBeTotals(table))
      throw fileRefusal(
        placeOf(last),
        `${nameOf(last)} holds sums of the rows above it. Say whether it is a row of totals${optionHint('totals', true)} ` +
          `or data${optionHint('totals', false)}.`,
      )
    if (TOTAL_WORD.test(labelOf(table, last)))
      table.warnings.push(placed(placeOf(last), `${nameOf(last)} does not sum up the others, and was read as data.`))
    return
  }
  for (let row = kept; row < rows; row++)
    table.warnings.push(placed(placeOf(row), `${nameOf(row)} was taken for totals and skipped.`))
  table.numbers = dense(kept, columns, values.subarray(0, kept * columns))
  for (const list of [table.lines, ...table.texts]) list?.splice(kept)
  // The label of a total may have been the only text in a column of numbers.
  table.texts = table.texts.map((texts) => (texts?.some(Boolean) ? texts : undefined))
}
