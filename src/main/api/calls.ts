import type { Calls } from '@shared/api/calls'
import type { Draft } from '@shared/api/contract'
import { LOCAL_SHELL } from '@shared/base/hints'
import { encodeJson } from '@shared/base/json'
import { Refusal } from '@shared/base/refusal'
import { chunksOnDisk } from '../library/files'
import { newId } from '../library/identity'
import type { Library } from '../library/library'
import { VERSION } from '../paths'
import type { Study } from '../runs/study-tasks'
import { attributeRun } from '../services/attribution'
import { listExamples } from '../services/examples'
import { keepFiles } from '../services/keep-files'
import { Plans } from '../services/plans'
import { importLibrary } from '../services/transfer'
import type { Workbench } from '../services/workbench'
import type { ArgumentOf } from './arguments'

/** A call whose result is null need give nothing. */
type Answer<Result> = [Result] extends [null] ? void : Result
export type Handlers = {
  [Name in keyof Calls]: (
    argument: ArgumentOf<Name>,
    library: Library,
  ) => Answer<ReturnType<Calls[Name]>> | Promise<Answer<ReturnType<Calls[Name]>>>
}

function openingCalls({
  questionPool,
  blobs,
}: Workbench): Pick<Handlers, 'listExamples' | 'openExample' | 'previewFile' | 'openFile'> {
  return {
    listExamples,
    async openExample({ id }) {
      const example = (await listExamples()).find((each) => each.id === id)
      if (!example) throw new Refusal(`There is no example "${id}".`)
      const { draft, paths } = await questionPool.run('openPath', { path: example.path, keepSweep: true })
      for (const [name, path] of Object.entries(paths)) await blobs.put(name, chunksOnDisk(path))
      return draft
    },
    previewFile: async ({ upload, options }) =>
      questionPool.run('preview', { file: await blobs.fileOf(upload), options }),
    async openFile({ upload, options }) {
      const file = await blobs.fileOf(upload)
      const { experiment, warnings, namesItself } = await questionPool.run('openUpload', { file, options })
      return { draft: { experiment, files: namesItself ? { [upload.name]: upload.hash } : {} }, warnings }
    },
  }
}

function attributionCalls(workbench: Workbench): Pick<Handlers, 'attributeRun' | 'stopAttributing'> {
  let latest: AbortController | undefined
  return {
    async attributeRun({ id }, library) {
      const { blobs, runPool: pool } = workbench
      latest?.abort()
      const { signal } = (latest = new AbortController())
      try {
        return await attributeRun(id, { library, blobs, pool }, signal)
      } catch (error) {
        if (signal.aborted) return null
        throw error
      }
    },
    stopAttributing: () => latest?.abort(),
  }
}

export function createCalls(workbench: Workbench): Handlers {
  const { activity, events, libraries, questionPool, blobs } = workbench
  const plans = new Plans(workbench)
  const studyOf = async (draft: Draft, library: Library): Promise<Study> =>
    workbench.studyOf(await workbench.sourceOf(draft), library)

  return {
    ...openingCalls(workbench),
    ...attributionCalls(workbench),
    about: () => ({ version: VERSION, workers: workbench.runPool.size, shell: LOCAL_SHELL }),

    check: async ({ draft }, library) => questionPool.run('check', await studyOf(draft, library)),
    plan: ({ draft, accuracy, key }, library) => plans.make(library, draft, accuracy, key),
    getPlanProgress: ({ key }) => plans.progressOf(key),
    stopPlan: ({ key }) => plans.stop(key),
    landscape: async ({ draft, points }, library) =>
      questionPool.run('landscape', { ...(await studyOf(draft, library)), points }),
    payoffs: async ({ draft }) => questionPool.run('payoffs', await workbench.sourceOf(draft)),
    fit: async ({ draft, solution }) =>
      questionPool.run('fit', { source: await workbench.sourceOf(draft), solution, forDrawing: true }),

    startRun: async ({ draft }, library) =>
      activity.startRun(library, { ...(await studyOf(draft, library)), tags: draft.tags }),
    startSolve: async ({ draft }, library) =>
      activity.startRun(library, { ...(await studyOf(draft, library)), tags: draft.tags, solve: {} }),
    startAudit: async ({ draft, log }, library) =>
      activity.startRun(library, { ...(await studyOf(draft, library)), log: await blobs.fileOf(log) }),
    stopRun: ({ id }, library) => activity.stopRun(library, id),
    listRuns: (query, library) => library.runs.list(query),
    listHistory: (query, library) => library.history(query),
    listRunIds: (query, library) => library.runs.ids(query),
    getRun: ({ id }, library) => library.runs.detail(id),
    annotateRun({ id, ...annotation }, library) {
      const run = library.runs.annotate(id, annotation)
      events.note(library, 'run', id)
      return run
    },
    tagRuns({ ids, add, remove }, library) {
      library.runs.tag(ids, add, remove)
      events.noteAll()
    },
    deleteRuns({ ids }, library) {
      library.runs.remove(ids)
      activity.stopOwnRuns(ids)
      events.noteAll()
    },
    restoreRuns({ ids }, library) {
      library.runs.restore(ids)
      events.noteAll()
    },

    startSweep: async ({ draft }, library) =>
      activity.startSweep(library, await workbench.sourceOf(draft, { keepSweep: true }), draft.tags),
    stopSweep: ({ id }, library) => activity.stopSweep(library, id),
    listSweeps: (_, library) => library.sweeps.list(),
    getSweep: ({ id }, library) => library.sweeps.detail(id),

    async saveProblem({ id = newId(), draft }, library) {
      const source = await blobs.sourceOf(draft)
      await keepFiles(library, source)
      events.noteAll()
      return library.problems.save(id, source.draft)
    },
    listProblems: (_, library) => library.problems.list(),
    openProblem: ({ id }, library) => library.problems.open(id),
    deleteProblem({ id }, library) {
      library.problems.remove(id)
      events.noteAll()
    },

    getPreference: ({ key }) => libraries.home.preferences.get(key),
    async setPreference({ key, value }) {
      libraries.home.preferences.set(key, value)
      // A draft survives a restart only with its uploads.
      for (const hash of new Set(encodeJson(value ?? null).match(/\b[0-9a-f]{64}\b/g))) {
        const path = await blobs.find(hash)
        if (path) await libraries.home.files.store(hash, 'An upload', () => chunksOnDisk(path))
      }
    },

    listLibraries: (_, library) => libraries.describe(library),
    switchLibrary({ name, create }) {
      const opened = libraries.switchTo(name, create)
      events.noteAll()
      return libraries.describe(opened)
    },
    importLibrary: async ({ upload }, library) =>
      importLibrary(await blobs.fileOf(upload), library).finally(() => events.noteAll()),
  }
}
