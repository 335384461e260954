import { spawnSync } from 'node:child_process'
import { closeSync, constants, existsSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs'
import { Socket, type SocketConstructorOpts } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { RECALL, type Lane } from './lane'

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants
const CHUNK_BYTES = 65_536
/** Where an open pipe can be opened again, though its name is gone. */
const OWN_FILES = '/proc/self/fd'

/** A program's input and output as named pipes, which unlike Node's own a worker can use too. */
export class NamedPipes {
  readonly stdin: Socket
  /** Emits no data: that goes to `onOutput`, so that `pause` takes effect at once. */
  readonly stdout: Socket
  /** The program's ends, to be closed here once it has them. */
  readonly far: [input: number, output: number]
  readonly lane: Lane

  /** Gives nothing where they cannot be made. */
  static open(onOutput: (bytes: Uint8Array) => void): NamedPipes | undefined {
    if (process.platform !== 'linux' || !existsSync(OWN_FILES)) return undefined
    let folder: string | undefined
    try {
      folder = mkdtempSync(join(tmpdir(), 'subgrad-oracle-'))
      const { status } = spawnSync('mkfifo', ['in', 'out'], { cwd: folder })
      return status === 0 ? new NamedPipes(join(folder, 'in'), join(folder, 'out'), onOutput) : undefined
    } catch {
      return undefined
    } finally {
      if (folder) rmSync(folder, { recursive: true })
    }
  }

  private constructor(input: string, output: string, onOutput: (bytes: Uint8Array) => void) {
    // Opening one end waits for the other, unless it is a reading end that does not block.
    const [opener, ownOutput] = [input, output].map((path) => openSync(path, O_RDONLY | O_NONBLOCK))
    const [ownInput, laneInput] = [input, input].map((path) => openSync(path, O_WRONLY | O_NONBLOCK))
    this.far = [openSync(input, O_RDONLY), openSync(output, O_WRONLY)]
    this.lane = { input: laneInput, output: openSync(output, O_RDONLY) }
    closeSync(opener)
    const callback = (count: number, bytes: Uint8Array): boolean => {
      onOutput(bytes.subarray(0, count))
      return true
    }
    const reading = { fd: ownOutput, writable: false, onread: { buffer: Buffer.alloc(CHUNK_BYTES), callback } }
    this.stdin = new Socket({ fd: ownInput, readable: false })
    this.stdout = new Socket(reading as SocketConstructorOpts)
  }

  /** Makes the worker's next read, or the one that it waits in, give the call back. */
  recall(): void {
    let writer: number | undefined
    try {
      // A writer that stayed open would hide the end of the output.
      writer = openSync(`${OWN_FILES}/${this.lane.output}`, O_WRONLY | O_NONBLOCK)
      writeSync(writer, Uint8Array.of(RECALL))
    } catch {
      // The pipe is full, so the worker is not waiting.
    }
    if (writer !== undefined) closeSync(writer)
  }

  closeLane(): void {
    closeSync(this.lane.input)
    closeSync(this.lane.output)
  }
}
