import { spawn, type ChildProcessByStdio } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import { packageFolder } from '../paths'
import { openQuitChannel, WINDOW_IS_OPEN, type QuitChannel } from '../window-signal'
import { EXIT, interruptStatus, stopOnInterrupt } from './exit'
import { warn } from './print/output'

type Shell = ChildProcessByStdio<null, Readable, Readable>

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

/** Ends the launcher and all that it has started. On Windows, Node's children end with it. */
function killTree(child: Shell): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return
  try {
    process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL')
  } catch {
    // It has just ended by itself.
  }
}

/** Runs the desktop shell until it is closed. If its window never opened, gives the reason. */
export async function runWindow(library?: string): Promise<string | undefined> {
  if (!hasDisplay()) return 'there is no display'
  const launcher = findLauncher()
  if (!launcher) return 'Electron is not installed'
  const channel = await openQuitChannel().catch(() => undefined)
  if (!channel) return 'no socket can be made in the folder for temporary files'
  try {
    return await followWindow(startWindow(launcher, channel, library))
  } finally {
    channel.close()
  }
}

function startWindow(launcher: string, channel: QuitChannel, library?: string): Shell {
  // Editors that are built on Electron leave ELECTRON_RUN_AS_NODE set, under which it opens no window.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, SUBGRAD_LIBRARY: library && resolve(library) }
  const child = spawn(process.execPath, [launcher, packageFolder], {
    env: { ...env, ...channel.env },
    stdio: ['ignore', 'pipe', 'pipe'],
    // Out of the reach of the terminal's Ctrl-C, which electron/cli.js would pass on: on Windows, as a kill.
    detached: true,
  })
  // A shell that has not connected has no runs to save. Electron may still be downloading.
  stopOnInterrupt(() => channel.close() || killTree(child))
  // A second interrupt does not wait.
  process.on('exit', () => killTree(child))
  return child
}

async function followWindow(child: Shell): Promise<string | undefined> {
  let hasOpened = false
  let complaints = ''
  createInterface(child.stdout).on('line', (line) => {
    hasOpened ||= line === WINDOW_IS_OPEN
    if (line) console.log(line)
  })
  child.stderr.on('data', (text: Buffer) => (hasOpened ? process.stderr.write(text) : (complaints += text)))
  const [status] = (await once(child, 'close')) as [number | null]

  if (interruptStatus()) return undefined
  if (status === 0 && !hasOpened) warn('Subgrad is open already. Its window keeps the library that it has.')
  if (status === 0) return undefined
  if (!hasOpened) return CAUSES.find(([words]) => words.test(complaints))?.[1] ?? `Electron ended with status ${status}`
  process.exitCode = EXIT.failed
  return undefined
}
