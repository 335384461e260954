// Installs the dependencies unless they match the lockfile, and a newer Node if this one is too old.
// It runs before there are any, on Node 20 or later.
import { execSync, spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { askForNewerNode, bundledNode, isNewEnough, NODE_PACKAGES } from '../bin/runtime.js'

const LOCKFILE = 'package-lock.json'
const INSTALLED = 'node_modules/.package-lock.json'
/** During a global install from git, npm passes its own settings down to this script. */
const SETTINGS = '--include=dev --include=optional --global=false'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** Runs npm, on the bundled Node if there is one, and gives its status. */
function npm(command) {
  const [node, script] = [bundledNode(), process.env.npm_execpath]
  const program = node && script?.endsWith('npm-cli.js') ? `"${node}" "${script}"` : 'npm'
  return spawnSync(`${program} ${command} ${SETTINGS}`, { shell: true, stdio: 'inherit' }).status ?? 1
}

/**
 * better-sqlite3 ships its binaries, and says so by `gypfile: false`. npm drops that field whenever it writes the
 * lockfile, and an install from such a lockfile runs node-gyp, which needs Python and make.
 */
function keepGypfileField() {
  const lock = readJson(LOCKFILE)
  const sqlite = lock.packages['node_modules/better-sqlite3']
  if (sqlite.gypfile === false) return
  sqlite.gypfile = false
  writeFileSync(LOCKFILE, `${JSON.stringify(lock, null, 2)}\n`)
}

function isInstalled() {
  if (!existsSync(INSTALLED)) return false
  const installed = readJson(INSTALLED).packages
  return Object.entries(readJson(LOCKFILE).packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  )
}

/** npm skips an optional package whose `engines` leave its own Node out: before 20.19, the bundler's binary. */
function lacksBinary() {
  const ownLibc = () => (process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl')
  return Object.entries(readJson(LOCKFILE).packages).some(
    ([path, { os, cpu, libc, engines }]) =>
      engines &&
      os?.includes(process.platform) &&
      cpu?.includes(process.arch) &&
      !existsSync(path) &&
      (!libc || libc.includes(ownLibc())),
  )
}

/** Only the `node` package needs its script, which is the download. */
function install() {
  console.error('Installing the dependencies…')
  // `npm ci` deletes node_modules, and with it the Node that may be running this script.
  const status = npm(`${existsSync('node_modules') ? 'install --no-save' : 'ci'} --ignore-scripts --loglevel=error`)
  if (status !== 0) process.exit(status)
}

const nodePackage = () => NODE_PACKAGES.find((name) => existsSync(`node_modules/${name}`))

function downloadNodeIfNeeded() {
  // This script's own Node may be a bundled one that the install has just removed.
  const version = execSync('node -p process.versions.node', { encoding: 'utf8' }).trim()
  if (isNewEnough(version)) return
  // npm removes an optional package whose script has failed.
  if (!nodePackage()) install()
  console.error('Downloading a newer Node…')
  npm('rebuild node --loglevel=silent')
  if (bundledNode()) return
  console.error(`${askForNewerNode(version)}\n"npm rebuild node" shows why the download failed.`)
  process.exit(1)
}

function provideNode() {
  if (!bundledNode()) downloadNodeIfNeeded()
  // npm's later scripts find it by this link, which npm 10 removes when it skips another system's Node.
  if (bundledNode() && !existsSync('node_modules/.bin/node'))
    npm(`rebuild ${nodePackage()} --ignore-scripts --loglevel=error`)
}

keepGypfileField()
if (!isInstalled()) install()
provideNode()
if (lacksBinary()) {
  install()
  provideNode()
}
