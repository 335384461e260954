import type { Draft } from '@shared/api/contract'
import { queryEntries } from '../library/history'
import { newId } from '../library/identity'
import type { Library } from '../library/library'
import { keepFiles } from '../services/keep-files'
import { importLibrary } from '../services/transfer'
import type { Workbench } from '../services/workbench'
import type { Handlers } from './handlers'

// prettier-ignore
type HistoryCall =
  | 'listRuns' | 'listHistory' | 'listEntries' | 'getRun' | 'annotateRun' | 'tagRuns'
  | 'deleteRuns' | 'restoreRuns' | 'eraseRuns' | 'listDeleted' | 'listSweeps' | 'getSweep' | 'renameSweep'
  | 'listLibraries' | 'switchLibrary' | 'importLibrary'

export function historyCalls({ activity, events, libraries, blobs }: Workbench): Pick<Handlers, HistoryCall> {
  function told<T>(result: T): T {
    events.noteAll()
    return result
  }

  return {
    listRuns: (query, { runs }) => runs.list(query),
    listHistory: (query, library) => library.history(query),
    listEntries: ({ ids, ...query }, { connection }) => queryEntries(connection, query, ids),
    getRun: ({ id }, { runs }) => runs.detail(id),
    annotateRun({ id, ...annotation }, library) {
      const run = library.runs.annotate(id, annotation)
      events.note(library, 'run', id)
      return run
    },
    tagRuns: ({ ids, add, remove }, library) => told(library.tag(ids, add, remove)),
    async deleteRuns({ ids }, library) {
      const deleted = told(library.trash.put(ids))
      await activity.stopDeleted(library, deleted)
      return deleted
    },
    restoreRuns: ({ ids }, { trash }) => told(trash.restore(ids)),
    eraseRuns: ({ ids }, { trash }) => told(trash.erase(ids)),
    listDeleted: (page, { trash }) => trash.list(page),

    listSweeps: (_, { sweeps }) => sweeps.list(),
    getSweep: ({ id }, { sweeps }) => sweeps.detail(id),
    renameSweep: ({ id, name }, { sweeps }) => told(sweeps.rename(id, name)),

    listLibraries: (_, library) => libraries.describe(library),
    switchLibrary: ({ name, create }) => told(libraries.describe(libraries.switchTo(name, create))),
    importLibrary: async ({ upload }, library) =>
      importLibrary(await blobs.fileOf(upload), library).finally(() => events.noteAll()),
  }
}

type SavingCall =
  | `${'save' | 'open' | 'delete'}${'Problem' | 'Draft'}`
  | `${'save' | 'delete'}Figure`
  | `list${'Problems' | 'Drafts' | 'Figures'}`
  | `${'get' | 'set'}Preference`

export function savingCalls({ events, libraries: { home }, blobs }: Workbench): Pick<Handlers, SavingCall> {
  /** The draft, with those of its files that the library now holds. */
  async function withFilesIn(library: Library, draft: Draft): Promise<Draft> {
    const source = await blobs.sourceOf(draft)
    await keepFiles(library, source)
    return { ...draft, files: source.draft.files }
  }

  return {
    async saveProblem({ id, draft }, library) {
      const kept = await withFilesIn(library, draft)
      const { problems } = library
      const isRenamed = id && problems.has(id) && problems.open(id).experiment.name !== draft.experiment.name
      events.noteAll()
      return problems.save(id && !isRenamed ? id : newId(), kept)
    },
    listProblems: (_, { problems }) => problems.list(),
    openProblem: ({ id }, { problems }) => problems.open(id),
    deleteProblem({ id }, { problems }) {
      problems.remove(id)
      events.noteAll()
    },

    saveFigure: ({ id = newId(), ...figure }, { figures }) => figures.save({ id, ...figure }),
    listFigures: (_, { figures }) => figures.list(),
    deleteFigure: ({ id }, { figures }) => figures.remove(id),

    saveDraft: async ({ id, state }) => home.drafts.save(id, { ...state, draft: await withFilesIn(home, state.draft) }),
    openDraft: ({ id }) => home.drafts.open(id),
    listDrafts: () => home.drafts.listChanged(),
    deleteDraft: ({ id }) => home.drafts.remove(id),

    getPreference: ({ key }) => home.preferences.get(key),
    setPreference: ({ key, value }) => home.preferences.set(key, value),
  }
}
