// Installs Subgrad from its tarball and from its git URL (so from HEAD), outside the checkout, and uses each copy.
import assert from 'node:assert/strict'
import { execFileSync, execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { root } from './tools.ts'

const folder = mkdtempSync(join(tmpdir(), 'subgrad-installs-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))

/** A user's environment: npm's variables are gone, and `node` is the machine's own. */
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache))|SUBGRAD_|path$)/i.test(name)),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((entry) => !entry.includes('node_modules'))
    .join(delimiter),
  SUBGRAD_LIBRARY: join(folder, 'library.sqlite'),
}

const shell = (command: string, cwd = folder): string => execSync(command, { cwd, env, encoding: 'utf8' })

/** The installed command, as a script for `node`. Windows has a batch file in place of a link. */
function install(name: string, source: string): string {
  const prefix = join(folder, name)
  shell(`npm install --global --install-links --prefix "${prefix}" "${source}"`)
  return process.platform === 'win32'
    ? join(prefix, 'node_modules/subgrad/bin/subgrad.js')
    : join(prefix, 'bin/subgrad')
}

/** Between them, these need the worker, the kernels, both solvers and SQLite. */
function checkRuns(command: string): void {
  const json = (...args: string[]) =>
    JSON.parse(execFileSync('node', [command, ...args, '--json'], { cwd: folder, env, encoding: 'utf8' }))
  const disc = { variables: { x: 2 }, minimize: 'norm1(x - [3, 3])', subjectTo: ['norm2(x) <= 1'] }
  writeFileSync(join(folder, 'disc.json'), JSON.stringify({ problem: disc }))
  writeFileSync(join(folder, 'plan.lp'), 'max\n 2 x + y\nst\n x + y <= 3\nbounds\n x <= 1\nend\n')
  for (const [file, solver, optimum] of [
    ['disc.json', 'scs', 6 - Math.SQRT2],
    ['plan.lp', 'highs', 4],
  ] as const) {
    const { id, reference } = json('run', file)
    assert.equal(reference.solver, solver)
    assert.ok(Math.abs(reference.value - optimum) < 1e-5, `${file} gives ${reference.value}`)
    assert.equal(json('show', id).status, 'finished')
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

async function checkWorkbench(command: string): Promise<void> {
  const server = spawn('node', [command, 'open', '--browser', '--no-open'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 120_000,
  })
  try {
    for await (const line of createInterface(server.stdout)) {
      const address = /http:\/\/\S+/.exec(line)
      if (address) return await checkPage(address[0])
    }
    assert.fail('Subgrad ended without printing its address.')
  } finally {
    if (server.kill()) await once(server, 'exit')
  }
}

shell(`npm pack --loglevel warn --pack-destination "${folder}"`, root)
const sources = {
  tarball: join(folder, readdirSync(folder)[0]),
  git: `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
}
for (const [name, source] of Object.entries(sources)) {
  const command = install(name, source)
  checkRuns(command)
  await checkWorkbench(command)
  console.log(`The ${name} install works, started by Node ${shell('node --version').trim()}.`)
}
