import { TABLE_TEMPLATES, type OpenOptions } from '@shared/api/contract'
import type { Experiment, FileData } from '@shared/experiment/schema'
import { toDense } from '@shared/numeric/matrix'
import { matrixGame } from '@shared/report/templates/game'
import { linearModel, type ModelData } from '@shared/report/templates/linear-model'
import { LINEAR_MODELS, TEMPLATES } from '@shared/report/templates/table'
import type { LinearTemplate } from '@shared/report/templates/template'
import { flagHint } from '@shared/base/hints'
import { suggestion } from '@shared/base/text'
import { textAt, type Dataset } from '@shared/table/dataset'
import { fileRefusal, quote } from '@shared/table/messages'
import { columnList, defaultColumns, findColumns, referencesTo } from './data/columns'
import { readEntries, type Entry } from './data/entries'
import { twoClasses } from './data/extract'
import { candidatesOf, choosePredictors } from './data/predictors'
import { stemOf, type Opened } from './format'

function gameFrom({ dataset, spec: source }: Entry, options: OpenOptions, warnings: string[]): Experiment {
  const spec = { ...source, ...(options.columns && { columns: options.columns }) }
  const [{ matrix, rows, scales }] = readEntries([{ dataset, spec }], warnings)
  const { rowLabels, names } = dataset
  return matrixGame({
    name: `Matrix game of ${stemOf(spec.file)}`,
    payoffs: spec,
    shape: [matrix.rows, matrix.columns],
    rowNames: rowLabels === undefined ? undefined : rows.map((i) => textAt(dataset, i, rowLabels)),
    columnNames: names && scales.map(({ name }) => name),
  })
}

function targetOf(dataset: Dataset, { target }: OpenOptions): number {
  const column = target === undefined ? dataset.target : findColumns(dataset, [target])[0]
  if (column !== undefined) return column
  throw fileRefusal(
    dataset.place,
    `Name the column to predict${flagHint('target', 'COLUMN')}. The columns are: ${columnList(dataset)}.`,
  )
}

function featureSpec(
  { dataset, spec }: Entry,
  target: number | undefined,
  options: OpenOptions,
  assumptions: string[],
): FileData {
  const offered = options.columns ? findColumns(dataset, options.columns) : candidatesOf(dataset, assumptions)
  const candidates = offered.filter((j) => j !== target)
  const { columns, indicators } = choosePredictors(dataset, candidates, options.columns !== undefined, assumptions)
  const isAll = target !== undefined && target === dataset.target && columns.join() === defaultColumns(dataset).join()
  return {
    ...spec,
    ...(isAll ? { part: 'features' } : { columns: referencesTo(dataset, columns) }),
    ...(indicators.length > 0 && { indicators: referencesTo(dataset, indicators) }),
    standardize: true,
    ...(dataset.numbers.kind === 'sparse' && { center: false }),
  }
}

function modelFrom(
  template: LinearTemplate,
  [table, targetArray]: Entry[],
  options: OpenOptions,
  warnings: string[],
): Experiment {
  const { dataset, spec } = targetArray ?? table
  const target = targetArray ? 0 : targetOf(dataset, options)
  const assumptions: string[] = []
  const X = featureSpec(table, targetArray ? undefined : target, options, assumptions)
  warnings.push(...assumptions)
  const y = { ...spec }
  if (target === dataset.target) y.part = 'labels'
  else y.columns = referencesTo(dataset, [target])
  if (template.classifies) {
    y.positive = twoClasses(dataset, target, [...Array(dataset.numbers.rows).keys()])[1]
  } else {
    y.standardize = true
  }
  const [features, response] = readEntries(
    [
      { dataset: table.dataset, spec: X },
      { dataset, spec: y },
    ],
    warnings,
  )
  const values: ModelData['values'] = [features.matrix, toDense(response.matrix).values]
  const data = { source: stemOf(X.file), X, y, values, columns: features.scales, target: response.scales[0] }
  return { ...linearModel(template, data, options), ...(assumptions.length > 0 && { assumptions }) }
}

/** An experiment over what `readTemplateTables` gives. */
export function applyTemplate(tables: Entry[], options: OpenOptions): Opened {
  const [{ dataset }] = tables
  const { template } = options
  if (!template || template === 'control' || !Object.hasOwn(TEMPLATES, template)) {
    const cause = template
      ? `There is no template ${quote(template)}.${suggestion(template, TABLE_TEMPLATES)}`
      : 'This is a table.'
    const choices = `Choose a template${flagHint('template', 'NAME')}: ${TABLE_TEMPLATES.join(', ')}.`
    const targets = `All but a game need a column to predict${flagHint('target', 'COLUMN')}: ${columnList(dataset)}.`
    throw fileRefusal(dataset.place, `${cause} ${choices} ${targets}`)
  }
  const warnings = [...dataset.warnings]
  const experiment =
    template === 'game'
      ? gameFrom(tables[0], options, warnings)
      : modelFrom(LINEAR_MODELS[template], tables, options, warnings)
  return { experiment, warnings }
}
