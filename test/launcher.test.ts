import { cpSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, it } from 'vitest'
import { buildFolder, examplesFolder, packageFolder } from '@main/paths'
import { HAS_SIGNALS, Sandbox, until } from './support/sandbox'

const AS_OLD_NODE = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '20.0.0' })`

/** A copy of the launcher in front of a command line with this source, and a package for Node with this program. */
function install(source: string, program: (folder: string) => string) {
  const sandbox = new Sandbox()
  cpSync('bin', sandbox.path('bin'), { recursive: true })
  sandbox.write('package.json', { type: 'module' })
  sandbox.write('out/main/cli.js', source)
  sandbox.write('node_modules/node/package.json', { bin: { node: program(sandbox.path('node_modules/node')) } })
  sandbox.env.SUBGRAD_BUILD = undefined
  return sandbox
}

/** Starts it as if on Node 20. This Node stands for the bundled one, which a machine with a new Node does not download. */
function launch(source: string, ...args: string[]) {
  const sandbox = install(source, (folder) => relative(folder, process.execPath))
  return sandbox.spawn(process.execPath, ['--import', AS_OLD_NODE, 'bin/subgrad.js', ...args])
}

const WAITING = `
  process.on('SIGINT', () => process.exit(130))
  setTimeout(() => console.log('outlived'), 60_000)
  console.log('ready')`

it('restarts on the bundled Node, with the same arguments and status', async () => {
  const source =
    'console.log(JSON.stringify([parseInt(process.versions.node), ...process.argv.slice(2)])); process.exitCode = 2'
  expect(await launch(source, 'run', 'a b.json').ended).toEqual({
    status: 2,
    stdout: `[${parseInt(process.versions.node)},"run","a b.json"]\n`,
    stderr: '',
  })
})

it('needs no bundled Node if its own is new enough, and else says what to install', async () => {
  // As npm leaves it when it holds back the package's script.
  const sandbox = install("console.log('started')", () => 'bin/node')
  const start = (...flags: string[]) => sandbox.spawn(process.execPath, [...flags, 'bin/subgrad.js']).ended
  expect(await start()).toEqual({ status: 0, stdout: 'started\n', stderr: '' })
  expect(await start('--import', AS_OLD_NODE)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^Subgrad needs Node 24 or later\. This is Node 20\.0\.0.*\nInstall Node 24/),
  })
})

it.runIf(HAS_SIGNALS).each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGKILL', null],
] as const)('takes the restarted process with it on %s', async (signal, status) => {
  const { child, output, ended } = launch(WAITING)
  await until(() => output.stdout)
  child.kill(signal)
  // The output ends only when both processes have.
  expect(await ended).toMatchObject({ status, stdout: 'ready\n' })
})

it.runIf(process.platform === 'linux')('runs a sweep on many workers under ulimit -v', async () => {
  const sandbox = new Sandbox()
  sandbox.env.SUBGRAD_BUILD = buildFolder
  const sweep = ['sweep', join(examplesFolder, 'first-steps.json'), '--set', 'sweep={"errors.seed":[1,2,3,4,5,6]}']
  const command = [process.execPath, join(packageFolder, 'bin/subgrad.js'), ...sweep, '--jobs', '16', '--json']
  const { stdout, ...rest } = await sandbox.spawn('sh', ['-c', 'ulimit -v 6000000 && exec "$@"', 'sh', ...command])
    .ended
  expect(rest).toEqual({ status: 0, stderr: '' })
  expect(JSON.parse(stdout).map(({ status }) => status)).toEqual(Array(6).fill('finished'))
})
