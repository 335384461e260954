import { StringDecoder } from 'node:string_decoder'
import { stripVTControlCharacters } from 'node:util'
import { flagHint } from '@shared/base/hints'
import { formatCount, formatNumber } from '@shared/base/text'
import type { OracleProgram, Point } from '@shared/experiment/result'
import { quoted } from '@shared/problem/user-oracle/reply'
import { isProgramMissing } from './find-program'
import { RECALL, type Lane } from './lane'
import type { Responder } from './link'
import { ProcessTree } from './process-tree'

/** Unless a limit is given, a call may take so many seconds, or so many times as long as the slowest before it. */
export const PATIENCE = { seconds: 30, timesSlowest: 20 }
const WATCH_MILLISECONDS = 100
/** After a reply as quick as this, the worker makes the next calls itself. */
const QUICK_MILLISECONDS = 2
/** What a program printed before it failed may still be on its way. */
const LAST_WORDS_MILLISECONDS = 200
/** A program may have results of its own to write when its input ends. */
const FAREWELL_MILLISECONDS = 2000
const STDERR_TAIL = { characters: 2000, lines: 12 }
/** A reply may be this long, with so much more for each character of its point. */
const LONGEST_LINE = { characters: 1e7, perCharacter: 50 }

export interface ProgramRequest extends OracleProgram {
  /** The most seconds for one call. */
  timeout?: number
}

interface Call {
  began: number
  resolve(reply: unknown): void
  reject(error: Error): void
}

/** Text of another program's, made safe for a terminal. */
const printable = (text: string): string => stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, '')

function whyNotJson(line: string): string {
  const printed = `it printed ${quoted(printable(line))}`
  if (line.startsWith('{') && /[:,[]\s*-?(nan|inf)/i.test(line))
    return `${printed}, which holds NaN or ∞. Every number must be finite.`
  if (/^\{\s*'/.test(line)) return `${printed}, but JSON takes double quotes. In Python, print json.dumps(reply).`
  return `${printed}, which is not one line of JSON. Standard output is for replies alone; print all else to standard error.`
}

/** The user's program, started at the first call: a line of JSON in for each point, and a line out. */
export class Program implements Responder {
  readonly program: OracleProgram
  private tree?: ProcessTree
  private watch?: NodeJS.Timeout
  private call?: Call
  private partialLine = ''
  private stderr = ''
  private slowest = 0
  private isQuick = false
  private isLent = false
  private longestLine = LONGEST_LINE.characters
  private readonly decoder = new StringDecoder()
  /** Why no further call can be answered. */
  private fault?: string

  constructor(private readonly request: ProgramRequest) {
    this.program = { command: request.command, digest: request.digest }
  }

  answer(point: Point): Promise<unknown> {
    const line = `${JSON.stringify(point)}\n`
    this.longestLine = LONGEST_LINE.characters + LONGEST_LINE.perCharacter * line.length
    return this.awaitReply(({ stdin }) => stdin.write(line))
  }

  lend(): Lane | undefined {
    const { tree } = this
    if (!tree?.pipes || !this.isQuick || this.partialLine || this.fault) return undefined
    tree.stdout.pause()
    this.isLent = true
    return tree.pipes.lane
  }

  takeOver(received: Uint8Array): Promise<unknown> {
    return this.awaitReply(() => this.receive(received))
  }

  async postscript(): Promise<string> {
    await this.tree?.settle(LAST_WORDS_MILLISECONDS)
    const lines = printable(this.stderr).trimEnd().split('\n').slice(-STDERR_TAIL.lines)
    return lines.at(-1) ? `\nThe end of its standard error:\n${lines.map((line) => `  ${line}`).join('\n')}` : ''
  }

  async close(): Promise<void> {
    clearInterval(this.watch)
    await this.tree?.end(this.call || this.fault ? 0 : FAREWELL_MILLISECONDS)
  }

  private awaitReply(begin: (tree: ProcessTree) => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.fault) throw new Error(this.fault)
      this.call = { began: performance.now(), resolve, reject }
      this.isLent = false
      begin((this.tree ??= this.start()))
      this.tree.stdout.resume()
    })
  }

  private start(): ProcessTree {
    const tree = new ProcessTree(this.request.command, (bytes) => this.receive(bytes))
    const { child, stdin, stdout, stderr } = tree
    const onEnd = (): Promise<void> => tree.settle(LAST_WORDS_MILLISECONDS).then(() => this.fail(this.describeEnd()))
    child.on('error', (error) => this.fail(`it could not be started: ${error.message}.`)).on('exit', onEnd)
    // A program that has ended cannot be written to, which its exit explains better.
    stdin.on('error', () => {})
    stdout.on('end', onEnd)
    stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_TAIL.characters)
    })
    this.watch = setInterval(() => {
      if (this.isLent) tree.pipes!.recall()
      this.checkTime()
    }, WATCH_MILLISECONDS)
    return tree
  }

  private receive(bytes: Uint8Array): void {
    if (this.fault) return
    const text = this.decoder.write(bytes.includes(RECALL) ? bytes.filter((byte) => byte !== RECALL) : bytes)
    const lines = text.split('\n')
    lines[0] = this.partialLine + lines[0]
    this.partialLine = lines.pop()!
    for (const line of lines) if (line.trim()) this.take(line.trim())
    if (this.partialLine.length > this.longestLine)
      this.fail(`it printed more than ${formatCount(this.longestLine)} characters without ending the line.`)
  }

  private take(line: string): void {
    const { call } = this
    if (!call)
      return this.fail(
        `it had printed a line that was not asked for: ${quoted(printable(line))}. Reply once to each point.`,
      )
    try {
      call.resolve(JSON.parse(line))
    } catch {
      return this.fail(whyNotJson(line))
    }
    const took = performance.now() - call.began
    this.slowest = Math.max(this.slowest, took)
    this.isQuick = took < QUICK_MILLISECONDS
    this.call = undefined
  }

  private checkTime(): void {
    const { call, request, slowest, partialLine } = this
    const seconds = request.timeout ?? Math.max(PATIENCE.seconds, (PATIENCE.timesSlowest * slowest) / 1000)
    if (!call || performance.now() - call.began < 1000 * seconds) return
    const cause = partialLine
      ? `It has printed ${quoted(printable(partialLine))}, but no end of line.`
      : 'It must read one line at a time, and flush its output after each reply.'
    const longer = flagHint('oracle-timeout', String(Math.ceil(10 * seconds)))
    // A reply that came while this thread was busy is read first.
    setImmediate(() => {
      if (this.call === call)
        this.fail(
          `it gave no reply in ${formatNumber(seconds, 3)} s. ${cause} If it is only slow, give it longer${longer}.`,
        )
    })
  }

  private describeEnd(): string {
    const { exitCode, signalCode } = this.tree!.child
    const command = quoted(this.request.command)
    if (signalCode) return `${command} was ended by ${signalCode}.`
    if (exitCode === null) return `${command} closed its standard output.`
    if (isProgramMissing(this.request.command, exitCode)) return `the program of ${command} was not found.`
    if (exitCode !== 0) return `${command} exited with status ${exitCode}.`
    return `${command} exited without a reply. It must answer each line that it reads, until its input ends.`
  }

  private fail(fault: string): void {
    this.fault ??= fault
    this.call?.reject(new Error(this.fault))
    this.call = undefined
  }
}
