import { withoutHints } from '../base/hints'
import { LIMITS } from '../base/limits'
import { Refusal } from '../base/refusal'
import { capitalise, formatCount } from '../base/text'

export interface FilePlace {
  /** Empty for a paste. */
  file: string
  sheet?: string
  /** An array of an archive. */
  key?: string
  /** From 1. In a workbook or a binary array, the row. */
  line?: number
  lineWord?: 'line' | 'row'
  /** From 1. */
  column?: number
  columnName?: string
}

/** A user's text in quotes, short and on one line. */
export const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)

export function listOf(items: readonly (string | number)[], most = 20): string {
  const rest = items.length > most ? ` and ${formatCount(items.length - most)} more` : ''
  return items.slice(0, most).join(', ') + rest
}

/** A message that starts with its place. */
export function placed(
  { file, sheet, key, line, lineWord = 'line', column, columnName }: FilePlace,
  text: string,
): string {
  const parts = [
    file,
    sheet && `sheet ${quote(sheet)}`,
    key && `array ${quote(key)}`,
    line && `${lineWord} ${line}`,
    column && `column ${column}${columnName ? ` (${quote(columnName)})` : ''}`,
  ]
  const where = parts.filter(Boolean).join(', ')
  return where ? `${file ? where : capitalise(where)}: ${text}` : text
}

export function fileRefusal(place: FilePlace, reason: string): Refusal {
  const { file, line, column } = place
  return new Refusal(placed(place, reason), { file, line, column }, withoutHints(reason))
}

export function tooLarge(file: string): Refusal {
  return fileRefusal(
    { file },
    `Its contents are past the limit of ${LIMITS.fileBytes / 1e6} MB for one file, unpacked.`,
  )
}

export function checkLimit(place: FilePlace, count: number, things: string, limit: number): void {
  if (count > limit)
    throw fileRefusal(place, `${formatCount(count)} ${things} are past the limit of ${formatCount(limit)}.`)
}

export const checkEntries = (place: FilePlace, count: number): void =>
  checkLimit(place, count, 'stored entries', LIMITS.matrixEntries)
