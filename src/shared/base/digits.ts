// A printed digit holds if the true number is within one unit of it: half a unit of error, and half of rounding.
import { formatBound, formatNumber } from './text'

/** A number, and an estimate of how far the true one is from it. */
export interface Estimate {
  value: number
  error: number
}

export const USUAL_DIGITS = 7
const FLOAT64_DIGITS = 15
/** A few roundings of float64 are no reason to doubt that a number is round. */
const ROUNDINGS = 8 * Number.EPSILON

/** The power of ten of the first digit. */
const orderOf = (value: number): number => Number(value.toExponential().split('e')[1])

/** The significant digits that hold. It is below 1 if none does, and infinite for an exact number. */
export const digitsThatHold = ({ value, error }: Estimate): number =>
  error === 0 ? Infinity : Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(2 * error)) + 1

/** Exactly so many digits: zeros at the end are kept, and none is added to fill the places before the point. */
function withDigits(value: number, digits: number): string {
  const order = orderOf(Number(value.toPrecision(digits)))
  const text = order >= -3 && order < digits ? value.toPrecision(digits) : value.toExponential(digits - 1)
  return text.replace('e+', 'e').replace(/^-/, '−')
}

/**
 * The digits that hold, up to `most` or to the units. With fewer it says "about 0.50", and with none "0 ± 0.003". Zeros
 * at the end are dropped only from a number that is round within its error, so 1.99999999 is 2.000000 and never 2.
 */
export function formatEstimate({ value, error }: Estimate, most = USUAL_DIGITS): string {
  if (!Number.isFinite(value) || (value === 0 && error === 0)) return formatNumber(value)
  if (!(error < Infinity)) return '?'
  const size = Math.abs(value)
  const holding = digitsThatHold({ value, error })
  if (holding < 1) {
    const first = size > error ? Number(value.toPrecision(1)) : 0
    return `${formatNumber(first)} ± ${formatBound(Math.abs(value - first) + error, 'up', 1)}`
  }
  if (holding < most) return `about ${withDigits(value, holding)}`
  const toUnits = orderOf(size) + 1
  const isRoundAt = (digits: number): boolean =>
    Math.abs(Number(value.toPrecision(digits)) - value) <= error + ROUNDINGS * size
  if (isRoundAt(most)) return formatNumber(value, most)
  const digits = toUnits > most && toUnits <= FLOAT64_DIGITS ? Math.min(toUnits, holding) : most
  return withDigits(value, digits)
}

/** A number that is known to rounding, such as a measured value. */
export const formatExact = (value: number, most = USUAL_DIGITS): string => formatEstimate({ value, error: 0 }, most)

/** An end of a certified interval. Unlike `formatBound` it allows for no noise: what is printed is itself an end. */
export function formatEnd(value: number, side: 'up' | 'down', digits: number): string {
  const sign = side === 'up' ? 1 : -1
  const rounded = Number(value.toPrecision(digits))
  const isOutward = sign * (rounded - value) >= 0
  return formatNumber(isOutward ? rounded : rounded + sign * 10 ** (orderOf(value) - digits + 1), digits)
}

/** An interval as its two ends, rounded outward; or as one number, if it is narrower than the digits to be shown. */
export type IntervalText = { low: string; high: string } | { middle: string; isExact: boolean }

export function intervalText(lower: number, upper: number, most: number): IntervalText {
  const middle = { value: lower + (upper - lower) / 2, error: (upper - lower) / 2 }
  const holding = digitsThatHold(middle)
  if (holding >= most) {
    const text = formatEstimate(middle, most)
    return { middle: text, isExact: lower === upper && Number(text.replace('−', '-')) === lower }
  }
  // Enough digits to show two of the width.
  const shared = Math.log10(Math.max(Math.abs(lower), Math.abs(upper)) / (upper - lower))
  const digits = Math.max(4, Math.ceil(shared) + 2)
  return { low: formatEnd(lower, 'down', digits), high: formatEnd(upper, 'up', digits) }
}
