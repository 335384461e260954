import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { packageFolder } from '../paths'
import { WINDOW_IS_OPEN } from '../window-signal'
import { EXIT, interruptStatus, stopOnInterrupt } from './exit'
import { warn } from './print/output'

/** What Electron says as it gives up, and the same in plain words. */
const CAUSES: [RegExp, string][] = [
  [/failed to install/i, "Electron's binary could not be downloaded"],
  [/as root/i, 'Electron does not run as root'],
  [/sandbox/i, "this system does not allow Electron's sandbox"],
  [/shared librar/i, 'a system library that Electron needs is missing'],
  [/X server|\$DISPLAY|ozone/i, 'Electron cannot reach the display'],
]

export function hasDisplay({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): boolean {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY)
}

/** The script that fetches Electron's binary if need be, and starts it. An npm install of Subgrad has none. */
function findLauncher(): string | undefined {
  try {
    return process.env.SUBGRAD_ELECTRON || createRequire(import.meta.url).resolve('electron/cli.js')
  } catch {
    return undefined
  }
}

/** Runs the desktop shell until it is closed. If its window never opened, gives the reason. */
export async function runWindow(library?: string): Promise<string | undefined> {
  if (!hasDisplay()) return 'there is no display'
  const launcher = findLauncher()
  if (!launcher) return 'Electron is not installed'
  // Editors that are built on Electron leave ELECTRON_RUN_AS_NODE set, under which it opens no window.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, SUBGRAD_LIBRARY: library && resolve(library) }
  const child = spawn(process.execPath, [launcher, packageFolder], { env, stdio: ['ignore', 'pipe', 'pipe'] })
  stopOnInterrupt(() => child.kill())

  let hasOpened = false
  let complaints = ''
  createInterface(child.stdout).on('line', (line) => {
    hasOpened ||= line === WINDOW_IS_OPEN
    if (line) console.log(line)
  })
  child.stderr.on('data', (text: Buffer) => (hasOpened ? process.stderr.write(text) : (complaints += text)))
  const [status] = (await once(child, 'close')) as [number | null]

  if (status === 0 && !hasOpened) warn('Subgrad is open already. Its window keeps the library that it has.')
  if (status === 0 || interruptStatus()) return undefined
  if (!hasOpened) return CAUSES.find(([words]) => words.test(complaints))?.[1] ?? `Electron ended with status ${status}`
  process.exitCode = EXIT.failed
  return undefined
}
