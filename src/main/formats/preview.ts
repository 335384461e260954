import type { FilePreview } from '@shared/api/contract'
import type { ReadOptions } from '@shared/experiment/schema'
import { columnName, profileOf, textAt } from '@shared/table/dataset'
import { defaultPredictors } from './data/predictors'
import { identify, readDataset } from './formats'

const ROWS = 20
const MOST_COLUMNS = 1000

/** Of an archive it lists the `keys`, and shows the first array unless one is chosen. */
export async function previewFile(name: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<FilePreview> {
  const source = identify({ name, bytes })
  const keys = await source.format.listKeys?.(source.file)
  const dataset = await readDataset(source, { ...options, key: options.key ?? keys?.[0] })
  const { numbers, target, sheets } = dataset
  const first = [...Array(Math.min(numbers.columns, MOST_COLUMNS)).keys()]
  const shown = target === undefined ? first : [target, ...first.filter((j) => j !== target)]
  const predictors = defaultPredictors(dataset, shown)
  const columns = shown.map((j) => {
    const { numbers, texts, missing } = profileOf(dataset, j)
    return {
      name: columnName(dataset, j),
      numeric: numbers > 0 && numbers >= texts,
      predicts: predictors.has(j),
      missing,
    }
  })
  const rows = Array.from({ length: Math.min(numbers.rows, ROWS) }, (_, i) => shown.map((j) => textAt(dataset, i, j)))
  const warnings = [...dataset.warnings, ...dataset.faults.flatMap((fault) => fault?.message ?? []).slice(0, 3)]
  if (shown.length < numbers.columns)
    warnings.push(`Only the first ${MOST_COLUMNS} columns are shown. Change the ticks, and only these are used.`)
  return { sheets, keys, columns, rowCount: numbers.rows, rows, warnings }
}
