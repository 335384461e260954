import { countOf } from '@shared/base/text'
import { fileRefusal, placed, quote } from '@shared/table/messages'
import { columnName, numberAt, profileOf, type Dataset } from '@shared/table/dataset'
import { distinctValues } from './extract'

const MOST_CATEGORIES = 20
/** Up to this share of text among numbers is taken for slips, which are refused. */
const SLIP_SHARE = 0.1
const DATE_OR_TIME = /^\d{1,4}[-./]\d{1,2}([-./]\d{1,4}|$)|^\d{1,2}:\d\d/
const ID_NAME = /(^|[\s_.-])(id|no|nr|index|row|rownames|obs)\.?$/i

type Role = 'number' | 'category' | { unusable: string }

function isIdentifier(dataset: Dataset, column: number, rows: number[]): boolean {
  const name = columnName(dataset, column)
  if (!ID_NAME.test(name) && !/[a-z](Id|ID)$/.test(name)) return false
  const values = rows.map((i) => numberAt(dataset, i, column))
  return values.every(Number.isInteger) && new Set(values).size === rows.length
}

function roleOf(dataset: Dataset, column: number, rows: number[]): Role {
  const { numbers, texts } = profileOf(dataset, column)
  if (numbers + texts === 0) return { unusable: 'it is empty' }
  if (dataset.faults[column] || (numbers > 0 && texts <= Math.max(1, SLIP_SHARE * rows.length))) return 'number'
  const example = dataset.texts[column]!.find(Boolean)!
  if (numbers >= texts) return { unusable: `it mixes numbers with text such as ${quote(example)}` }
  if (DATE_OR_TIME.test(example)) return { unusable: 'it holds dates or times' }
  const count = distinctValues(dataset, column, rows).length
  const isFew = count > 1 && count <= MOST_CATEGORIES && count <= Math.max(2, rows.length / 2)
  return isFew ? 'category' : { unusable: `it is text with ${countOf(count, 'different value')}` }
}

/** A first column of text is set aside as labels, but may be a category. */
export const isCandidate = ({ aside, texts }: Dataset, column: number): boolean => !aside.has(column) || column in texts

const defaultRole = (dataset: Dataset, column: number, rows: number[]): Role =>
  isIdentifier(dataset, column, rows) ? { unusable: 'it numbers the rows' } : roleOf(dataset, column, rows)

/** Which of these columns a linear model takes when none are named. */
export function defaultPredictors(dataset: Dataset, columns: number[]): Set<number> {
  const rows = [...Array(dataset.numbers.rows).keys()]
  return new Set(columns.filter((j) => isCandidate(dataset, j) && typeof defaultRole(dataset, j, rows) === 'string'))
}

/**
 * The columns that a linear model can use, and those among them that become indicators. An unusable column is left
 * out with a warning, unless the user `asked` for it.
 */
export function choosePredictors(
  dataset: Dataset,
  candidates: number[],
  asked: boolean,
  warnings: string[],
): { columns: number[]; indicators: number[] } {
  const rows = [...Array(dataset.numbers.rows).keys()]
  const indicators: number[] = []
  const columns = candidates.filter((column) => {
    const name = quote(columnName(dataset, column))
    const role = (asked ? roleOf : defaultRole)(dataset, column, rows)
    if (role === 'category') {
      indicators.push(column)
      const baseline = quote(distinctValues(dataset, column, rows)[0])
      warnings.push(placed(dataset.place, `${name} is text, and became a 0/1 column for each value but ${baseline}.`))
    }
    if (typeof role === 'string') return true
    if (asked) throw fileRefusal(dataset.place, `The column ${name} cannot be used: ${role.unusable}.`)
    warnings.push(placed(dataset.place, `The column ${name} was left out: ${role.unusable}.`))
    return false
  })
  if (columns.length === 0) throw fileRefusal(dataset.place, 'No column of numbers is left to predict the target from.')
  return { columns, indicators }
}
