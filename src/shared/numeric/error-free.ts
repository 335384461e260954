/** Veltkamp's constant, which splits a float64 into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1

/** The error of a product smaller than this may itself underflow. No underflow loses more than this. */
export const TINY = 2 ** -960

/** a + b − sum exactly, for sum = a + b in float64 (Knuth's TwoSum). NaN after an overflow. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a
  return a - (sum - part) + (b - part)
}

/** a·b − product exactly, for product = a·b in float64 and at least TINY in size (Dekker 1971). NaN near overflow. */
export function productError(a: number, b: number, product: number): number {
  const wideA = SPLITTER * a
  const wideB = SPLITTER * b
  const highA = wideA - (wideA - a)
  const highB = wideB - (wideB - b)
  const lowA = a - highA
  const lowB = b - highB
  return lowA * lowB - (product - highA * highB - lowA * highB - highA * lowB)
}
