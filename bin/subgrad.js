#!/usr/bin/env node
// This file runs on Node 20. Subgrad itself needs a newer Node, and brings one along where npm can download it.
import { existsSync } from 'node:fs'
import module from 'node:module'
import { constants } from 'node:os'
import { dirname, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { addressSpace, settingsWithin } from './address-space.js'
import { askForNewerNode, bundledNode, isNewEnough } from './runtime.js'

/** Tells a restarted process that its IPC channel leads to the launcher. */
const RESTARTED = 'SUBGRAD_RESTARTED'

const launcher = fileURLToPath(import.meta.url)
const cli = resolve(dirname(launcher), '..', process.env.SUBGRAD_BUILD ?? 'out', 'main', 'cli.js')

function fail(message) {
  console.error(message)
  process.exit(1)
}

async function restart(limit) {
  const { spawn } = await import('node:child_process')
  const node = isNewEnough() ? process.execPath : bundledNode()
  if (!node || process.env[RESTARTED]) fail(askForNewerNode())
  const { flags = [], env } = limit ? settingsWithin(limit) : {}
  const child = spawn(node, [...flags, launcher, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...env, ...process.env, [RESTARTED]: '1' },
  })
  // On Windows the console tells both processes, and a signal passed on would kill the child outright.
  const passOn = (signal) => process.platform === 'win32' || child.kill(signal)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, passOn)
  child.on('error', (error) => fail(`Subgrad cannot start ${node}: ${error.message}`))
  child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]))
}

/** SIGKILL cannot be passed on, but it closes the channel. */
function dieWithLauncher() {
  const die = () => process.kill(process.pid, 'SIGKILL')
  delete process.env[RESTARTED]
  if (!process.connected) die()
  process.on('disconnect', die)
  process.channel.unref()
}

const limit = process.env[RESTARTED] ? undefined : addressSpace()

if (limit || !isNewEnough()) {
  await restart(limit)
} else {
  if (process.env[RESTARTED]) dieWithLauncher()
  if (!existsSync(cli)) fail('Subgrad is not built yet. Run "npm run build" in its folder.')
  // Workers keep their compiled code only if the environment names a folder for it.
  const { directory } = module.enableCompileCache()
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory
  await import(pathToFileURL(cli).href)
}
