import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { Refusal } from '@shared/base/refusal'
import type { Handler } from './api/app'

const LOOPBACK = '127.0.0.1'
/** Any port, since an SSH tunnel may forward another one. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i

export interface Served {
  /** With the token. */
  address: string
  close(): Promise<void>
}

const forbidden = (why: string): Response => new Response(`${why}\n`, { status: 403 })

function isSame(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/**
 * The token keeps out other users of the machine; the Host check, sites whose name resolves to this machine; the
 * Origin check, any other page. The token is the path's first segment, so the page's relative addresses carry it.
 */
function guarded(handler: Handler, token: string): Handler {
  return (request) => {
    const host = request.headers.get('Host') ?? ''
    if (!LOCAL_HOST.test(host)) return forbidden('Subgrad answers only as localhost.')
    const origin = request.headers.get('Origin')
    if (origin !== null && origin !== `http://${host}`) return forbidden('Subgrad answers only its own page.')
    const url = new URL(request.url)
    const [, first, ...rest] = url.pathname.split('/')
    if (!isSame(first, token))
      return forbidden('Use the whole address that Subgrad printed. Each launch has a new one.')
    if (rest.length === 0) return new Response(null, { status: 308, headers: { Location: `/${token}/` } })
    url.pathname = `/${rest.join('/')}`
    const { method, headers, body } = request
    return handler(new Request(url, { method, headers, body, duplex: 'half' } as RequestInit))
  }
}

/** Serves the app on loopback. Port 0 takes a free one. */
export async function serveOnLoopback(handler: Handler, port = 0): Promise<Served> {
  const token = randomBytes(24).toString('base64url')
  const server = createServer(getRequestListener(guarded(handler, token), { overrideGlobalObjects: false }))
  await once(server.listen(port, LOOPBACK), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal(`Port ${port} cannot be used (${code}). Choose another, or leave --port out.`)
  })
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}
