import type { FileKind, OpenOptions, Upload } from '@shared/api/contract'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { asError, call, upload } from '../api/client'
import { attachFiles } from '../components/files/draft-files'
import { importLibrary } from '../components/files/import-library'
import { useAction } from '../composables/use-action'
import { router } from '../router'
import { useDraftStore } from './draft'

export const DATA_KINDS: FileKind[] = ['table', 'matrix', 'libsvm']

/** Turns the files that a user drops or picks into a draft, asking whatever the file leaves open. */
export const useOpeningStore = defineStore('opening', () => {
  const drafts = useDraftStore()
  /** Data that waits for the user to say what problem to make of it. */
  const table = shallowRef<Upload>()
  const refused = shallowRef<{ upload: Upload; message: string }>()

  async function openInEditor(source: Upload, options: OpenOptions, companions: Upload[] = []): Promise<void> {
    const { draft, warnings } = await call('openFile', { upload: source, options })
    table.value = refused.value = undefined
    await drafts.edit(attachFiles(draft, companions), { warnings })
  }

  async function openOrExplain(source: Upload, options: OpenOptions = {}, companions: Upload[] = []): Promise<void> {
    try {
      await openInEditor(source, options, companions)
    } catch (thrown) {
      refused.value = { upload: source, message: asError(thrown).message }
    }
  }

  const opening = useAction(async (files: File[]) => {
    const uploads = await Promise.all(files.map(upload))
    if (uploads.every(({ kind }) => kind === 'library')) {
      for (const library of uploads) await importLibrary(library)
      return router.push('/history')
    }
    const experiments = uploads.filter(({ kind }) => kind === 'experiment')
    if (experiments.length === 1) return openOrExplain(experiments[0], {}, uploads)
    if (uploads.length > 1) throw new Error('Open one file at a time, or one experiment together with its data files.')
    if (DATA_KINDS.includes(uploads[0].kind)) table.value = uploads[0]
    else await openOrExplain(uploads[0])
  })

  return { table, refused, busy: computed(() => opening.busy), open: opening.run, openInEditor, openOrExplain }
})
