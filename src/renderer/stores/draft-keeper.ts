import type { DraftState } from '@shared/api/contract'
import { decodeJson, encodeJson } from '@shared/base/json'
import { promiseTimeout, useEventListener } from '@vueuse/core'
import { call } from '../api/client'
import { notifyError } from '../composables/notify'

const KEY = 'draft'
/** A draft with much typed data is slow to send, and typing must stay smooth. */
const REST_FACTOR = 4

/** A draft under the id that only this tab writes to. `copyOf` names another's draft that it has not yet changed. */
export interface TabDraft {
  id: string
  state: DraftState
  copyOf?: string
}

/** Sends each change to the library at once. Changes that come meanwhile go together, in the next request. */
export function createSender(): (draft: TabDraft) => Promise<void> {
  const waiting = new Map<string, DraftState>()
  let sending: Promise<void> | undefined

  async function drain(): Promise<void> {
    for (const [id, state] of waiting) {
      waiting.delete(id)
      const began = performance.now()
      const sent = call('saveDraft', { id, state }).catch(notifyError)
      await Promise.all([sent, promiseTimeout(REST_FACTOR * (performance.now() - began))])
    }
    sending = undefined
  }

  return ({ id, state }) => {
    waiting.set(id, state)
    return (sending ??= drain())
  }
}

/**
 * Hands the draft over a reload, with the keystrokes that were still on their way. It is in the tab's storage only while
 * no page is showing, since a duplicated tab gets a copy of that storage and must not take the same id.
 */
export function handOverReloads(current: () => TabDraft | undefined): Partial<TabDraft> {
  const left = sessionStorage.getItem(KEY)
  sessionStorage.removeItem(KEY)
  useEventListener('pageshow', () => sessionStorage.removeItem(KEY))
  useEventListener('pagehide', () => {
    const draft = current()
    if (!draft) return
    sessionStorage.setItem(KEY, encodeJson({ ...draft, state: undefined }))
    try {
      sessionStorage.setItem(KEY, encodeJson(draft))
    } catch {
      // The storage takes a few megabytes. The library has a larger draft.
    }
  })
  return left ? decodeJson(left) : {}
}
