import { computed, onScopeDispose, type WritableComputedRef } from 'vue'
import { useRoute, useRouter, type LocationQuery, type LocationQueryRaw } from 'vue-router'

/** Browsers ignore a page that rewrites its address more than about twenty times a second, as a slider would. */
const PAUSE_MS = 80

/** One value of the page's query, for `v-model`. Undefined removes it. */
export function useQueryValue(key: string): WritableComputedRef<string | undefined> {
  const [route, router] = [useRoute(), useRouter()]
  return computed({
    get: () => (typeof route.query[key] === 'string' ? route.query[key] : undefined),
    set: (value) => void router.replace({ query: { ...route.query, [key]: value } }),
  })
}

/** One of a few values, kept in the page's query. The default is the first. */
export function useQueryChoice<T extends string>(key: string, values: () => T[]): WritableComputedRef<T> {
  const text = useQueryValue(key)
  return computed({
    get: () => values().find((value) => value === text.value) ?? values()[0],
    set: (value) => (text.value = value),
  })
}

/** For a query that changes fast. `isWritten` tells the present one from one that the user went to. */
export function useQueryWriter(change: (query: LocationQuery) => LocationQueryRaw): {
  write: () => void
  isWritten: () => boolean
} {
  const [route, router] = [useRoute(), useRouter()]
  const { path } = route
  let written: string | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let isDue = false
  let isLeaving = false

  function write(): void {
    isDue = timer !== undefined
    if (isDue || isLeaving) return
    const target = router.resolve({ path, query: change(route.query) })
    written = target.fullPath
    void router.replace(target)
    timer = setTimeout(() => {
      timer = undefined
      if (isDue) write()
    }, PAUSE_MS)
  }

  // A late write would cancel the navigation to a view that is still loading.
  const forget = router.beforeEach((to) => void (isLeaving = to.path !== path))
  onScopeDispose(() => {
    forget()
    clearTimeout(timer)
  })
  return { write, isWritten: () => route.fullPath === written }
}
