// Sets Subgrad up from a clone and a git URL (so from HEAD) and from its tarball, on a bare PATH, and uses each copy.
import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isNewEnough, NODE_PACKAGES } from '../bin/runtime.js'
import { bareMachine, findProgram } from './bare-machine.ts'
import { root } from './tools.ts'
import { checkRuns, checkWorkbench, shell, type Place } from './use-install.ts'
import { checkPackage } from './use-package.ts'

const folder = mkdtempSync(join(tmpdir(), 'subgrad-installs-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
process.on('SIGINT', () => process.exit(130))

const ownNode = findProgram('node')
const newPlace = (env: NodeJS.ProcessEnv): Place => ({ cwd: mkdtempSync(join(folder, 'place-')), env })
const ownMachine = () => bareMachine(folder, ownNode)
/** This script runs on a Node that is new enough. */
const newMachineWithoutDownload = () => bareMachine(folder, process.execPath, { canDownloadNode: false })

async function report(what: string, place: Place): Promise<void> {
  const [node, npm] = [await shell('node --version', place), await shell('npm --version', place)]
  console.log(`${what}, with Node ${node} and npm ${npm}.`)
}

/** Only a machine whose own Node is too old, and whose download is the script of `node`, can show this. */
async function checkAsksForNode(what: string, command: string, cwd: string): Promise<void> {
  const place = { cwd, env: bareMachine(folder, ownNode, { canDownloadNode: false }) }
  if (NODE_PACKAGES.includes(`node-${process.platform}-${process.arch}`)) return
  if (isNewEnough(await shell('node -p process.versions.node', place))) return
  await assert.rejects(shell(command, place), { code: 1, stderr: /Subgrad needs Node \d+ or later\. This is Node/ })
  await report(`${what} asks for a newer Node when it cannot download one`, place)
}

async function checkClone(): Promise<void> {
  const place = newPlace(ownMachine())
  await shell(`git clone --quiet --config core.autocrlf=true "${root}." .`, place)
  assert.doesNotMatch(await shell('git ls-files --eol', place), /^i\/lf\s+w\/crlf.*/m)
  const { packages } = JSON.parse(readFileSync(join(place.cwd, 'package-lock.json'), 'utf8'))
  assert.equal(packages['node_modules/better-sqlite3'].gypfile, false, 'Run "npm run setup", and commit the lockfile.')

  await checkWorkbench('npm start --', place)
  assert.equal(await shell('git status --porcelain', place), '')
  await checkRuns('node bin/subgrad.js', place)
  await report('The clone works', place)

  for (const name of [...NODE_PACKAGES, '.bin/node', '.bin/node.cmd', '.bin/node.ps1'])
    rmSync(join(place.cwd, 'node_modules', name), { recursive: true, force: true })
  const withoutDownload = { ...place, env: newMachineWithoutDownload() }
  await checkWorkbench('npm start --', withoutDownload)
  await report('The clone works without the download of Node', withoutDownload)
  await checkAsksForNode('The clone', 'npm start -- --help', place.cwd)
}

/** Gives the installed command, and where it was installed. Windows has a batch file in place of a link. */
async function checkGlobalInstall(
  what: string,
  source: string,
  env: NodeJS.ProcessEnv,
): Promise<{ subgrad: string; prefix: string }> {
  const place = newPlace(env)
  await shell(`npm install --global --install-links --prefix "${place.cwd}" "${source}"`, place)
  const subgrad = `"${join(place.cwd, process.platform === 'win32' ? 'subgrad.cmd' : 'bin/subgrad')}"`
  await checkRuns(subgrad, place)
  await checkWorkbench(`${subgrad} open`, place)
  await report(what, place)
  return { subgrad, prefix: place.cwd }
}

async function checkTarball(): Promise<void> {
  const packed = await shell(`npm pack --loglevel warn --pack-destination "${folder}"`, { cwd: root, env: process.env })
  const tarball = join(folder, packed.split('\n').at(-1)!)
  const { prefix } = await checkGlobalInstall('The tarball works', tarball, ownMachine())
  const consumer = newPlace(ownMachine())
  await checkPackage(join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'subgrad'), consumer)
  await report("The tarball's package works from TypeScript", consumer)
  const what = 'The tarball works without the download of Node'
  const { subgrad } = await checkGlobalInstall(what, tarball, newMachineWithoutDownload())
  await checkAsksForNode('The tarball', `${subgrad} --version`, folder)
}

const gitUrl = `git+${pathToFileURL(root).href.replace(/\/$/, '')}`
const checks = [checkClone(), checkTarball(), checkGlobalInstall('The git install works', gitUrl, ownMachine())]
// All of them end before their folder is removed.
for (const check of await Promise.allSettled(checks)) {
  if (check.status === 'fulfilled') continue
  console.error(check.reason)
  process.exitCode = 1
}
