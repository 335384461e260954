import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { fileRefusal } from '@shared/table/messages'
import type { Line } from '@shared/table/rows'
import { encodingOf } from './decode'
import { LineDecoder } from './lines'

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

const CHUNK_BYTES = 1 << 16

/** The same bytes in chunks of one size, so that the first is enough to judge by and none is huge. */
async function* evenChunks(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array(0)
  for await (const chunk of chunks) {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk
    for (; rest.length >= CHUNK_BYTES; rest = rest.subarray(CHUNK_BYTES)) yield rest.subarray(0, CHUNK_BYTES)
  }
  yield rest
}

async function* unpacked(file: string, source: Chunks): AsyncGenerator<Uint8Array> {
  const chunks = evenChunks(source)
  const first: Uint8Array = (await chunks.next()).value
  async function* all(): AsyncGenerator<Uint8Array> {
    yield first
    yield* chunks
  }
  try {
    // A failure of the pipeline also ends the reading of its last stream, and is caught below.
    yield* first[0] === 0x1f && first[1] === 0x8b ? evenChunks(pipeline(all, createGunzip(), () => {})) : all()
  } catch (error) {
    const isDamaged = (error as NodeJS.ErrnoException).code?.startsWith('Z_')
    throw isDamaged ? fileRefusal({ file }, 'This gzip file is damaged or cut short.') : error
  } finally {
    await chunks.return(undefined)
  }
}

/** The lines of a text file of any size, gzipped or not, in batches. */
export async function* streamLines(file: string, chunks: Chunks, encoding?: string): AsyncGenerator<Line[]> {
  let decoder: LineDecoder | undefined
  for await (const bytes of unpacked(file, chunks)) {
    // Whole lines only: a character that is cut in two would not look like UTF-8.
    const start = bytes.subarray(0, bytes.lastIndexOf(10) + 1 || bytes.length)
    decoder ??= new LineDecoder(file, encodingOf({ name: file, bytes: start }, encoding).label)
    yield decoder.push(bytes)
  }
  yield decoder!.end()
}
