// node page.ts EXPERIMENT ACTION… asks the built workbench for what the page asks for at each action, in turn, and prints
// how many seconds each took. A solve also gives its own `seconds`. Drawing is not included.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { root } from '../scripts/tools.ts'

const POLL_MILLISECONDS = 10

const [file, ...actions] = process.argv.slice(2)
const experiment = JSON.parse(readFileSync(file, 'utf8'))
const draft = { experiment, files: {} as Record<string, string> }
const words = [join(root, 'bin', 'subgrad.js'), 'open', '--no-open', '--library', `page-${process.pid}.sqlite`]
const server = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] })
process.on('exit', () => server.kill())
let [address, id] = ['', '']

async function post<Json>(path: string, body: BodyInit): Promise<Json> {
  const response = await fetch(`${address}api/${path}`, { method: 'POST', body })
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`)
  return response.json()
}

const call = <Json>(name: string, argument: object): Promise<Json> => post(`call/${name}`, JSON.stringify(argument))

async function finish(start: 'startRun' | 'startSolve'): Promise<number> {
  type Detail = { summary: { status: string }; result: { seconds: number } }
  ;({ id } = await call<{ id: string }>(start, { draft }))
  for (; ; await sleep(POLL_MILLISECONDS)) {
    const { summary, result } = await call<Detail>('getRun', { id })
    if (summary.status === 'finished') return result.seconds
    if (summary.status !== 'running') throw new Error(`${start} ended as ${summary.status}.`)
  }
}

const ACTIONS: Record<string, () => Promise<unknown>> = {
  async open() {
    for await (const line of createInterface(server.stdout)) if ((address = /http:\S+/.exec(line)?.[0] ?? '')) break
    await (await fetch(address)).text()
  },
  async upload() {
    for (const { file: name } of Object.values<{ file?: string }>(experiment.problem.data ?? {}))
      if (name && !draft.files[name])
        draft.files[name] = (await post<{ hash: string }>(`upload?name=${name}`, readFileSync(name))).hash
  },
  check: () => call('check', { draft }),
  plan: () => call('plan', { draft }),
  run: () => finish('startRun'),
  solve: () => finish('startSolve'),
  show: () => call('getRun', { id }),
  history: () => call('listHistory', {}),
}

const timings = []
for (const action of actions) {
  const started = performance.now()
  const own = await ACTIONS[action]()
  timings.push({ action, seconds: (performance.now() - started) / 1000, own: typeof own === 'number' ? own : null })
}
console.log(JSON.stringify(timings))
server.kill()
await once(server, 'exit')
