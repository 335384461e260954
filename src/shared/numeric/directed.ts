/** Arithmetic that rounds down, and is exact wherever float64 is. To round up, negate the operands and the result. */

/** a + b − fl(a + b), exactly (Knuth, 1969). */
export function sumError(a: number, b: number): number {
  const sum = a + b
  const fromB = sum - a
  return a - (sum - fromB) + (b - fromB)
}

function upperHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value
  return spread - (spread - value)
}

/** a · b − fl(a · b), exactly unless it overflows or underflows (Dekker, 1971). */
export function productError(a: number, b: number): number {
  const aHigh = upperHalf(a)
  const bHigh = upperHalf(b)
  return (a - aHigh) * (b - bHigh) - (a * b - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh))
}

/** Between the reciprocal of this size and itself, the error of a product neither underflows nor overflows. */
const SAFE_PRODUCT = 2 ** 960

/** A float64 one or two places lower. */
const below = (value: number): number =>
  value === Infinity ? Number.MAX_VALUE : value - Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE)

export const sumDown = (a: number, b: number): number => (sumError(a, b) >= 0 ? a + b : below(a + b))

/** 0 · ∞ is 0, as bounds need. */
export function productDown(a: number, b: number): number {
  if (a === 0 || b === 0) return 0
  const product = a * b
  const isSafe = Math.abs(product) >= 1 / SAFE_PRODUCT && Math.abs(product) <= SAFE_PRODUCT
  return isSafe && productError(a, b) >= 0 ? product : below(product)
}

/** For b > 0. */
export const quotientDown = (a: number, b: number): number => (-productDown(-a / b, b) <= a ? a / b : below(a / b))
