import type { ServerEvent } from '@shared/api/contract'
import { decodeJson } from '@shared/base/json'
import { onScopeDispose, ref, watch } from 'vue'
import { addressOf, openLibrary } from './library'

type Listener = (event: ServerEvent) => void

const listeners = new Set<Listener>()
let source: EventSource | undefined

export const isDisconnected = ref(false)

const broadcast = (event: ServerEvent): void => listeners.forEach((listener) => listener(event))

function connect(): EventSource {
  const events = new EventSource(addressOf('events'))
  events.onmessage = (message) => broadcast(decodeJson(message.data as string))
  events.onerror = () => (isDisconnected.value = true)
  events.onopen = () => {
    isDisconnected.value = false
    // Whatever happened while the stream was closed has been missed.
    broadcast({ type: 'library' })
  }
  return events
}

watch(openLibrary, () => {
  source?.close()
  source &&= connect()
})

/** Listens to the page's one event stream for as long as the calling component lives. */
export function useServerEvents(listener: Listener): void {
  source ??= connect()
  listeners.add(listener)
  onScopeDispose(() => listeners.delete(listener))
}
