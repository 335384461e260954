import { expect, onTestFinished, vi } from 'vitest'
import { createHandler } from '@main/api/app'
import { Workbench } from '@main/services/workbench'
import type { Calls } from '@shared/api/calls'
import type { ServerEvent, Upload } from '@shared/api/contract'
import type { Experiment } from '@shared/experiment/schema'
import { decodeJson, encodeJson } from '@shared/base/json'
import { Sandbox, until } from '../../support/sandbox'

export const draftOf = (experiment: Experiment, files = {}) => ({ experiment, files })

/** The handler as Electron calls it: at app://, with no Host, no Origin and a signal that never fires. */
export class Served {
  readonly workbench: Workbench
  readonly handler: ReturnType<typeof createHandler>

  constructor(readonly box = new Sandbox()) {
    for (const [name, value] of Object.entries(box.ownEnv)) vi.stubEnv(name, value)
    box.write('page/index.html', '<title>Page</title>')
    box.write('page/assets/main.js', 'export {}')
    this.workbench = new Workbench()
    this.handler = createHandler(this.workbench, box.path('page'))
    onTestFinished(() => this.workbench.close().finally(vi.unstubAllEnvs))
  }

  async fetch(path: string, body?: BodyInit) {
    return this.handler(new Request(`app://workbench/${path}`, { method: body === undefined ? 'GET' : 'POST', body }))
  }

  async call<Name extends keyof Calls>(name: Name, argument: Parameters<Calls[Name]>[0]) {
    const response = await this.fetch(`api/call/${name}`, encodeJson(argument))
    const text = await response.text()
    expect(response.status, text).toBe(200)
    return decodeJson<ReturnType<Calls[Name]>>(text)
  }

  async refusal(name: keyof Calls, argument: unknown) {
    const response = await this.fetch(`api/call/${name}`, encodeJson(argument))
    expect(response.status).toBe(422)
    return response.json()
  }

  async upload(name: string, content: BodyInit): Promise<Upload> {
    return (await this.fetch(`api/upload?name=${encodeURIComponent(name)}`, content)).json()
  }

  /** A run, once it is no longer running. */
  ended(id: string) {
    return until(async () => [await this.call('getRun', { id })].find(({ summary }) => summary.status !== 'running'))
  }

  /** `events` grows until `cancel` is called. */
  async listen() {
    const reader = (await this.fetch('api/events')).body!.getReader()
    const events: ServerEvent[] = []
    void (async () => {
      for (let chunk; (chunk = (await reader.read()).value);)
        for (const [, data] of Buffer.from(chunk)
          .toString()
          .matchAll(/^data: (.*)$/gm))
          events.push(decodeJson(data))
    })()
    return { events, cancel: () => reader.cancel() }
  }
}
