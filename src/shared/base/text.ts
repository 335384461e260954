import { distance } from 'fastest-levenshtein'

/** With fewer digits than this a number reads as a rough size, such as "about 120 times". */
const PRECISE_DIGITS = 4

/** A number for people: a few significant digits, a true minus sign, and an exponent only where it helps. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined) return 'unknown'
  if (Number.isNaN(value)) return 'NaN'
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞'
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  const plain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(6, digits))
  // Zeros that only fill places would read as digits, so 159136.6 is given to its units, and not as 159140.
  const written = digits >= PRECISE_DIGITS && size >= 10 ** digits ? Math.round(value) : rounded
  return (plain ? String(written) : rounded.toExponential().replace('e+', 'e')).replace(/^-/, '−')
}

/** An upper (`up`) or lower (`down`) bound, rounded outward so that the printed number is still a bound. */
export function formatBound(value: number | null | undefined, side: 'up' | 'down', digits = 4): string {
  if (!value || !Number.isFinite(value)) return formatNumber(value, digits)
  const sign = side === 'up' ? 1 : -1
  const rounded = Number(value.toPrecision(digits))
  if (sign * (rounded - value) >= -1e-12 * Math.abs(value)) return formatNumber(rounded, digits)
  return formatNumber(rounded + sign * 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1), digits)
}

/** With commas between thousands. The first call of `toLocaleString` would add a tenth to a small run's time. */
export const formatCount = (count: number): string =>
  Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : formatNumber(count)

/** "3 rows", "1 row". */
export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatCount(count)} ${count === 1 ? noun : plural}`

/** " Did you mean …?" with the nearest known word, or nothing when none is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  let nearest = ''
  let least = Math.max(2, word.length / 2) + 0.5
  for (const candidate of known) {
    const edits = distance(word.slice(0, 200).toLowerCase(), candidate.toLowerCase())
    if (edits < least && edits < Math.max(word.length, candidate.length)) [nearest, least] = [candidate, edits]
  }
  return nearest && ` Did you mean "${nearest}"?`
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
