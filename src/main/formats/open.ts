import type { FileKind, OpenOptions } from '@shared/api/contract'
import { flagHint } from '@shared/base/hints'
import { parseExperiment } from '@shared/experiment/validate'
import { fileRefusal } from '@shared/table/messages'
import { applyTemplate } from './apply-template'
import type { Entry } from './data/entries'
import type { Opened } from './format'
import { identify } from './formats'
import { isPlant, openPlant } from './readers/plant'
import { readTemplateTables } from './template-tables'

export const detectKind = (name: string, bytes: Uint8Array): FileKind => identify({ name, bytes }).format.kind

/** The same, but it tells a plant by its keys from other JSON files and archives. */
export async function kindOfUpload(name: string, bytes: Uint8Array): Promise<FileKind> {
  const source = identify({ name, bytes })
  return (await isPlant(source)) ? 'plant' : source.format.kind
}

/**
 * Any supported file as an experiment. One made from a table names that table, as `name`, for its data, and comes with
 * the `tables` as they were read.
 */
export async function openFile(
  name: string,
  bytes: Uint8Array,
  options: OpenOptions = {},
): Promise<Opened & { tables: Entry[] }> {
  const source = identify({ name, bytes })
  const { format, file } = source
  if (options.template ? options.template === 'control' : await isPlant(source)) {
    const { experiment, warnings } = await openPlant(source)
    return { experiment: parseExperiment(experiment), warnings, tables: [] }
  }
  if (!format.readData && (options.template || options.target))
    throw fileRefusal({ file: name }, `This is ${format.title}. A template and a target are only for tables.`)
  const tables = format.readData ? await readTemplateTables(source, options) : []
  const opened = format.readData ? applyTemplate(tables, options) : await format.readProblem?.(file, options)
  if (!opened) {
    const remedy = `Import it, or use it as your library${flagHint('library', name)}.`
    throw fileRefusal({ file: name }, `This is ${format.title}, not a problem. ${remedy}`)
  }
  const { experiment, warnings } = opened
  // A table is read again for each run, and repeats its warnings then. A program or a game is not.
  const isConverted = !format.readData && format.kind !== 'experiment' && warnings.length > 0
  return {
    experiment: parseExperiment(isConverted ? { ...experiment, assumptions: warnings } : experiment),
    warnings,
    tables,
  }
}
