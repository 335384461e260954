import { isUtf8 } from 'node:buffer'
import { optionHint } from '@shared/base/hints'
import { fileRefusal, placed, quote } from '@shared/table/messages'
import type { SourceFile } from '../format'

const SAMPLE_BYTES = 1 << 16
/** chardet's confidence, out of 100, below which the most common code page is the better guess. */
const CONFIDENT = 50

export interface Encoding {
  label: string
  /** Says so when the encoding is a guess. */
  warnings: string[]
}

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be'
  return undefined
}

/** The first few thousand characters, good enough to recognise a format by. */
export const startOf = (bytes: Uint8Array): string =>
  new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, 8192))

function standardLabel(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const { analyse } = await import('chardet')
  const [best] = analyse(bytes.subarray(0, SAMPLE_BYTES))
  const guess = best?.confidence >= CONFIDENT && !best.name.startsWith('UTF') ? standardLabel(best.name) : undefined
  return guess ?? 'windows-1252'
}

/** Text in a code page is hardly ever valid UTF-8 by chance, so here a few bytes went astray. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const unusual = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES)).match(/\P{ASCII}/gu) ?? []
  return 3 * unusual.filter((character) => character === '\uFFFD').length < unusual.length
}

export async function detectEncoding({ name: file, bytes }: SourceFile, wanted?: string): Promise<Encoding> {
  const asked = wanted === undefined ? undefined : standardLabel(wanted)
  if (wanted !== undefined && !asked)
    throw fileRefusal({ file }, `The encoding ${quote(wanted)} is unknown. Try utf-8, windows-1252 or shift_jis.`)
  const known = markedEncoding(bytes) ?? asked
  if (new TextDecoder(known).decode(bytes.subarray(0, SAMPLE_BYTES)).includes('\0'))
    throw fileRefusal({ file }, 'This is not text in a known encoding. Save it as CSV in UTF-8, .xlsx or .npy.')
  if (known || isUtf8(bytes)) return { label: known ?? 'utf-8', warnings: [] }
  if (isMostlyUtf8(bytes))
    return { label: 'utf-8', warnings: [placed({ file }, 'Some bytes are not UTF-8, and were read as \uFFFD.')] }
  const label = await guessCodePage(bytes)
  const remedy = `If names look wrong, choose another encoding${optionHint('encoding', 'windows-1250')}.`
  return { label, warnings: [placed({ file }, `It is not UTF-8, and was read as ${label}. ${remedy}`)] }
}

/** The whole text, with \n for every kind of line end. */
export async function readText(file: SourceFile, encoding?: string): Promise<{ text: string; warnings: string[] }> {
  const { label, warnings } = await detectEncoding(file, encoding)
  return { text: new TextDecoder(label).decode(file.bytes).replace(/\r\n?/g, '\n'), warnings }
}

/** The line and column, from 1, of an offset into such a text. */
export function positionIn(text: string, offset: number): { line: number; column: number } {
  let line = 1
  let start = 0
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++
    start = end + 1
  }
  return { line, column: offset - start + 1 }
}
