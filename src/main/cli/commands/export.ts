import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import { Refusal } from '@shared/base/refusal'
import { findId } from '../../library/find-id'
import type { Library } from '../../library/library'
import type { Pool } from '../../runs/pool'
import { ANSWER_TABLES, type AnswerTable } from '../../services/answer-tables'
import { exportRun, type ExportForm } from '../../services/exports'
import { inScratchFolder } from '../../services/scratch'
import { BlobStore } from '../../services/blob-store'
import { exportLibrary } from '../../services/transfer'
import { writeWhole } from '../../write-whole'
import { checkDestination } from '../destination'
import type { CommonFlags } from '../flags'
import { paragraph, print, printJson } from '../print/output'
import { withLibrary, withPool } from '../resources'

const CONTENTS = {
  experiment: 'the experiment, with its data,',
  json: 'the result and its curves',
  csv: 'the curves',
  solution: 'the solution',
  constraints: 'the constraints',
  fitted: 'the fitted values',
  primal: 'the primal solution',
  library: 'a library',
}

async function textOf(library: Library, id: string, form: ExportForm, pool: Pool, blobs: BlobStore): Promise<string> {
  if (!library.problems.has(id)) return exportRun(library.runs.detail(library.runs.find(id)), form, pool, blobs)
  if (form !== 'experiment') throw new Refusal(`${id} is a saved problem, which has no result. Export it as FILE.json.`)
  return pool.run('standAlone', await blobs.sourceOf(library.problems.open(id)))
}

/** A saved problem, a run, or a sweep with its runs. */
function idsOf({ problems, runs, connection }: Library, start: string): string[] {
  if (problems.has(start)) return [start]
  const { id } = findId(connection, start)
  return [id, ...runs.list({ sweepId: id }).runs.map((run) => run.id)]
}

async function writeLibrary(library: Library, id: string, file: string): Promise<void> {
  if (existsSync(file)) throw new Refusal(`${file} exists, and a library is never written over. Choose another name.`)
  await exportLibrary(library, file, id === 'library' ? undefined : idsOf(library, id))
}

type ExportFlags = CommonFlags & Partial<Record<'result' | AnswerTable, boolean>>

function formOf(id: string, file: string, flags: ExportFlags): ExportForm | 'library' {
  const extension = extname(file).toLowerCase()
  const [table, other] = [...ANSWER_TABLES, 'result' as const].filter((flag) => flags[flag])
  if (other) throw new Refusal(`--${table} and --${other} each write a file of their own. Give one of them.`)
  if (table && table !== 'result') {
    if (id === 'library' || extension !== '.csv')
      throw new Refusal(`--${table} writes a table of one run: subgrad export ID FILE.csv --${table}`)
    return table
  }
  if (id === 'library' || extension === '.sqlite') return 'library'
  return extension === '.csv' ? 'csv' : flags.result ? 'json' : 'experiment'
}

export default function exportCommand(id: string, file: string, flags: ExportFlags): Promise<void> {
  const form = formOf(id, file, flags)
  return withLibrary(flags, async (library) => {
    checkDestination(file, [library.path])
    if (form === 'library') await writeLibrary(library, id, file)
    else {
      const textIn = (folder: string): Promise<string> =>
        withPool(1, (pool) => textOf(library, id, form, pool, new BlobStore(folder, () => [library])))
      writeWhole(file, await inScratchFolder(textIn))
    }
    if (flags.json) printJson({ file, form })
    else print(paragraph(`Wrote ${CONTENTS[form]} to ${file}.`))
  })
}
