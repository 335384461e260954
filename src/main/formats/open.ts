import type { FileKind, OpenOptions } from '@shared/api/contract'
import { parseExperiment } from '@shared/experiment/validate'
import { applyTemplate } from './apply-template'
import type { Opened } from './format'
import { identify } from './formats'
import { fileRefusal } from './messages'

export const detectKind = (name: string, bytes: Uint8Array): FileKind => identify({ name, bytes }).format.kind

/** Any supported file as an experiment. One made from a table names that table, as `name`, for its data. */
export async function openFile(name: string, bytes: Uint8Array, options: OpenOptions = {}): Promise<Opened> {
  const { format, file } = identify({ name, bytes })
  if (!format.readData && (options.template || options.target))
    throw fileRefusal({ file: name }, `This is ${format.title}. A template and a target are only for tables.`)
  const opened = format.readData
    ? applyTemplate(await format.readData(file, options), options)
    : await format.readProblem?.(file, options)
  if (!opened)
    throw fileRefusal({ file: name }, `This is ${format.title}, not a problem. Import it, or open it with --library.`)
  return { experiment: parseExperiment(opened.experiment), warnings: opened.warnings }
}
