import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { expect, onTestFinished, vi } from 'vitest'
import { Library } from '@main/library/library'
import { builtCli } from './built'
import { isBusy, runInProcess, type Ended } from './in-process'

export interface Started {
  child: ChildProcess
  /** What it has printed so far. */
  output: Omit<Ended, 'status'>
  ended: Promise<Ended>
}

/** Windows has no signal that a process can catch from another. */
export const HAS_SIGNALS = process.platform !== 'win32'

/** Waits until `find` gives something. */
export const until = <T>(find: () => T | Promise<T>) => vi.waitUntil(find, { timeout: 90_000, interval: 25 })

/** A scratch folder with its own library and data folder, in which `subgrad` runs. It ends with the test. */
export class Sandbox {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'subgrad-test-')))
  readonly libraryPath = this.path('library.sqlite')
  readonly ownEnv = {
    SUBGRAD_LIBRARY: this.libraryPath,
    SUBGRAD_DATA: this.path('data'),
    TMPDIR: this.folder,
    TEMP: this.folder,
  }
  readonly env: NodeJS.ProcessEnv = {
    ...process.env,
    ...this.ownEnv,
    NODE_COMPILE_CACHE: join(tmpdir(), 'node-compile-cache'),
    FORCE_COLOR: undefined,
    NO_COLOR: '1',
  }
  private readonly usualEnv = { ...this.env }
  private readonly started: Started[] = []
  private readonly libraries: Library[] = []

  /** With `built`, every command is a process of the build. */
  constructor(private readonly options = { built: false }) {
    onTestFinished(() => this.remove())
  }

  path(name: string) {
    return join(this.folder, name)
  }

  /** Writes text or bytes as they are, and anything else as JSON. */
  write(name: string, content: string | object) {
    mkdirSync(dirname(this.path(name)), { recursive: true })
    const isPlain = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(this.path(name), isPlain ? content : JSON.stringify(content))
    return name
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8')
  }

  open(name = 'library.sqlite') {
    const library = new Library(this.path(name))
    this.libraries.push(library)
    return library
  }

  spawn(program: string, args: string[]): Started {
    const child = spawn(program, args, { cwd: this.folder, env: this.env, stdio: ['ignore', 'pipe', 'pipe'] })
    const output = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text))
    const started = { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) }
    this.started.push(started)
    return started
  }

  start(...args: string[]) {
    return this.spawn(process.execPath, [builtCli, ...args])
  }

  /** A command gets a process of its own only if it runs beside another, or the test has changed the environment. */
  run(...args: string[]) {
    const needsProcess = this.options.built || isBusy || !isDeepStrictEqual(this.env, this.usualEnv)
    return needsProcess ? this.start(...args).ended : runInProcess(args, this.folder, this.env)
  }

  /** What a command that must succeed prints. */
  async text(...args: string[]) {
    const { status, stdout, stderr } = await this.run(...args)
    expect(status, stderr).toBe(0)
    return stdout
  }

  async json(...args: string[]) {
    return JSON.parse(await this.text(...args, '--json'))
  }

  /** The message of a command that must be refused. */
  async refusal(...args: string[]) {
    const { status, stdout, stderr } = await this.run(...args, '--json')
    expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' })
    expect(stderr).not.toMatch(/^\s+at .*:\d+/m)
    return stderr
  }

  private async remove() {
    for (const { child } of this.started) child.kill('SIGKILL')
    await Promise.allSettled(this.started.map(({ ended }) => ended))
    for (const library of this.libraries) library.close()
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }
}
