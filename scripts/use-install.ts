// Uses an installed copy of Subgrad as its owner would, and fails unless it works.
import assert from 'node:assert/strict'
import { exec, spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'

const START_MILLISECONDS = 900_000

/** Where a command is typed. */
export interface Place {
  cwd: string
  env: NodeJS.ProcessEnv
}

export const shell = async (command: string, place: Place): Promise<string> =>
  (await promisify(exec)(command, place)).stdout.trim()

/** Between them, these need the worker, the kernels, both solvers and SQLite. */
export async function checkRuns(subgrad: string, place: Place): Promise<void> {
  const json = async (words: string) => JSON.parse(await shell(`${subgrad} ${words} --json`, place))
  const disc = { variables: { x: 2 }, minimize: 'norm1(x - [3, 3])', subjectTo: ['norm2(x) <= 1'] }
  for (const [file, text, solver, optimum] of [
    ['disc.json', JSON.stringify({ problem: disc }), 'clarabel', 6 - Math.SQRT2],
    ['plan.lp', 'max\n 2 x + y\nst\n x + y <= 3\nbounds\n x <= 1\nend\n', 'highs', 4],
  ] as const) {
    writeFileSync(join(place.cwd, file), text)
    const { id, reference } = await json(`run ${file}`)
    assert.equal(reference.solver, solver)
    assert.ok(Math.abs(reference.value - optimum) < 1e-5, `${file} gives ${reference.value}`)
    assert.equal((await json(`show ${id}`)).status, 'finished')
  }
}

async function checkPage(address: string): Promise<void> {
  const call = async (name: string, argument: object) => {
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(argument) }
    const response = await fetch(new URL(`api/call/${name}`, address), request)
    assert.equal(response.status, 200, name)
    return response.json()
  }
  const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())
  assert.ok(script, 'The page has no script.')
  assert.equal((await fetch(new URL(script[1], address))).status, 200)
  const [{ id }] = await call('listExamples', {})
  assert.ok((await call('check', { draft: await call('openExample', { id }) })).setting)
}

/** `open` is the command that opens the workbench. */
export async function checkWorkbench(open: string, place: Place): Promise<void> {
  const isWindows = process.platform === 'win32'
  const command = `${open} --browser --no-open`
  const server = spawn(command, { ...place, shell: true, detached: !isWindows, stdio: ['ignore', 'pipe', 'inherit'] })
  const closed = once(server, 'close')
  // The shell and npm stand between this process and Subgrad, so the whole tree is ended.
  const stop = (): void => {
    if (server.exitCode !== null || server.signalCode !== null) return
    if (isWindows) spawn('taskkill', ['/pid', String(server.pid), '/t', '/f'])
    else process.kill(-server.pid!)
  }
  const timer = setTimeout(stop, START_MILLISECONDS)
  process.on('exit', stop)
  try {
    for await (const line of createInterface(server.stdout)) {
      const address = /http:\/\/\S+/.exec(line)
      if (address) return await checkPage(address[0])
    }
    assert.fail(`"${command}" ended without printing its address.`)
  } finally {
    clearTimeout(timer)
    stop()
    server.stdout.resume()
    await closed
  }
}
