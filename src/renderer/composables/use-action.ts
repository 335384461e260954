import { reactive, ref } from 'vue'
import { notifyError } from './notify'

export interface Action<Arguments extends unknown[]> {
  busy: boolean
  run: (...values: Arguments) => Promise<void>
}

/** Work behind a button: it cannot be started twice at once, and a failure is shown to the user. */
export function useAction<Arguments extends unknown[]>(work: (...values: Arguments) => unknown): Action<Arguments> {
  const busy = ref(false)

  async function run(...values: Arguments): Promise<void> {
    if (busy.value) return
    busy.value = true
    try {
      await work(...values)
    } catch (thrown) {
      notifyError(thrown)
    } finally {
      busy.value = false
    }
  }

  return reactive({ busy, run })
}
