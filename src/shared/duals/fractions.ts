import { powerOfTwo } from '../conic/sizes'
import { SAME_FRACTION } from '../numeric/tolerances/checker'

/** Beyond this, every number is as near to some fraction as a rounded one is to its own. */
const LARGEST_DENOMINATOR = 2 ** 21

/** The first convergent of the continued fraction of x ≥ 0 that is as good as x, as [numerator, denominator]. */
function fractionNear(x: number): [number, number] | null {
  let [numerator, denominator, lastNumerator, lastDenominator] = [1, 0, 0, 1]
  for (let rest = x; denominator <= LARGEST_DENOMINATOR; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest)
    ;[numerator, lastNumerator] = [whole * numerator + lastNumerator, numerator]
    ;[denominator, lastDenominator] = [whole * denominator + lastDenominator, denominator]
    if (Math.abs(numerator / denominator - x) <= SAME_FRACTION * x) return [numerator, denominator]
  }
  return null
}

/**
 * Rounded fractions, each times a power of two, multiplied by their common denominator so that float64 holds them
 * exactly. Numbers that are no such fractions come back as they are.
 */
export function wholeMultiple(numbers: number[]): number[] {
  const units = numbers.map((value) => Math.sign(value) * powerOfTwo(Math.abs(value)))
  const fractions = numbers.map((value, k) => fractionNear(value / units[k]))
  if (!fractions.every((fraction) => fraction !== null)) return numbers
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b))
  let common = 1
  for (const [, denominator] of fractions) {
    common *= denominator / divisor(common, denominator)
    if (!Number.isSafeInteger(common)) return numbers
  }
  return fractions.map(([numerator, denominator], k) => units[k] * numerator * (common / denominator))
}
