import type { Draft } from '@shared/api/contract'
import { watchDebounced } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { call } from '../api/client'
import { start } from '../api/start'
import { notifyError, notifyWithUndo } from '../composables/notify'
import { router } from '../router'

interface Origin {
  /** The saved problem that the draft came from. */
  savedId?: string
  /** What the reader of its file had to say. */
  warnings?: string[]
}

interface DraftState extends Origin {
  draft: Draft
  /** Whether it holds edits that are in no run and no saved problem. */
  changed: boolean
}

const PREFERENCE = 'draft'
const SAVE_DELAY_MS = 300

/** The experiment in the editor. A draft is never mutated: each change replaces it, so big data is not tracked. */
export const useDraftStore = defineStore('draft', () => {
  const state = shallowRef<DraftState>()
  /** Counts the drafts opened, so that forms can start afresh with each. */
  const opened = shallowRef(0)
  const draft = computed(() => state.value?.draft)
  const warnings = computed(() => state.value?.warnings ?? [])

  async function restore(): Promise<void> {
    const saved = (await call('getPreference', { key: PREFERENCE })) as DraftState | null
    if (saved?.draft?.experiment?.problem) state.value = saved
    const remember = (value: unknown): unknown => call('setPreference', { key: PREFERENCE, value }).catch(notifyError)
    watchDebounced(state, remember, { debounce: SAVE_DELAY_MS })
  }

  function open(next: DraftState): void {
    state.value = next
    opened.value++
  }

  /** Makes `next` the draft. If that would lose edits, the user can take it back. */
  function replace(next: Draft, origin: Origin = {}): void {
    const previous = state.value
    open({ ...origin, draft: next, changed: false })
    if (previous?.changed) notifyWithUndo('This replaced a draft with unsaved changes.', () => open(previous))
  }

  async function edit(next: Draft, origin: Origin = {}): Promise<void> {
    replace(next, origin)
    await router.push('/editor')
  }

  function change(next: Draft): void {
    state.value = { ...state.value, draft: next, changed: true }
  }

  function markKept(kept: Draft, savedId = state.value?.savedId): void {
    if (kept === draft.value) state.value = { ...state.value, draft: kept, savedId, changed: false }
  }

  async function save(): Promise<void> {
    if (!state.value) return
    const { draft: saved, savedId } = state.value
    markKept(saved, (await call('saveProblem', { id: savedId, draft: saved })).id)
  }

  async function run(started: Draft): Promise<void> {
    const id = await start('run', started)
    if (!id) return
    markKept(started)
    await router.push(`/runs/${id}`)
  }

  /** With an `origin` the problem also becomes the draft, as one that has just been opened. */
  async function solve(started: Draft, origin?: Origin): Promise<void> {
    const id = await start('solve', started)
    if (!id) return
    if (origin) replace(started, origin)
    markKept(started)
    await router.push(`/runs/${id}`)
  }

  return { draft, warnings, opened, restore, replace, edit, change, save, run, solve }
})
