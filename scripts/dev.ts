// Serves the page with hot reload, in front of a Subgrad that is rebuilt and restarted when its source changes.
import { spawn, type ChildProcess } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { watch } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { createServer } from 'vite'
import { renderer } from '../electron.vite.config.ts'
import { root, run, toolPath } from './tools.ts'

const BUILD = 'out-dev'
const SETTLING_MS = 200

let backend: ChildProcess | undefined
/** With the token, which is new at each start. The port stays. */
let address: URL | undefined

async function restartBackend(): Promise<void> {
  const build = ['build', '--ignoreConfigWarning', '--mode', 'cli', '--outDir', BUILD, '--logLevel', 'warn']
  if (!run(process.execPath, [toolPath('electron-vite'), ...build])) return
  if (backend?.kill()) await once(backend, 'exit')
  const command = ['open', '--browser', '--no-open', ...(address ? ['--port', address.port] : [])]
  backend = spawn(process.execPath, [join(root, BUILD, 'main', 'cli.js'), ...command], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  for await (const line of createInterface(backend.stdout!)) {
    const printed = /http:\/\/\S+/.exec(line)
    if (!printed) continue
    address = new URL(printed[0])
    return
  }
}

await restartBackend()
if (!address) process.exit(1)
process.on('exit', () => backend?.kill())
process.on('SIGINT', () => process.exit(130))

let restarts = Promise.resolve()
let timer: NodeJS.Timeout | undefined
for (const folder of ['main', 'shared']) {
  watch(join(root, 'src', folder), { recursive: true }, () => {
    clearTimeout(timer)
    timer = setTimeout(() => (restarts = restarts.then(restartBackend)), SETTLING_MS)
  })
}

// The page lies under a token of its own, which outlasts the restarts. Only a request that has it reaches Subgrad.
const base = `/${randomBytes(24).toString('base64url')}/`
// Host and Origin pass through unchanged, so Subgrad still turns other sites away.
const proxy = { target: address.origin, rewrite: (path: string) => address!.pathname + path.slice(base.length) }
const page = await createServer({
  ...renderer,
  base,
  configFile: false,
  root: join(root, 'src', 'renderer'),
  server: { host: '127.0.0.1', proxy: { [`^${base}api/(call/|upload|export/|events\\?)`]: proxy } },
})
// Vite would answer any other address with a link to the page, and so with the token.
const [serve] = page.httpServer!.listeners('request')
page.httpServer!.removeAllListeners('request').on('request', (request: IncomingMessage, response: ServerResponse) => {
  if (request.url?.startsWith(base)) serve(request, response)
  else response.writeHead(403).end('Use the whole address that npm run dev printed.\n')
})
await page.listen()
page.printUrls()
