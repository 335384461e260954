import { Refusal } from '@shared/base/refusal'
import { countOf, formatCount } from '@shared/base/text'
import { fingerprintOf, idOf } from '../../library/identity'
import type { Library } from '../../library/library'
import type { Merged } from '../../library/merge'
import { isDatabase } from '../../library/copy'
import type { Pool } from '../../runs/pool'
import { keepFiles } from '../../services/keep-files'
import { importLibrary } from '../../services/transfer'
import type { CommonFlags } from '../flags'
import { paragraph, print, printJson, warn } from '../print/output'
import { withLibrary, withPool } from '../resources'

interface Imported extends Merged {
  file: string
  kind: 'library' | 'experiment'
  /** An experiment's id as a saved problem. */
  id?: string
}

/** Its id follows from its contents, so that a second import finds it there. */
async function importExperiment(file: string, library: Library, pool: Pool): Promise<Imported> {
  const source = await pool.run('openPath', { path: file, keepSweep: true })
  source.warnings?.forEach(warn)
  const { name, description, sweep } = source.draft.experiment
  const id = idOf(fingerprintOf(source.draft, name, description, sweep))
  const isNew = !library.problems.has(id)
  if (isNew) {
    await keepFiles(library, source)
    library.problems.save(id, source.draft)
  }
  return { file, kind: 'experiment', id, added: Number(isNew), restored: 0, skipped: Number(!isNew) }
}

async function importFile(file: string, library: Library, pool: Pool): Promise<Imported> {
  if (!isDatabase(file)) return importExperiment(file, library, pool)
  return { file, kind: 'library', ...(await importLibrary({ name: file, path: file }, library)) }
}

function describe({ file, id, added, restored, skipped }: Imported): string {
  if (id) return `${file}: ${added ? 'saved' : 'the library held it already,'} as the problem ${id}.`
  const back = restored > 0 ? `, of which you had deleted ${formatCount(restored)}` : ''
  return `${file}: added ${countOf(added, 'run')}${back}${skipped > 0 ? `; the library held ${formatCount(skipped)} already` : ''}.`
}

/** One bad file does not keep the others out. */
export default async function importCommand(files: string[], flags: CommonFlags): Promise<void> {
  const imported: Imported[] = []
  const refusals: string[] = []
  await withLibrary(flags, (library) =>
    withPool(1, async (pool) => {
      for (const file of files) {
        try {
          imported.push(await importFile(file, library, pool))
        } catch (error) {
          if (!(error instanceof Refusal)) throw error
          refusals.push(error.message)
        }
      }
    }),
  )
  if (imported.length > 0 && flags.json) printJson(imported)
  else if (imported.length > 0) print(imported.map((each) => paragraph(describe(each))))
  if (refusals.length > 0) throw new Refusal(refusals.join('\n'))
}
