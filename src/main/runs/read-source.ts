import type { DataValue, Input } from '@shared/experiment/input'
import { parseExperiment } from '@shared/experiment/validate'
import { Refusal } from '@shared/base/refusal'
import { dense } from '@shared/numeric/matrix'
import type { Entry } from '../formats/data/entries'
import { readUserFile } from '../formats/disk'
import { loadInput } from '../formats/load-data'
import { changedMeanwhile } from '../library/files'
import { sha256 } from '../library/identity'
import type { PackedArray, Source } from './source'

const LARGE_FILE = 2 ** 20

/** The data that this worker read last. The runs of a sweep share theirs, and so do an editor's checks. */
let latest: (Omit<Input, 'experiment'> & { key: string }) | undefined

/** The tables that a template has just read from the file with that hash, so that its run need not read them again. */
let handedOn: { hash: string; tables: Entry[] } | undefined

export function handOn(hash: string, tables: Entry[]): void {
  handedOn = { hash, tables }
}

/** They serve once, since the run keeps only the columns that it uses. */
function takeHandedOn({ draft, paths }: Source): Entry[] {
  const { hash, tables = [] } = handedOn ?? {}
  handedOn = undefined
  return tables.filter(({ spec: { file } }) => Object.hasOwn(paths, file) && draft.files[file] === hash)
}

function readNamedFile({ draft, paths }: Source, name: string): Uint8Array {
  if (!Object.hasOwn(paths, name)) {
    const reason = 'This file has not been added. The workbench reads only the files that you drop in or pick.'
    throw new Refusal(`${name}: ${reason}`, { field: 'problem.data', file: name }, reason)
  }
  const bytes = readUserFile(paths[name])
  if (sha256(bytes) !== draft.files[name]) throw changedMeanwhile(name)
  return bytes
}

/**
 * Frees a large file's bytes now, since a run allocates too little to bring on a collection. A small file may share its
 * buffer with others. Node 20 has no `transfer`.
 */
function release({ buffer, length }: Uint8Array): void {
  if (length > LARGE_FILE) (buffer as ArrayBuffer).transfer?.(0)
}

/** A matrix is copied to where the kernels can read it. */
function unpack({ columns, values }: PackedArray): DataValue {
  if (columns === 1) return values
  const matrix = dense(values.length / columns, columns)
  matrix.values.set(values)
  return matrix
}

/** Checks the experiment and reads its data. */
export async function readSource(source: Source): Promise<Input> {
  const experiment = parseExperiment(source.draft.experiment)
  const key = sha256(JSON.stringify([experiment.problem.data, source.draft.files, Object.keys(source.paths)]))
  const known = takeHandedOn(source)
  if (latest?.key !== key) {
    // Let go of the old data before the new takes memory.
    latest = undefined
    const files: Uint8Array[] = []
    const read = (name: string): Uint8Array => {
      const bytes = readNamedFile(source, name)
      files.push(bytes)
      return bytes
    }
    const { data, warnings, rows } = await loadInput(experiment, read, known)
    files.forEach(release)
    latest = { key, data, warnings, rows }
  }
  const warnings = new Set([experiment.assumptions ?? [], source.warnings ?? [], latest.warnings].flat())
  const arrays = Object.entries(source.arrays ?? {}).map(([name, array]) => [name, unpack(array)])
  return {
    experiment,
    data: { ...latest.data, ...Object.fromEntries(arrays) },
    rows: latest.rows,
    warnings: [...warnings],
  }
}
