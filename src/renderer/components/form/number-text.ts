const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const POWER_OF_TEN = /^10\^\(?([+-]?\d+)\)?$/

/** Reads 0.001, 1e-3, 10^-3 or 100 000. A comma could mean two things, so text with one is not a number. */
export function parseNumberText(text: string): number | undefined {
  const plain = text
    .trim()
    .replaceAll('−', '-')
    .replace(/(?<=\d)[\s_](?=\d{3}(\D|$))/g, '')
    .replace(POWER_OF_TEN, '1e$1')
  const value = DECIMAL.test(plain) ? Number(plain) : NaN
  return Number.isFinite(value) ? value : undefined
}

/** The number with all its digits, with an exponent where that is easier to read. */
export function numberText(value: number | undefined): string {
  if (value === undefined) return ''
  const exponential = value.toExponential().replace('e+', 'e')
  const isTiny = value !== 0 && Math.abs(value) < 1e-3
  const isLargeAndRound = Math.abs(value) >= 1e6 && exponential.length < String(value).length
  return isTiny || isLargeAndRound ? exponential : String(value)
}

export interface NumberRules {
  min?: number
  max?: number
  positive?: boolean
  integer?: boolean
  required?: boolean
}

/** Why the text will not do, if it will not. */
export function numberFault(text: string, rules: NumberRules): string | undefined {
  if (!text.trim()) return rules.required ? 'Enter a number.' : undefined
  const value = parseNumberText(text)
  if (value === undefined)
    return text.includes(',') ? 'Write it without commas, as 0.5 or 1e6.' : 'Enter a number, such as 0.5 or 1e-6.'
  if (rules.integer && !Number.isInteger(value)) return 'Enter a whole number.'
  if (rules.positive && value <= 0) return 'It must be above 0.'
  if (value < (rules.min ?? -Infinity)) return `It must be at least ${numberText(rules.min)}.`
  if (value > (rules.max ?? Infinity)) return `It must be at most ${numberText(rules.max)}.`
  return undefined
}
