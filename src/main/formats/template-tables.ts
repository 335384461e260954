import type { OpenOptions } from '@shared/api/contract'
import { readOptionsSchema } from '@shared/experiment/schema'
import { parseWith } from '@shared/experiment/schema-issues'
import { LIMITS } from '@shared/base/limits'
import { countOf } from '@shared/base/text'
import { numberedStrategies } from '@shared/table/labels'
import { checkLimit, fileRefusal, quote } from '@shared/table/messages'
import type { Entry } from './data/entries'
import { readDataset, type Identified } from './formats'

/** The file, with a spec that holds the options that it was read by. */
async function readWithSpec(source: Identified, options: OpenOptions): Promise<Entry> {
  const given = Object.entries(options).filter(([key, value]) => key in readOptionsSchema.shape && value !== undefined)
  const spec = { file: source.file.name, ...parseWith(readOptionsSchema, Object.fromEntries(given)) }
  const dataset = await readDataset(source, spec)
  // Each column becomes a variable, but for the target.
  checkLimit(dataset.place, dataset.numbers.columns - 1, 'variables', LIMITS.variables)
  const labelled = options.template === 'game' && !options.columns && numberedStrategies(dataset, spec)
  if (!labelled) return { spec, dataset }
  return readWithSpec(source, { ...options, ...labelled })
}

/** A template's table. If the target names another array of an archive, as y beside X, that array comes second. */
export async function readTemplateTables(source: Identified, options: OpenOptions): Promise<Entry[]> {
  const { key, target = '' } = options
  const keys = (await source.format.listKeys?.(source.file)) ?? []
  const others = keys.filter((other) => other !== target)
  if (!keys.includes(target) || key === target || others.length === 0) return [await readWithSpec(source, options)]
  const table = await readWithSpec(source, { ...options, key: key ?? (others.length === 1 ? others[0] : undefined) })
  const response = await readWithSpec(source, { ...options, key: target })
  const [{ rows }, found] = [table.dataset.numbers, response.dataset.numbers]
  if (found.rows === rows && found.columns === 1) return [table, response]
  const wanted = `one column of ${countOf(rows, 'row')}, like those of ${quote(table.spec.key!)}`
  throw fileRefusal(response.dataset.place, `A target must be ${wanted}, but this is ${found.rows} × ${found.columns}.`)
}
