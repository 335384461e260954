// Passing each call through the main thread takes longer than a quick program needs to answer it. So the worker may
// use the program's pipes itself, for as long as the replies are plain. All else goes back to the main thread.
import { readSync, writeSync } from 'node:fs'
import type { Point } from '@shared/experiment/result'

/** File descriptors of the program's input, which never blocks, and of its output, which does. */
export interface Lane {
  input: number
  output: number
}

/** No JSON holds this byte. The main thread puts it among the output to recall the worker, which may be stuck. */
export const RECALL = 0
const NEWLINE = 10
/** Linux writes so many bytes to a pipe whole or not at all. */
const PIPE_BUF = 4096

const buffer = Buffer.alloc(16 * PIPE_BUF)

/** Whether the point was written. If not, no part of it was. */
export function send({ input }: Lane, point: Point): boolean {
  const line = Buffer.from(`${JSON.stringify(point)}\n`)
  try {
    return line.length <= PIPE_BUF && writeSync(input, line) > 0
  } catch {
    return false
  }
}

/** The reply if it is one line of JSON, or else the bytes that were read. */
export function receive({ output }: Lane): { value: unknown } | Uint8Array {
  let bytes = buffer.subarray(0, 0)
  try {
    while (!bytes.includes(NEWLINE) && !bytes.includes(RECALL)) {
      const count = readSync(output, buffer, bytes.length, buffer.length - bytes.length, null)
      if (count === 0) break
      bytes = buffer.subarray(0, bytes.length + count)
    }
    if (bytes.indexOf(NEWLINE) === bytes.length - 1) return { value: JSON.parse(bytes.toString()) }
  } catch {
    // The main thread says what is wrong.
  }
  return Uint8Array.from(bytes)
}
