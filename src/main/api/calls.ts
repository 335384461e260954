import type { Draft } from '@shared/api/contract'
import { LOCAL_SHELL } from '@shared/base/hints'
import { Refusal } from '@shared/base/refusal'
import { chunksOnDisk } from '../library/files'
import type { Library } from '../library/library'
import { VERSION } from '../paths'
import type { Source } from '../runs/source'
import type { Study } from '../runs/study-tasks'
import { attributeRun } from '../services/attribution'
import { listExamples } from '../services/examples'
import { sweepIdOf } from '../services/live-sweep'
import { Plans } from '../services/plans'
import type { Workbench } from '../services/workbench'
import type { Handlers } from './handlers'
import { historyCalls, savingCalls } from './library-calls'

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
  const { activity, questionPool, blobs } = workbench
  const plans = new Plans(workbench)
  const sweptSourceOf = (draft: Draft): Promise<Source> => workbench.sourceOf(draft, { keepSweep: true })
  const studyOf = async (draft: Draft, library: Library): Promise<Study> =>
    workbench.studyOf(await workbench.sourceOf(draft), library)

  return {
    ...openingCalls(workbench),
    ...attributionCalls(workbench),
    ...historyCalls(workbench),
    ...savingCalls(workbench),
    about: () => ({ version: VERSION, workers: workbench.runPool.size, shell: LOCAL_SHELL }),

    check: async ({ draft }, library) => questionPool.run('check', await studyOf(draft, library)),
    plan: ({ draft, accuracy, key }, library) => plans.make(library, draft, accuracy, key),
    getPlanProgress: ({ key }) => plans.progressOf(key),
    stopPlan: ({ key }) => plans.stop(key),
    landscape: async ({ draft, points }, library) =>
      questionPool.run('landscape', { ...(await studyOf(draft, library)), points }),
    payoffs: async ({ draft }) => questionPool.run('payoffs', await workbench.sourceOf(draft)),
    codegen: async ({ draft, ...request }) =>
      questionPool.run('codegen', { source: await workbench.sourceOf(draft), request }),
    fit: async ({ draft, solution }) =>
      questionPool.run('fit', { source: await workbench.sourceOf(draft), solution, forDrawing: true }),

    startRun: async ({ draft }, library) =>
      activity.startRun(library, { ...(await studyOf(draft, library)), tags: draft.tags }),
    startSolve: async ({ draft }, library) =>
      activity.startRun(library, { ...(await studyOf(draft, library)), tags: draft.tags, solve: {} }),
    startAudit: async ({ draft, log }, library) =>
      activity.startRun(library, { ...(await studyOf(draft, library)), log: await blobs.fileOf(log) }),
    stopRun: ({ id }, library) => activity.stopRun(library, id),

    startSweep: async ({ draft }, library) =>
      activity.startSweep(library, { source: await sweptSourceOf(draft), useReference: true, tags: draft.tags }),
    async resumeSweep({ id }, library) {
      const source = await sweptSourceOf(library.sweeps.detail(id).draft)
      // Only its id tells whether a terminal started it with --no-reference.
      return activity.startSweep(library, { source, useReference: sweepIdOf(source.draft, false) !== id })
    },
    stopSweep: ({ id }, library) => activity.stopSweep(library, id),
  }
}
