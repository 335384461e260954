import type { FileData } from '@shared/experiment/schema'
import type { Matrix } from '@shared/numeric/matrix'
import type { Scale } from '@shared/report/templates/template'
import { checkEntries, fileRefusal, listOf, placed, quote } from '@shared/table/messages'
import type { Dataset } from '@shared/table/dataset'
import { pickColumns } from './columns'
import { extract, featuresOf } from './extract'
import { completeRows } from './missing'
import { standardize } from './standardize'

/** An entry of `problem.data`, with the file that it names. */
export interface Entry {
  dataset: Dataset
  spec: FileData
}

export interface EntryValue {
  matrix: Matrix
  /** The rows of the dataset that were kept. */
  rows: number[]
  /** For each column of the matrix. */
  scales: Scale[]
}

function readEntry({ dataset, spec }: Entry, columns: number[], rows: number[], warnings: string[]): EntryValue {
  const { place } = dataset
  const features = featuresOf(dataset, columns, rows, spec, warnings)
  if (features.length === 0) throw fileRefusal(place, 'Its "indicators" have one value each, which leaves no column.')
  const raw = extract(dataset, features, rows, features.length === 1 && !spec.standardize)
  if (!spec.standardize)
    return { matrix: raw, rows, scales: features.map(({ name }) => ({ name, mean: 0, deviation: 1 })) }

  const center = spec.center ?? true
  if (center && raw.kind === 'sparse' && raw.columns > 1) {
    checkEntries(place, raw.rows * raw.columns)
    warnings.push(
      placed(place, 'Mean 0 makes sparse data dense. With "center": false it is only scaled, and stays sparse.'),
    )
  }
  const { matrix, means, deviations, constant } = standardize(raw, center, raw === dataset.numbers)
  if (constant.length > 0) {
    const names = listOf(
      constant.map((k) => quote(features[k].name)),
      5,
    )
    warnings.push(placed(place, `Constant, and so not scaled to deviation 1: ${names}.`))
  }
  return { matrix, rows, scales: features.map(({ name }, k) => ({ name, mean: means[k], deviation: deviations[k] })) }
}

/** Reads entries that come from the same table, and keeps their rows aligned. */
export function readEntries(entries: Entry[], warnings: string[]): EntryValue[] {
  const selections = entries.map(({ dataset, spec }) => ({
    dataset,
    columns: pickColumns(dataset, spec),
    missing: spec.missing,
  }))
  const rows = completeRows(selections, warnings)
  return entries.map((entry, k) => readEntry(entry, selections[k].columns, rows[k], warnings))
}
