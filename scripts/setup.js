// Installs the dependencies unless they match the lockfile. It runs before there are any, on Node 20 or later.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const packagesIn = (lockfile) => JSON.parse(readFileSync(lockfile, 'utf8')).packages

function isInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false
  const installed = packagesIn('node_modules/.package-lock.json')
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  )
}

if (!isInstalled()) {
  console.error('Installing the dependencies…')
  // `npm ci` deletes node_modules, and with it the Node that may be running this script.
  const command = existsSync('node_modules') ? 'npm install --no-save' : 'npm ci'
  // During a global install from git, npm passes its own settings down to this script.
  const settings = '--include=dev --global=false --loglevel=error'
  process.exitCode = spawnSync(`${command} ${settings}`, { shell: true, stdio: 'inherit' }).status ?? 1
}
