/** Veltkamp's constant, which splits a float64 into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1

/** The error of a product smaller than this may itself underflow. No underflow loses more than this. */
export const TINY = 2 ** -960

/** Sums of numbers below this cannot overflow, nor can the halves of a product. */
export const HUGE = 2 ** 960

/** a + b − sum exactly, for sum = a + b in float64 (Knuth's TwoSum). NaN after an overflow. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a
  return a - (sum - part) + (b - part)
}

/** The leading 26 bits of a. The rest, a − half, is exact and at most 2⁻²⁶ of a. NaN near overflow. */
function upperHalf(a: number): number {
  const wide = SPLITTER * a
  return wide - (wide - a)
}

/** a·b − product exactly, for product = a·b in float64 and at least TINY in size (Dekker 1971). NaN near overflow. */
export function productError(a: number, b: number, product: number): number {
  const highA = upperHalf(a)
  const highB = upperHalf(b)
  const lowA = a - highA
  const lowB = b - highB
  return lowA * lowB - (product - highA * highB - lowA * highB - highA * lowB)
}
