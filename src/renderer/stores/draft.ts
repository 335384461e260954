import type { Draft, DraftState } from '@shared/api/contract'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { call } from '../api/client'
import { start } from '../api/start'
import { notifyWithUndo } from '../composables/notify'
import { router } from '../router'
import { createSender, handOverReloads, type TabDraft } from './draft-keeper'

type Origin = Pick<DraftState, 'savedId' | 'warnings'>

/** The experiment in the editor. A draft is never mutated: each change replaces it, so big data is not tracked. */
export const useDraftStore = defineStore('draft', () => {
  const held = shallowRef<TabDraft>()
  /** Counts the drafts opened, so that forms can start afresh with each. */
  const opened = shallowRef(0)
  const draft = computed(() => held.value?.state.draft)
  const warnings = computed(() => held.value?.state.warnings ?? [])
  const send = createSender()
  const beforeReload = handOverReloads(() => held.value)

  /** Finds what this tab had before a reload. A new tab starts from a copy of the latest draft. */
  async function restore(): Promise<void> {
    const { id = crypto.randomUUID(), copyOf, state } = beforeReload
    const found = state ? { id, state } : await call('openDraft', { id: copyOf ?? beforeReload.id })
    if (!found) return
    if (beforeReload.id && !copyOf) void keep({ id, state: found.state })
    else held.value = { id, state: found.state, copyOf: copyOf ?? found.id }
  }

  function keep(next: TabDraft): Promise<void> {
    held.value = next
    return send(next)
  }

  function update(changes: Partial<DraftState>): void {
    const { id, state } = held.value!
    void keep({ id, state: { ...state, ...changes } })
  }

  /** A draft with unsaved changes keeps its id, so that it can be recovered, and the next one takes a new id. */
  async function open(state: DraftState): Promise<void> {
    const previous = held.value
    opened.value++
    if (previous?.state.changed) {
      notifyWithUndo('This replaced a draft with unsaved changes. It is kept under File, Saved problems.', () => {
        opened.value++
        return keep(previous)
      })
    }
    await keep({ id: previous && !previous.state.changed ? previous.id : crypto.randomUUID(), state })
  }

  function replace(next: Draft, origin: Origin = {}): void {
    void open({ ...origin, draft: next, changed: false })
  }

  async function edit(next: Draft, origin: Origin = {}): Promise<void> {
    replace(next, origin)
    await router.push('/editor')
  }

  /** Moves an unsaved draft into this tab. */
  async function recover(id: string): Promise<void> {
    const found = await call('openDraft', { id })
    if (!found) throw new Error('This draft was recovered or deleted in another tab.')
    await open(found.state)
    await call('deleteDraft', { id })
  }

  const isShowing = (id: string): boolean => id === held.value?.id || id === held.value?.copyOf

  function change(next: Draft): void {
    update({ draft: next, changed: true })
  }

  function markKept(kept: Draft): void {
    if (kept === draft.value) update({ changed: false })
  }

  /** Given a name, or if the name has changed, it adds a problem. Tells whether the one saved before is still there. */
  async function save(name?: string): Promise<boolean> {
    if (name) change({ ...draft.value!, experiment: { ...draft.value!.experiment, name } })
    const { draft: saved, savedId: before } = held.value!.state
    const count = opened.value
    const { id } = await call('saveProblem', { id: name ? undefined : before, draft: saved })
    if (count === opened.value) update({ savedId: id, changed: saved !== draft.value })
    return before !== undefined && before !== id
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

  return { draft, warnings, opened, restore, replace, edit, recover, isShowing, change, save, run, solve }
})
