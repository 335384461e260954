import { typedNumber as parseNumberText } from '@shared/table/numbers'

export { parseNumberText }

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
