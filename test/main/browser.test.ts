import { once } from 'node:events'
import { request, type IncomingMessage } from 'node:http'
import { describe, expect, it, onTestFinished } from 'vitest'
import { serveOnLoopback } from '@main/browser'
import { until } from '../support/sandbox'
import { Served } from './api/served'

async function setUp() {
  const served = new Served()
  const { address, close } = await serveOnLoopback(served.handler)
  onTestFinished(close)
  return { served, address }
}

/** Unlike `fetch`, this can give any Host. */
async function statusOf(url: string | URL, headers = {}) {
  const [response] = (await once(request(url, { headers }).end(), 'response')) as IncomingMessage[]
  return response.resume().statusCode
}

describe('the browser version', () => {
  it('serves the page and the API on loopback, behind a new token at each launch', async () => {
    const { address } = await setUp()
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/)
    expect(await (await fetch(address.slice(0, -1))).text()).toBe('<title>Page</title>')
    const upload = await fetch(`${address}api/upload?name=a.csv`, { method: 'POST', body: 'a,b\n1,2\n' })
    expect(await upload.json()).toMatchObject({ name: 'a.csv', kind: 'table' })
    const otherToken = new URL((await setUp()).address).pathname
    for (const path of ['/', '/api/events', otherToken]) expect(await statusOf(new URL(path, address)), path).toBe(403)
  })

  it('answers only as localhost, on any forwarded port, and only its own page', async () => {
    const { address } = await setUp()
    expect(await statusOf(address, { Host: 'localhost:9', Origin: 'http://localhost:9' })).toBe(200)
    for (const headers of [{ Host: 'localhost.invalid' }, { Origin: 'http://127.0.0.1:9' }, { Origin: 'null' }])
      expect(await statusOf(address, headers), JSON.stringify(headers)).toBe(403)
  })

  it('unsubscribes a page that goes away', async () => {
    const { served, address } = await setUp()
    const { body } = await fetch(`${address}api/events`)
    expect(served.workbench.events.subscribers).toBe(1)
    await body!.cancel()
    await until(() => served.workbench.events.subscribers === 0)
  })

  it('refuses a port that is taken', async () => {
    const { served, address } = await setUp()
    await expect(serveOnLoopback(served.handler, Number(new URL(address).port))).rejects.toThrow(/cannot be used/)
  })
})
