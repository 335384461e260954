import { onScopeDispose, ref, shallowRef, watch, type Ref, type ShallowRef, type WatchSource } from 'vue'
import { asError } from '../api/client'

export interface Load<T> {
  /** The last good answer. It stays during a reload and after an error. */
  data: ShallowRef<T | undefined>
  error: ShallowRef<Error | undefined>
  /** True from a change of the watched sources until its answer is in: `data` is out of date meanwhile. */
  loading: Ref<boolean>
  /** Fetches again in the background, leaving `loading` alone. */
  reload: () => Promise<void>
}

interface LoadOptions {
  watch?: WatchSource[]
  /** Milliseconds of quiet to wait for after a change. */
  debounce?: number
}

/** Fetches now and whenever a source changes. One request is out at a time, and an outdated answer is dropped. */
export function useLoad<T>(fetchData: () => Promise<T>, options: LoadOptions = {}): Load<T> {
  const data = shallowRef<T>()
  const error = shallowRef<Error>()
  const loading = ref(true)
  let version = 0
  let wanted = false
  let running: Promise<void> | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  async function fetchOnce(): Promise<void> {
    const asked = version
    const [answer] = await Promise.allSettled([(async () => fetchData())()])
    if (asked !== version) return
    if (answer.status === 'fulfilled') data.value = answer.value
    error.value = answer.status === 'rejected' ? asError(answer.reason) : undefined
    loading.value = false
  }

  async function drain(): Promise<void> {
    while (wanted) {
      wanted = false
      await fetchOnce()
    }
    running = undefined
  }

  function reload(): Promise<void> {
    wanted = true
    return (running ??= drain())
  }

  function forget(): void {
    version++
    wanted = false
    clearTimeout(timer)
  }

  watch(options.watch ?? [], () => {
    forget()
    loading.value = true
    timer = setTimeout(reload, options.debounce ?? 0)
  })
  onScopeDispose(forget)
  void reload()
  return { data, error, loading, reload }
}
