import { checkLimit } from '@shared/table/messages'
import type { Line } from '@shared/table/rows'
import type { SourceFile } from '../format'

const CHUNK_BYTES = 1 << 16
/** Room for a row with every digit of the most variables that a problem may have. */
const LONGEST_LINE = 60e6
/** Old DOS programs end a file with Ctrl-Z. */
const END_OF_FILE_MARK = '\u001a'

/** Turns chunks of bytes into lines, so that no file is ever held as one string. */
export class LineDecoder {
  private readonly decoder: TextDecoder
  private unfinished = ''
  private afterReturn = false
  private count = 0

  constructor(
    private readonly file: string,
    encoding: string,
  ) {
    this.decoder = new TextDecoder(encoding)
  }

  push(chunk: Uint8Array): Line[] {
    let text = this.decoder.decode(chunk, { stream: true })
    if (text === '') return []
    if (this.afterReturn && text[0] === '\n') text = text.slice(1)
    this.afterReturn = text.endsWith('\r')
    const texts = text.split(text.includes('\r') ? /\r\r?\n|\r|\n/ : '\n')
    texts[0] = this.unfinished + texts[0]
    checkLimit({ file: this.file, line: this.count + 1 }, texts[0].length, 'characters in one line', LONGEST_LINE)
    this.unfinished = texts.pop()!
    return texts.map((text) => ({ line: ++this.count, text }))
  }

  end(): Line[] {
    const text = (this.unfinished + this.decoder.decode()).replace(END_OF_FILE_MARK, '')
    return text ? [{ line: ++this.count, text }] : []
  }
}

export function* linesOf({ name, bytes }: SourceFile, encoding: string): Generator<Line> {
  const decoder = new LineDecoder(name, encoding)
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield* decoder.push(bytes.subarray(at, at + CHUNK_BYTES))
  yield* decoder.end()
}

export function wordsOf(text: string): string[] {
  const trimmed = text.trim()
  return trimmed ? trimmed.split(/\s+/) : []
}
