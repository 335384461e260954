import { normalize } from 'node:path'
import { isRecord } from '@shared/base/json'
import type { DataValue, Input, RowPlaces } from '@shared/experiment/input'
import { readOptionsSchema, type DataSpec, type Experiment, type FileData } from '@shared/experiment/schema'
import { lineOf, textAt, type Dataset } from '@shared/table/dataset'
import { readEntries, type Entry } from './data/entries'
import { fromInline, toInline, vectorOrMatrix } from './data/inline'
import { identify, readDataset } from './formats'

const isFileData = (spec: DataSpec): spec is FileData => typeof spec === 'object' && 'file' in spec

function filesWithin(value: unknown): string[] {
  if (!isRecord(value)) return []
  return typeof value.file === 'string' ? [value.file] : Object.values(value).flatMap(filesWithin)
}

/** The data files that an experiment names, also in its sweep. */
export function filesOf({ problem, sweep = {} }: Experiment): string[] {
  const swept = Object.entries(sweep).flatMap(([path, values]) =>
    /^problem\.data\.[^.]+\.file$/.test(path) ? values.map(String) : values.flatMap(filesWithin),
  )
  return [...new Set([...filesWithin(problem.data), ...swept])]
}

/** The same for two specs that read one file in one way. */
const readingKey = (spec: FileData): string =>
  JSON.stringify([normalize(spec.file), ...readOptionsSchema.keyof().options.map((option) => spec[option])])

/** Reads each file once for each way to read it. */
function datasetCache(readFile: (name: string) => Uint8Array, known: Entry[]): (spec: FileData) => Promise<Dataset> {
  const datasets = new Map(known.map(({ spec, dataset }) => [readingKey(spec), dataset]))
  return async (spec) => {
    const key = readingKey(spec)
    if (!datasets.has(key))
      datasets.set(key, await readDataset(identify({ name: spec.file, bytes: readFile(spec.file) }), spec))
    return datasets.get(key)!
  }
}

/** The same for datasets whose rows belong together: one sheet, or the equally long arrays of an archive. */
const tableKey = ({ place, numbers }: Dataset): string =>
  JSON.stringify([normalize(place.file), place.sheet, place.key && numbers.rows])

function placesOf(dataset: Dataset, rows: number[]): RowPlaces {
  const { place, names, rowLabels: column } = dataset
  const labels = column !== undefined && {
    name: names?.[column] || 'label',
    values: rows.map((i) => textAt(dataset, i, column)),
  }
  return { unit: place.lineWord ?? 'line', numbers: rows.map((i) => lineOf(dataset, i)), ...(labels && { labels }) }
}

/** Reads all of `problem.data` into numbers. `readFile` decides which files may be named, and `known` have been read. */
export async function loadInput(
  experiment: Experiment,
  readFile: (name: string) => Uint8Array,
  known: Entry[] = [],
): Promise<Input> {
  const specs = Object.entries(experiment.problem.data ?? {})
  const datasetOf = datasetCache(readFile, known)
  const values = new Map<string, DataValue>()
  const entries: (Entry & { name: string })[] = []
  for (const [name, spec] of specs) {
    if (isFileData(spec)) entries.push({ name, spec, dataset: await datasetOf(spec) })
    else values.set(name, fromInline(spec))
  }
  const warnings = entries.flatMap(({ dataset }) => dataset.warnings)
  const tables = Map.groupBy(entries, ({ dataset }) => tableKey(dataset))
  let rows: RowPlaces | undefined
  for (const group of tables.values())
    for (const [k, value] of readEntries(group, warnings).entries()) {
      values.set(group[k].name, vectorOrMatrix(value.matrix))
      if (group[k].name === 'y') rows = placesOf(group[k].dataset, value.rows)
    }
  const data = Object.fromEntries(specs.map(([name]) => [name, values.get(name)!]))
  return { experiment, data, rows, warnings: [...new Set(warnings)] }
}

/** The same experiment, with the numbers that were read in place of each file. */
export function inlineData({ experiment, data }: Input): Experiment {
  const { problem } = experiment
  if (!problem.data) return experiment
  const specs = Object.entries(problem.data).map(([name, spec]) => [
    name,
    isFileData(spec) ? toInline(data[name]) : spec,
  ])
  return { ...experiment, problem: { ...problem, data: Object.fromEntries(specs) } }
}
