import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { setTimeout as delay } from 'node:timers/promises'

const IS_WINDOWS = process.platform === 'win32'
/** From the request to end until the end by force. */
const TERM_MILLISECONDS = 500

const living = new Set<ProcessTree>()
process.on('exit', () => living.forEach((tree) => tree.signal('SIGKILL')))

/** A shell's command with all that it starts. None of it outlives this process, unless that is killed outright. */
export class ProcessTree {
  readonly child: ChildProcessWithoutNullStreams
  /** Settles when the command has ended and nothing holds its output open any more. */
  readonly closed: Promise<unknown>

  constructor(command: string) {
    // Python would otherwise keep its replies in a buffer. A group of its own keeps the terminal's Ctrl-C away.
    const env = { PYTHONUNBUFFERED: '1', ...process.env }
    this.child = spawn(command, { shell: true, env, detached: !IS_WINDOWS, windowsHide: true })
    this.closed = new Promise((resolve) => this.child.once('close', resolve))
    living.add(this)
  }

  /** Waits for `closed`, but no longer than this. */
  async settle(milliseconds: number): Promise<void> {
    const timer = new AbortController()
    await Promise.race([this.closed, delay(milliseconds, null, { signal: timer.signal })])
    timer.abort()
  }

  /** Closes its input, gives it this long to end by itself, and then ends what is left. */
  async end(patience: number): Promise<void> {
    const { stdin, stdout, stderr } = this.child
    stdin.end()
    await this.settle(patience)
    this.signal('SIGTERM')
    await this.settle(TERM_MILLISECONDS)
    this.signal('SIGKILL')
    living.delete(this)
    for (const stream of [stdin, stdout, stderr]) stream.destroy()
  }

  signal(name: 'SIGTERM' | 'SIGKILL'): void {
    const { pid, exitCode, signalCode } = this.child
    if (pid === undefined) return
    try {
      if (!IS_WINDOWS) process.kill(-pid, name)
      // Windows finds a tree only by its living root, whose number may else be another's by now.
      else if (exitCode === null && signalCode === null)
        spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true })
    } catch {
      // The whole group has ended.
    }
  }
}
