import { powerOfTwo } from '../conic/sizes'
import { nearbyFraction, overCommonDenominator } from '../numeric/fraction'
import { SAME_FRACTION } from '../numeric/tolerances/checker'

/** Beyond this, every number is as near to some fraction as a rounded one is to its own. */
const LARGEST_DENOMINATOR = 2 ** 21

/**
 * Rounded fractions, each times a power of two, multiplied by their common denominator so that float64 holds them
 * exactly. Numbers that are no such fractions come back as they are.
 */
export function wholeMultiple(numbers: number[]): number[] {
  const units = numbers.map((value) => Math.sign(value) * powerOfTwo(Math.abs(value)))
  const mantissas = numbers.map((value, k) => value / units[k])
  const common = overCommonDenominator(mantissas.map((m) => nearbyFraction(m, SAME_FRACTION * m, LARGEST_DENOMINATOR)))
  if (!common || common.denominator > Number.MAX_SAFE_INTEGER) return numbers
  return common.numerators.map((numerator, k) => units[k] * Number(numerator))
}
