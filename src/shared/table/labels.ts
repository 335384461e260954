import { optionHint } from '../base/hints'
import type { ReadOptions } from '../experiment/schema'
import { numberAt, profileOf, textAt, type Dataset } from './dataset'
import { fileRefusal, placed, quote } from './messages'
import { isNumber, readNumber } from './numbers'

const INDEX_NAME = /^(|unnamed: 0)$/i

/** Row labels and the empty columns that stray delimiters leave are not data. */
export function setAside(table: Dataset, labels?: boolean): void {
  const { names, numbers } = table
  for (let j = 0; j < numbers.columns; j++)
    if (!names?.[j] && Number.isNaN(numbers.values[j]) && profileOf(table, j).missing === numbers.rows)
      table.aside.add(j)
  let first = 0
  while (table.aside.has(first)) first++
  if (labels === false || numbers.columns - table.aside.size < 2) return
  const profile = profileOf(table, first)
  const isIndex = names !== undefined && INDEX_NAME.test(names[first]) && profile.fractions === 0
  if (!labels && !isIndex && (profile.numbers > 0 || profile.texts === 0)) return
  table.rowLabels = first
  table.aside.add(first)
  if (!labels && profile.texts === 0)
    table.warnings.push(placed({ ...table.place, column: first + 1 }, 'It has no name, and was taken for row labels.'))
}

const stepsOf = (values: number[]): number[] => values.slice(1).map((value, k) => value - values[k])

const isMonotone = (values: number[]): boolean =>
  [1, -1].some((sign) => stepsOf(values).every((step) => sign * step > 0))

/** Such as 1, 2 or 10, 20, 30; or any rising numbers that leave a square table beside them. */
function looksLikeScale(values: number[], columns: number): boolean {
  const steps = stepsOf(values)
  if (values.length < 3) return steps[0] === 1 && (values[0] === 0 || values[0] === 1)
  const isEven = steps.every((step) => Math.abs(step - steps[0]) <= 1e-9 * steps[0])
  return steps.every((step) => step > 0) && (isEven || columns === values.length + 1)
}

/**
 * Strategies may be numbers, such as bids, and then the first column of a game holds labels and not payoffs. This gives
 * the options to read such a table again with. It refuses a table whose first column could be either.
 */
export function numberedStrategies(table: Dataset, options: ReadOptions): ReadOptions | undefined {
  const { names, numbers, rowLabels, aside } = table
  const isSettled = options.labels === false || (rowLabels === undefined ? aside.has(0) : names !== undefined)
  if (isSettled || numbers.kind === 'sparse' || numbers.columns < 3) return undefined
  if (!names && options.header === false) return undefined
  const [corner, ...heads] = names ?? Array.from({ length: numbers.columns }, (_, j) => textAt(table, 0, j))
  const column = Array.from({ length: numbers.rows }, (_, i) => numberAt(table, i, 0)).slice(names ? 0 : 1)
  const asLabels = { header: true, labels: true }
  if (column.length === 0) return undefined
  if (names && corner === '') return asLabels
  if (!isNumber(corner) && heads.every(isNumber)) {
    const isScaled =
      column.every(Number.isFinite) && isMonotone(column) && isMonotone(heads.map((head) => readNumber(head, '.')))
    return names || isScaled ? asLabels : undefined
  }
  // Labels may mix numbers with words, as in 1, 2, pass.
  const mayBeLabels = profileOf(table, 0).texts > 0 || looksLikeScale(column, numbers.columns)
  if (!names || !mayBeLabels) return undefined
  throw fileRefusal(
    { ...table.place, column: 1 },
    `The cells under ${quote(corner)} could name the strategies or be payoffs. If they are labels, empty the corner ` +
      `cell or say so${optionHint('labels', true)}. Otherwise read them as data${optionHint('labels', false)}.`,
  )
}
