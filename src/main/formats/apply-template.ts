import { TEMPLATE_NAMES, type OpenOptions } from '@shared/api/contract'
import { readOptionsSchema, type Experiment, type FileData } from '@shared/experiment/schema'
import { parseWith } from '@shared/experiment/schema-issues'
import { matrixGame } from '@shared/report/templates/game'
import { linearModel } from '@shared/report/templates/linear-model'
import { LINEAR_MODELS, TEMPLATES } from '@shared/report/templates/table'
import type { LinearTemplate } from '@shared/report/templates/template'
import { suggestion } from '@shared/base/text'
import { allColumns, columnList, defaultColumns, findColumns, referencesTo } from './data/columns'
import { textAt, type Dataset } from './data/dataset'
import { readEntries } from './data/entries'
import { twoClasses } from './data/extract'
import { choosePredictors, isCandidate } from './data/predictors'
import { stemOf, type Opened } from './format'
import { fileRefusal, placed, quote } from './messages'

/** The file with the options that it was read by. */
function sourceOf({ place }: Dataset, options: OpenOptions): FileData {
  const given = Object.entries(options).filter(([key, value]) => key in readOptionsSchema.shape && value !== undefined)
  return { file: place.file, ...parseWith(readOptionsSchema, Object.fromEntries(given)) }
}

function gameFrom(dataset: Dataset, options: OpenOptions, warnings: string[]): Experiment {
  const spec = { ...sourceOf(dataset, options), ...(options.columns && { columns: options.columns }) }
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
  throw fileRefusal(dataset.place, `Name the column to predict with --target. The columns are: ${columnList(dataset)}.`)
}

function featureSpec(dataset: Dataset, target: number, options: OpenOptions, warnings: string[]): FileData {
  const usual = allColumns(dataset).filter((j) => isCandidate(dataset, j))
  const candidates = (options.columns ? findColumns(dataset, options.columns) : usual).filter((j) => j !== target)
  const { columns, indicators } = choosePredictors(dataset, candidates, options.columns !== undefined, warnings)
  const isAll = target === dataset.target && columns.join() === defaultColumns(dataset).join()
  return {
    ...sourceOf(dataset, options),
    ...(isAll ? { part: 'features' } : { columns: referencesTo(dataset, columns) }),
    ...(indicators.length > 0 && { indicators: referencesTo(dataset, indicators) }),
    standardize: true,
    ...(dataset.numbers.kind === 'sparse' && { center: false }),
  }
}

function modelFrom(template: LinearTemplate, dataset: Dataset, options: OpenOptions, warnings: string[]): Experiment {
  const target = targetOf(dataset, options)
  const X = featureSpec(dataset, target, options, warnings)
  const y = sourceOf(dataset, options)
  if (target === dataset.target) y.part = 'labels'
  else y.columns = referencesTo(dataset, [target])
  if (template.classifies) {
    const [negative, positive] = twoClasses(dataset, target, [...Array(dataset.numbers.rows).keys()])
    y.positive = positive
    if (positive !== '1')
      warnings.push(placed(dataset.place, `The class ${quote(positive)} is +1, and ${quote(negative)} is −1.`))
  } else {
    y.standardize = true
  }
  const [features, response] = readEntries(
    [X, y].map((spec) => ({ dataset, spec })),
    warnings,
  )
  const data = { source: stemOf(X.file), X, y, columns: features.scales, target: response.scales[0] }
  return linearModel(template, data, options)
}

/** An experiment over a table. */
export function applyTemplate(dataset: Dataset, options: OpenOptions): Opened {
  const { template } = options
  if (!template || !Object.hasOwn(TEMPLATES, template)) {
    const cause = template
      ? `There is no template ${quote(template)}.${suggestion(template, TEMPLATE_NAMES)}`
      : 'This is a table.'
    const choices = `Choose a --template (${TEMPLATE_NAMES.join(', ')}) and, but for a game, a --target`
    throw fileRefusal(dataset.place, `${cause} ${choices} (${columnList(dataset)}).`)
  }
  const warnings = [...dataset.warnings]
  const experiment =
    template === 'game'
      ? gameFrom(dataset, options, warnings)
      : modelFrom(LINEAR_MODELS[template], dataset, options, warnings)
  return { experiment, warnings }
}
