import { createReadStream } from 'node:fs'
import { rm } from 'node:fs/promises'
import { Readable } from 'node:stream'
import { encodeJson } from '@shared/base/json'
import type { Library } from '../library/library'
import type { Events } from '../services/events'

/** Under Electron a request's signal never fires, so the stream's own cancellation is what unsubscribes. */
export function eventStream(events: Events, library: Library): Response {
  const encoder = new TextEncoder()
  let unsubscribe: () => void
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(encoder.encode('retry: 1000\n\n'))
      unsubscribe = events.subscribe(library, (event) =>
        controller.enqueue(encoder.encode(`data: ${encodeJson(event)}\n\n`)),
      )
    },
    cancel: () => unsubscribe(),
  })
  return new Response(body, { headers: { 'Content-Type': 'text/event-stream' } })
}

/** Sends a scratch file, and then removes it. */
export function sendOnce(path: string, type: string): Response {
  const file = createReadStream(path).on('close', () => rm(path, { force: true }).catch(() => {}))
  return new Response(Readable.toWeb(file) as ReadableStream, { headers: { 'Content-Type': type } })
}
