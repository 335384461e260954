import { countOf } from '@shared/base/text'
import { fileRefusal, placed, quote } from '@shared/table/messages'
import { columnName, numberAt, profileOf, type Dataset } from '@shared/table/dataset'
import { allColumns } from './columns'
import { distinctValues } from './extract'

/** Unless the user asks for a column, more values than this make it free text. */
const MOST_CATEGORIES = 100
const MOST_EMPTY_COLUMNS = 1000
/** Up to this share of text among numbers is taken for slips, which are refused. */
const SLIP_SHARE = 0.1
/** Row numbers rise by 1, but for this share of gaps that a filter may have left. */
const GAP_SHARE = 0.2
const DATE_OR_TIME = /^\d{1,4}([-./])\d{1,2}\1\d{1,4}|^(19|20)\d\d[-/](0?\d|1[0-2])$|^\d{1,2}:\d\d/
/** A band of counts, such as 3+, <5, 4-6 or "5 or more". */
const BAND = /^([<>≤≥]=? ?\d+|\d+ ?(\+|[-–] ?\d+| or \w+))$/
const ID_NAME = /(^|[\s_.-])(id|no|nr|index|row|rownames|obs)\.?$|^#$/i

type Role = 'number' | 'category' | { unusable: string }

/** Its name suggests it, and its values count up. */
function numbersTheRows(dataset: Dataset, column: number, rows: number[]): boolean {
  const name = columnName(dataset, column)
  if (!ID_NAME.test(name) && !/[a-z](Id|ID)$/.test(name)) return false
  const steps = rows.slice(1).map((i) => numberAt(dataset, i, column) - numberAt(dataset, i - 1, column))
  const rises = steps.every((step) => Number.isInteger(step) && step > 0)
  return rises && steps.filter((step) => step > 1).length <= GAP_SHARE * steps.length
}

function roleOf(dataset: Dataset, column: number, rows: number[], asked: boolean): Role {
  if (!asked && numbersTheRows(dataset, column, rows)) return { unusable: 'it numbers the rows' }
  const { numbers, fractions, texts } = profileOf(dataset, column)
  if (numbers + texts === 0) return { unusable: 'it is empty' }
  if (texts === 0 || dataset.faults[column]) return 'number'
  const example = dataset.texts[column]!.find(Boolean)!
  const count = distinctValues(dataset, column, rows).length
  // A value for each row would fit any target exactly.
  const most = Math.max(2, asked ? rows.length - 1 : Math.min(MOST_CATEGORIES, rows.length / 2))
  const isFew = count > 1 && count <= most
  if (isFew && fractions === 0 && dataset.texts[column]!.every((text) => BAND.test(text))) return 'category'
  if (numbers > 0 && texts <= Math.max(1, SLIP_SHARE * rows.length)) return 'number'
  if (numbers >= texts && !(asked && isFew && fractions === 0))
    return { unusable: `it mixes numbers with text such as ${quote(example)}` }
  if (DATE_OR_TIME.test(example) && !(asked && isFew)) return { unusable: 'it holds dates or times' }
  return isFew ? 'category' : { unusable: `it is text with ${countOf(count, 'different value')}` }
}

/** A first column of text is set aside as labels, but may be a category. */
const isCandidate = ({ aside, texts }: Dataset, column: number): boolean =>
  !aside.has(column) || texts[column] !== undefined

/** The columns to choose from when none are named. Features that are numbered by a hash leave most of theirs empty. */
export function candidatesOf(dataset: Dataset, warnings: string[]): number[] {
  const { numbers, place } = dataset
  if (numbers.kind === 'dense' || numbers.columns <= numbers.values.length + MOST_EMPTY_COLUMNS)
    return allColumns(dataset).filter((j) => isCandidate(dataset, j))
  const used = [...new Set(numbers.indices.toSorted())].filter((j) => isCandidate(dataset, j))
  const empty = numbers.columns - dataset.aside.size - used.length
  warnings.push(placed(place, `${countOf(empty, 'column')} with nothing but zeros were left out.`))
  return used
}

/** Which of these columns a linear model takes when none are named. */
export function defaultPredictors(dataset: Dataset, columns: number[]): Set<number> {
  const rows = [...Array(dataset.numbers.rows).keys()]
  return new Set(columns.filter((j) => isCandidate(dataset, j) && typeof roleOf(dataset, j, rows, false) === 'string'))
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
    const role = roleOf(dataset, column, rows, asked)
    if (role === 'category') indicators.push(column)
    if (typeof role === 'string') return true
    if (asked) throw fileRefusal(dataset.place, `The column ${name} cannot be used: ${role.unusable}.`)
    warnings.push(placed(dataset.place, `The column ${name} was left out: ${role.unusable}.`))
    return false
  })
  if (columns.length === 0) throw fileRefusal(dataset.place, 'No column of numbers is left to predict the target from.')
  return { columns, indicators }
}
