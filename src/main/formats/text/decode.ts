import { isUtf8 } from 'node:buffer'
import { getBOMEncoding, normalizeEncoding } from '@exodus/bytes/encoding-lite.js'
import { optionHint } from '@shared/base/hints'
import { fileRefusal, placed, quote } from '@shared/table/messages'
import type { SourceFile } from '../format'

const START_BYTES = 8192

/** The first few thousand characters, good enough to recognise a format by. */
export const startOf = (bytes: Uint8Array, encoding: string = getBOMEncoding(bytes) ?? 'utf-8'): string =>
  new TextDecoder(encoding).decode(bytes.subarray(0, START_BYTES))

/** The Encoding Standard's rule: a byte-order mark decides, and else the given label. Its default suits most Western files. */
export function encodingOf({ name: file, bytes }: SourceFile, wanted?: string): { label: string; warnings: string[] } {
  const label = getBOMEncoding(bytes) ?? normalizeEncoding(wanted ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252'))
  if (!label || label === 'replacement')
    throw fileRefusal({ file }, `The encoding ${quote(wanted!)} is unknown. Try utf-8, windows-1252 or shift_jis.`)
  if (startOf(bytes, label).includes('\0'))
    throw fileRefusal(
      { file },
      `This is not text in ${label}. Name its encoding${optionHint('encoding', 'utf-16le')}, or save it as CSV in UTF-8.`,
    )
  const remedy = `If names look wrong, choose another encoding${optionHint('encoding', 'windows-1250')}.`
  const isAssumed = !wanted && label === 'windows-1252'
  return {
    label,
    warnings: isAssumed ? [placed({ file }, `It is not UTF-8, and was read as ${label}. ${remedy}`)] : [],
  }
}

/** The whole text, with \n for every kind of line end. */
export function readText(file: SourceFile, encoding?: string): { text: string; warnings: string[] } {
  const { label, warnings } = encodingOf(file, encoding)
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
