import { useEventListener } from '@vueuse/core'
import { computed, onScopeDispose, ref, shallowReactive, type ComputedRef } from 'vue'

export interface DropTarget {
  label: string
  take(files: File[]): unknown
}

const claims = shallowReactive<DropTarget[]>([])

/** For as long as the calling component lives, it gets the files that are dropped anywhere. The latest claim wins. */
export function claimWindowDrop(target: DropTarget): void {
  claims.push(target)
  onScopeDispose(() => claims.splice(claims.indexOf(target), 1))
}

/** Takes files dropped beside every drop zone. While some are dragged there, it gives the label of where they will go. */
export function useWindowDrop(fallback: DropTarget): ComputedRef<string | undefined> {
  const isOver = ref(false)
  const target = computed(() => claims.at(-1) ?? fallback)
  const isOurs = (event: DragEvent): boolean =>
    !event.defaultPrevented && Boolean(event.dataTransfer?.types.includes('Files'))

  useEventListener(window, 'dragover', (event) => {
    isOver.value = isOurs(event)
    if (isOver.value) event.preventDefault()
  })
  useEventListener(window, 'dragleave', (event) => (isOver.value &&= event.relatedTarget !== null))
  useEventListener(window, 'drop', (event) => {
    isOver.value = false
    if (!isOurs(event)) return
    event.preventDefault()
    const files = [...event.dataTransfer!.files]
    if (files.length > 0) target.value.take(files)
  })
  return computed(() => (isOver.value ? target.value.label : undefined))
}
