import { spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { closeSync } from 'node:fs'
import type { Readable, Writable } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { NamedPipes } from './named-pipes'

const IS_WINDOWS = process.platform === 'win32'
/** From the request to end until the end by force. */
const TERM_MILLISECONDS = 500

const living = new Set<ProcessTree>()
process.on('exit', () => living.forEach((tree) => tree.signal('SIGKILL')))

/** A shell's command with all that it starts. None of it outlives this process, unless that is killed outright. */
export class ProcessTree {
  readonly child: ChildProcess
  readonly pipes?: NamedPipes
  readonly stdin: Writable
  readonly stdout: Readable
  readonly stderr: Readable
  /** Settles when the command has ended and nothing holds its output open any more. */
  readonly closed: Promise<unknown>

  constructor(command: string, onOutput: (bytes: Uint8Array) => void) {
    // Python would otherwise keep its replies in a buffer. A group of its own keeps the terminal's Ctrl-C away.
    const env = { PYTHONUNBUFFERED: '1', ...process.env }
    const pipes = (this.pipes = NamedPipes.open(onOutput))
    const stdio = pipes ? [...pipes.far, 'pipe' as const] : 'pipe'
    const child = (this.child = spawn(command, { shell: true, env, stdio, detached: !IS_WINDOWS, windowsHide: true }))
    pipes?.far.forEach((end) => closeSync(end))
    this.stdin = pipes?.stdin ?? child.stdin!
    this.stdout = pipes?.stdout ?? child.stdout!.on('data', onOutput)
    this.stderr = child.stderr!
    this.closed = Promise.all([child, this.stdout].map((part) => new Promise((resolve) => part.once('close', resolve))))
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
    const { stdin, stdout, stderr } = this
    this.pipes?.closeLane()
    stdout.resume()
    // A pipe's input ends only when it is closed.
    stdin.end(() => stdin.destroy())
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
