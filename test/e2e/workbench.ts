import { execFile, spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'

export const builtMain = (entry: string) => resolve(process.env.SUBGRAD_BUILD ?? 'out', 'main', `${entry}.js`)

/** The built app, with its library and its data folder in a scratch folder. */
export class Workbench {
  readonly folder = mkdtempSync(join(tmpdir(), 'subgrad-e2e-'))
  readonly library = join(this.folder, 'library.sqlite')
  readonly env = {
    ...process.env,
    SUBGRAD_LIBRARY: this.library,
    SUBGRAD_DATA: this.folder,
  }
  private server?: ChildProcess

  /** Serves the browser version and gives the address that it prints. */
  async start(): Promise<string> {
    const server = spawn(process.execPath, [builtMain('cli'), 'open', '--browser', '--no-open'], {
      env: this.env,
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    this.server = server
    for await (const line of createInterface(server.stdout)) {
      const address = /http:\/\/\S+/.exec(line)
      if (address) return address[0]
    }
    throw new Error('Subgrad ended without printing its address.')
  }

  async stop(): Promise<void> {
    if (this.server?.kill()) await once(this.server, 'exit')
    this.server = undefined
  }

  /** Runs a command on the same library and gives what it prints with `--json`. */
  async command(...args: string[]) {
    const options = { env: this.env, cwd: this.folder, maxBuffer: 1e8 }
    const { stdout } = await promisify(execFile)(process.execPath, [builtMain('cli'), ...args, '--json'], options)
    return JSON.parse(stdout)
  }

  /** Writes text, or an object as JSON, into the scratch folder and gives its path. */
  file(name: string, content: string | object): string {
    const path = join(this.folder, name)
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content))
    return path
  }

  async remove(): Promise<void> {
    await this.stop()
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }
}
