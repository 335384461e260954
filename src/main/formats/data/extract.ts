import { optionHint } from '@shared/base/hints'
import type { FileData } from '@shared/experiment/schema'
import { dense, forEachInRow, SparseBuilder, type Matrix } from '@shared/numeric/matrix'
import type { Refusal } from '@shared/base/refusal'
import { countOf } from '@shared/base/text'
import { checkEntries, fileRefusal, listOf, placed, quote } from '@shared/table/messages'
import { cellPlace, columnName, numberAt, profileOf, textAt, type Dataset } from '@shared/table/dataset'
import { findColumns, folded } from './columns'

/** A column of the result, and the column of the file that it is made from. */
export interface Feature {
  name: string
  column: number
  /** For text: the value that gives 1, folded, and what every other value gives. */
  coding?: { value: string; otherwise: number }
}

/** A column's different values in sorted order, whatever their case. */
export function distinctValues(dataset: Dataset, column: number, rows: number[]): string[] {
  const spellings = new Set(rows.map((i) => textAt(dataset, i, column)))
  spellings.delete('')
  const groups = [...Map.groupBy(spellings, folded)]
  return groups.sort(([a], [b]) => Number(a) - Number(b) || (a < b ? -1 : 1)).map(([, [first]]) => first)
}

/** The two values of a column of classes. */
export function twoClasses(dataset: Dataset, column: number, rows: number[]): string[] {
  const values = distinctValues(dataset, column, rows)
  if (values.length === 2) return values
  const found = `${countOf(values.length, 'value')}: ${listOf(values.map(quote), 6)}`
  throw fileRefusal(
    { ...cellPlace(dataset, 0, column), line: undefined },
    `Two classes are needed, but it has ${found}.`,
  )
}

/** The class of that name. A workbook's Booleans are read as 0 and 1, and answer to "false" and "true" as well. */
function positiveClass(classes: string[], name: string): string | undefined {
  if (classes.includes(name)) return name
  return classes.join() === '0,1' ? classes[['false', 'true'].indexOf(name)] : undefined
}

export function featuresOf(
  dataset: Dataset,
  columns: number[],
  rows: number[],
  spec: FileData,
  warnings: string[],
): Feature[] {
  const indicators = new Set(findColumns(dataset, spec.indicators ?? []))
  return columns.flatMap((column): Feature[] => {
    const name = columnName(dataset, column)
    if (spec.positive !== undefined) {
      const classes = twoClasses(dataset, column, rows)
      const value = positiveClass(classes.map(folded), folded(spec.positive))
      if (value === undefined)
        throw fileRefusal(dataset.place, `${quote(name)} never has the "positive" value ${quote(spec.positive)}.`)
      const [positive, negative] = folded(classes[0]) === value ? classes : classes.toReversed()
      if (positive !== '1')
        warnings.push(placed(dataset.place, `The class ${quote(positive)} is +1, and ${quote(negative)} is −1.`))
      return [{ name, column, coding: { value, otherwise: -1 } }]
    }
    if (!indicators.has(column)) return [{ name, column }]
    const [baseline = '', ...others] = distinctValues(dataset, column, rows)
    warnings.push(
      placed(
        dataset.place,
        `${quote(name)} became a 0/1 column for each value but ${quote(baseline)}, which is the baseline.`,
      ),
    )
    return others.map((value) => ({
      name: `${name} = ${value}`,
      column,
      coding: { value: folded(value), otherwise: 0 },
    }))
  })
}

function notANumber(dataset: Dataset, row: number, column: number): Refusal {
  const text = textAt(dataset, row, column)
  const place = cellPlace(dataset, row, column)
  if (!Number.isNaN(numberAt(dataset, row, column)))
    return fileRefusal(place, 'This value is infinite. Only a single column of bounds may be.')
  let hint = ''
  if (profileOf(dataset, column).numbers === 0) hint = ' The whole column is text: leave it out of "columns".'
  else if (row === 0 && !dataset.names)
    hint = ` If this row names the columns, read it as the header${optionHint('header', true)}.`
  return fileRefusal(place, `${quote(text)} is not a number.${hint}`)
}

function extractSparse(numbers: Matrix, features: Feature[], rows: number[]): Matrix {
  const positions = Map.groupBy(features.keys(), (k) => features[k].column)
  const builder = new SparseBuilder(features.length, features.length > 1 ? numbers.values.length : rows.length)
  for (const i of rows) {
    forEachInRow(numbers, i, (j, value) => positions.get(j)?.forEach((k) => builder.add(k, value)))
    builder.endRow()
  }
  return builder.build()
}

/** The numbers of the given rows, none of which may lack a value. It may be the dataset's own matrix. */
export function extract(dataset: Dataset, features: Feature[], rows: number[], allowInfinite: boolean): Matrix {
  const { numbers } = dataset
  const fault = features.find(({ column, coding }) => !coding && dataset.faults[column])
  if (fault) throw dataset.faults[fault.column]
  const isPlain = features.every(({ coding }) => !coding)
  const isWhole =
    isPlain &&
    rows.length === numbers.rows &&
    features.length === numbers.columns &&
    features.every(({ column }, k) => column === k)
  if (isWhole && ![NaN, Infinity, -Infinity].some((value) => numbers.values.includes(value))) return numbers
  if (numbers.kind === 'sparse' && isPlain) return extractSparse(numbers, features, rows)

  checkEntries(dataset.place, rows.length * features.length)
  const result = isWhole ? numbers : dense(rows.length, features.length)
  let at = 0
  for (const row of rows) {
    for (const { column, coding } of features) {
      let value = numberAt(dataset, row, column)
      if (coding) value = folded(textAt(dataset, row, column)) === coding.value ? 1 : coding.otherwise
      if (allowInfinite ? Number.isNaN(value) : !Number.isFinite(value)) throw notANumber(dataset, row, column)
      result.values[at++] = value
    }
  }
  return result
}
