import type { Draft } from '@shared/api/contract'
import type { PlanProgress, PlanReport } from '@shared/experiment/reports'
import { useIntervalFn } from '@vueuse/core'
import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type Ref, type ShallowRef } from 'vue'
import { call } from '../../api/client'
import { useLoad, type Load } from '../../composables/use-load'

const POLL_MS = 250

export interface PlanSearch extends Pick<Load<unknown>, 'error' | 'loading' | 'reload'> {
  /** What has been found so far; until there is anything, the answer to the question before. */
  report: ComputedRef<PlanReport | undefined>
  /** Null unless `report` is of a search that is going on. */
  progress: ShallowRef<PlanProgress | null>
  stop(): void
}

/** Plans again whenever the question changes, and stops the search that is no longer wanted. */
export function usePlan(draft: Ref<Draft | undefined>, accuracy: Ref<number>): PlanSearch {
  const progress = shallowRef<PlanProgress | null>(null)
  /** Of the search that is wanted. */
  let key: string | undefined

  async function search(): Promise<PlanReport | undefined> {
    if (!draft.value) return undefined
    key = crypto.getRandomValues(new Uint32Array(2)).join('-')
    return call('plan', { draft: draft.value, accuracy: accuracy.value, key })
  }
  const { data, error, loading, reload } = useLoad(search, { watch: [draft, accuracy], debounce: 250 })

  // If the server does not answer these two, the plan's own call says so.
  function stop(): void {
    if (key) call('stopPlan', { key }).catch(() => null)
  }
  async function poll(): Promise<void> {
    const asked = key
    const latest = asked && (await call('getPlanProgress', { key: asked }).catch(() => null))
    if (latest && asked === key) progress.value = latest
  }

  function forget(): void {
    key = undefined
    progress.value = null
  }
  function abandon(): void {
    stop()
    forget()
  }

  useIntervalFn(poll, POLL_MS)
  watch([draft, accuracy], abandon)
  watch([data, error], forget)
  onScopeDispose(abandon)
  return { report: computed(() => progress.value?.report ?? data.value), progress, error, loading, reload, stop }
}
