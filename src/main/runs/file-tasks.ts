import { dirname, isAbsolute, join, normalize } from 'node:path'
import type { FileKind, FilePreview, OpenOptions } from '@shared/api/contract'
import type { Experiment, ReadOptions } from '@shared/experiment/schema'
import { parseExperiment } from '@shared/experiment/validate'
import { readUserFile } from '../formats/disk'
import type { Opened } from '../formats/format'
import { filesOf, inlineData } from '../formats/load-data'
import { detectKind, kindOfUpload, openFile } from '../formats/open'
import { previewFile } from '../formats/preview'
import { sha256 } from '../library/identity'
import { applyChanges } from './changes'
import { experimentText } from './experiment-text'
import { handOn, readSource } from './read-source'
import type { NamedFile, Source } from './source'

export interface PathRequest {
  path: string
  options?: OpenOptions
  /** As for `--set`. */
  changes?: string[]
  keepSweep: boolean
}

/** A file on the user's disk, with the data files that it names. */
async function openPath({ path, options, changes = [], keepSweep }: PathRequest): Promise<Source> {
  const bytes = readUserFile(path)
  const opened = await openFile(path, bytes, options)
  const hash = sha256(bytes)
  handOn(hash, opened.tables)
  const experiment = applyChanges(opened.experiment, changes)
  if (!keepSweep) delete experiment.sweep
  // The experiment made from a table names the table as the user did, from the working folder.
  const folder = detectKind(path, bytes) === 'experiment' ? dirname(path) : '.'
  const places = filesOf(experiment).map((name) => [name, isAbsolute(name) ? name : join(folder, name)])
  const hashOf = (place: string): string => (normalize(place) === normalize(path) ? hash : sha256(readUserFile(place)))
  const files = Object.fromEntries(places.map(([name, place]) => [name, hashOf(place)]))
  return { draft: { experiment, files }, paths: Object.fromEntries(places), warnings: opened.warnings }
}

/** Never looks for the files that the upload names. */
async function openUpload({
  file,
  options,
}: {
  file: NamedFile
  options: OpenOptions
}): Promise<Opened & { namesItself: boolean }> {
  const bytes = readUserFile(file.path)
  const { experiment, warnings, tables } = await openFile(file.name, bytes, options)
  handOn(sha256(bytes), tables)
  return { experiment, warnings, namesItself: filesOf(experiment).includes(file.name) }
}

/** The experiment if it is valid, and the names of its data files. */
function validate({ experiment: given, keepSweep }: { experiment: Experiment; keepSweep: boolean }): {
  experiment: Experiment
  names: string[]
} {
  if (!keepSweep) delete given.sweep
  const experiment = parseExperiment(given)
  return { experiment, names: filesOf(experiment) }
}

export const FILE_TASKS = {
  openPath,
  openUpload,
  kindOf: ({ name, path }: NamedFile): Promise<FileKind> => kindOfUpload(name, readUserFile(path)),
  preview: ({ file, options }: { file: NamedFile; options: ReadOptions }): Promise<FilePreview> =>
    previewFile(file.name, readUserFile(file.path), options),
  validate,
  /** The text of an experiment file that needs no other file. */
  standAlone: async (source: Source): Promise<string> => experimentText(inlineData(await readSource(source))),
}
