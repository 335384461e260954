import { useEventListener } from '@vueuse/core'
import { nextTick, ref, watch, type Ref, type WatchSource } from 'vue'

/** Whether a field of the form holds bad text. It then keeps its last good value, whose answer is not to what the user sees. */
export function useBadField(form: Readonly<Ref<HTMLFormElement | null>>, value: WatchSource): Ref<boolean> {
  const hasBadField = ref(false)
  async function inspect(): Promise<void> {
    await nextTick()
    hasBadField.value = form.value?.checkValidity() === false
  }
  useEventListener(form, 'input', inspect)
  watch(value, inspect)
  return hasBadField
}
