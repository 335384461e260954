import type { Draft, FileKind, OpenOptions, Upload } from '@shared/api/contract'
import { flagHint } from '@shared/base/hints'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { asError, call, upload } from '../api/client'
import { attachFiles } from '../components/files/draft-files'
import { importLibrary } from '../components/files/import-library'
import { useAction } from '../composables/use-action'
import { router } from '../router'
import { useDraftStore } from './draft'

export const DATA_KINDS: FileKind[] = ['table', 'matrix', 'libsvm']

/** To get the answer, or to set up a run in the editor. */
export type Purpose = 'solve' | 'study'

interface Opened {
  draft: Draft
  warnings: string[]
}

/** What the user is being asked: what to make of data, what to do with a problem, or to note a refusal. */
type Question = { upload: Upload } & (
  { kind: 'table' } | ({ kind: 'problem' } & Opened) | { kind: 'refused'; message: string; canRelax: boolean }
)

/** Turns the files that a user drops or picks into a draft, asking whatever the file leaves open. */
export const useOpeningStore = defineStore('opening', () => {
  const drafts = useDraftStore()
  const question = shallowRef<Question>()

  async function proceed({ draft, warnings }: Opened, purpose: Purpose): Promise<void> {
    await (purpose === 'solve' ? drafts.solve(draft, { warnings }) : drafts.edit(draft, { warnings }))
    question.value = undefined
  }

  /** A plant goes to the view that makes its controller, which keeps the question that it was asking. */
  async function openPlant(source: Upload): Promise<void> {
    const { draft, warnings } = await call('openFile', { upload: source, options: { template: 'control' } })
    drafts.replace(draft, { warnings })
    const { path, query } = router.currentRoute.value
    await router.push({ path: '/device', query: { ...(path === '/device' && query), problem: 'editor' } })
  }

  /** An experiment sets up a run already, so it goes to the editor, which can solve it too. */
  async function openOrExplain(source: Upload, options: OpenOptions = {}, companions: Upload[] = []): Promise<void> {
    try {
      if (source.kind === 'plant') return await openPlant(source)
      const { draft, warnings } = await call('openFile', { upload: source, options })
      if (source.kind === 'experiment') await proceed({ draft: attachFiles(draft, companions), warnings }, 'study')
      else question.value = { kind: 'problem', upload: source, draft, warnings }
    } catch (thrown) {
      const { message, cause } = asError(thrown)
      question.value = { kind: 'refused', upload: source, message, canRelax: String(cause).includes(flagHint('relax')) }
    }
  }

  /** Whether the editor is asking for a data file of this name. */
  const isAwaited = (file: Upload): boolean =>
    router.currentRoute.value.path === '/editor' && !!drafts.draft && attachFiles(drafts.draft, [file]) !== drafts.draft

  const opening = useAction(async (files: File[]) => {
    const uploads = await Promise.all(files.map(upload))
    if (uploads.every(({ kind }) => kind === 'library')) {
      for (const library of uploads) await importLibrary(library)
      return router.push('/history')
    }
    const experiments = uploads.filter(({ kind }) => kind === 'experiment')
    if (experiments.length === 1) return openOrExplain(experiments[0], {}, uploads)
    if (uploads.length > 1) throw new Error('Open one file at a time, or one experiment together with its data files.')
    if (isAwaited(uploads[0])) drafts.change(attachFiles(drafts.draft!, uploads))
    else if (DATA_KINDS.includes(uploads[0].kind)) question.value = { kind: 'table', upload: uploads[0] }
    else await openOrExplain(uploads[0])
  })

  return { question, busy: computed(() => opening.busy), open: opening.run, proceed, openOrExplain, openPlant }
})
