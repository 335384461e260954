import type { ReadOptions } from '../experiment/schema'
import { isMissing, isNumber } from './numbers'
import { splitCells, WHITESPACE, type Line } from './rows'

/** Splits nothing, since no line holds it. */
export const ONE_COLUMN = '\r'
/** Excel's way to name the delimiter, on the first line. */
export const DELIMITER_LINE = /^"?sep=(.)"?\s*$/i

export interface Dialect {
  delimiter: string
  /** Lines such as "1,5" or "1 234" were taken for one number, and could be two. */
  doubtful?: boolean
}

const split = (text: string, delimiter: string): string[] => splitCells(text, delimiter) ?? [text]
const mostly = (texts: string[], holds: (text: string) => boolean): boolean =>
  2 * texts.filter(holds).length >= texts.length

/** Whether the delimiter cuts most lines into several cells with a number among them. */
function cutsOutNumbers(texts: string[], delimiter: string): boolean {
  return mostly(texts, (text) => {
    const cells = split(text, delimiter)
    const isPadding = delimiter === '\t' && /[,;|]\t/.test(text)
    return cells.length > 1 && cells.some(isNumber) && !isPadding
  })
}

/** Lines that each hold one number with a comma or a space in it: one column, or two? The line above decides. */
function oneColumn(texts: string[], { decimal }: ReadOptions): Dialect | null {
  const first = texts.findIndex(isNumber)
  const body = texts.slice(first).filter((text) => !isMissing(text))
  const cut = body.filter((text) => /[, ]/.test(text))
  if (first < 0 || cut.length === 0 || !body.every(isNumber)) return null
  const above = texts[first - 1]
  const delimiter = cut.some((text) => text.includes(',')) ? ',' : WHITESPACE
  if (delimiter === ',' && decimal === ',') return { delimiter: ONE_COLUMN }
  // Below rows of several numbers, "6,1" is a row that was cut short.
  if (above !== undefined && split(above, delimiter).filter(isNumber).length > 1) return null
  if (above === undefined)
    return cut.some((text) => /[, ]0\d/.test(text)) ? { delimiter: ONE_COLUMN, doubtful: true } : null
  return split(above, delimiter).length === split(cut[0], delimiter).length
    ? null
    : { delimiter: ONE_COLUMN, doubtful: true }
}

/** From lines that are neither blank nor comments. */
export function detectDialect(sample: Line[], options: ReadOptions): Dialect {
  const declared = options.delimiter ?? DELIMITER_LINE.exec(sample[0]?.text ?? '')?.[1]
  if (declared) return { delimiter: declared }
  const texts = sample.map(({ text }) => text)
  // Titles come first, and may hold anything.
  const body = texts.slice(Math.floor(texts.length / 2))
  // Commas and spaces also occur inside numbers, so they come last.
  const certain = ['\t', ';', '|'].find((delimiter) => cutsOutNumbers(body, delimiter))
  if (certain) return { delimiter: certain }
  const single = oneColumn(
    texts.map((text) => text.trim()),
    options,
  )
  if (single) return single
  const allNumbers = (delimiter: string): boolean => mostly(body, (text) => split(text, delimiter).every(isNumber))
  const hasInnerSpace = mostly(body, (text) => /[^\s,][ \t]+[-−\d]/.test(text))
  const order = hasInnerSpace && allNumbers(WHITESPACE) && !allNumbers(',') ? [WHITESPACE, ','] : [',', WHITESPACE]
  const delimiter =
    order.find((candidate) => cutsOutNumbers(body, candidate)) ??
    ['\t', ';', ','].find((candidate) => mostly(body, (text) => split(text, candidate).length > 1))
  return { delimiter: delimiter ?? ONE_COLUMN }
}
