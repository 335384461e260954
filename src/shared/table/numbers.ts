export type DecimalMark = '.' | ','

const MISSING = /^(|[-–—−－?.]|--|[-+]?nan|n\/?a|<na>|null|#n\/?[av]|#[a-z/0]+[!?])$/i
const CURRENCY = /^([-+]?)[$€£¥￥]\s?|\s?[$€£¥￥]$/

/** The forms of ASCII's characters that East Asian keyboards type. */
const FULL_WIDTH = /[\uff01-\uff5e]/g

/** Digits in groups of three (or of two, the Indian way), the same separator throughout, then the fraction. */
const grouped = (separators: string, mark: string): RegExp =>
  new RegExp(
    `^([-+]?[1-9]\\d{0,2}([${separators}\\s'’])(?:(?:\\d{3}\\2){0,9}|(?:\\d\\d\\2){1,9})\\d{3})(?:[${mark}](\\d*))?$`,
  )
const GROUPED = { '.': grouped(',', '.'), ',': grouped('.', ',') }

export const isMissing = (text: string): boolean => MISSING.test(text)

/** A decimal number as programs write it, else NaN. `Number` alone would take "" and "0x1f" too. */
export function plainNumber(text: string): number {
  const isRadixPrefix = text.charCodeAt(0) === 48 && /^0[box]/i.test(text)
  return text === '' || isRadixPrefix ? NaN : Number(text)
}

/** As `plainNumber`, with Fortran's exponent (1.5D3) too. */
export function fortranNumber(text: string): number {
  const value = plainNumber(text)
  return Number.isNaN(value) ? plainNumber(text.replace(/d/i, 'e')) : value
}

function ungrouped(text: string, mark: DecimalMark): string {
  const match = GROUPED[mark].exec(text)
  if (match) return `${match[1].replaceAll(match[2], '')}.${match[3] ?? ''}`
  if (mark === '.') return text
  return text.includes('.') ? '' : text.replace(',', '.')
}

function dressedNumber(text: string, mark: DecimalMark): number {
  const bare = text
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(/[−–‐‑]/g, '-')
    .replace(CURRENCY, '$1')
  if (/^[-+]?(inf|infinity|∞)$/i.test(bare)) return bare[0] === '-' ? -Infinity : Infinity
  if (bare.endsWith('%')) return plainNumber(`${ungrouped(bare.slice(0, -1).trimEnd(), mark)}e-2`)
  const plain = ungrouped(bare, mark)
  return plain.includes('.') ? fortranNumber(plain) : plainNumber(plain)
}

/** A trimmed cell as people write numbers, else NaN. */
export function readNumber(text: string, mark: DecimalMark): number {
  const value = mark === '.' ? plainNumber(text) : text.includes('.') ? NaN : plainNumber(text.replace(',', '.'))
  return Number.isNaN(value) && /[\d０-９∞]|inf/i.test(text) ? dressedNumber(text, mark) : value
}

export const isNumber = (text: string): boolean =>
  !Number.isNaN(readNumber(text, '.')) || !Number.isNaN(readNumber(text, ','))

/** A number that was typed into a field, where 10^-3 and 1_000 will do too. A comma could mean two things, so none will. */
export function typedNumber(text: string): number | undefined {
  const plain = text
    .trim()
    .replace(/(?<=\d)_(?=\d)/g, '')
    .replace(/^10\^\(?([-+−]?\d+)\)?$/, '1e$1')
  const value = plain.includes(',') ? NaN : readNumber(plain, '.')
  return Number.isFinite(value) ? value : undefined
}

export const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.')

/** Reads a series of cells, and learns the decimal mark from the first that can be read in only one way. */
export class NumberReader {
  /** The first cell such as 1,234 or 1.234 that came before the mark was known. Its mark was taken as decimal. */
  doubts: Partial<Record<DecimalMark, { text: string; line: number }>> = {}

  constructor(public mark?: DecimalMark) {}

  read(text: string, line: number): number {
    if (this.mark) return readNumber(text, this.mark)
    const own = text.includes(',') ? ',' : '.'
    const value = readNumber(text, own)
    if (!text.includes(own)) return value
    const other = readNumber(text, otherMark(own))
    if (Number.isNaN(value) === Number.isNaN(other)) {
      if (!Number.isNaN(value)) this.doubts[own] ??= { text, line }
      return value
    }
    this.mark = Number.isNaN(value) ? otherMark(own) : own
    return Number.isNaN(value) ? other : value
  }
}
