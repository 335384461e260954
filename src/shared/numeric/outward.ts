// Arithmetic rounded up or down. An exact result stays as it is, and 0 · ∞ is 0.
import { HUGE, productError, sumError, TINY } from './error-free'

/** The next float64 above x, or near underflow the one after it (Rump, Zimmermann, Boldo and Melquiond 2009). */
export const above = (x: number): number =>
  x === -Infinity ? -Number.MAX_VALUE : x + (Math.abs(x) * (2 ** -53 + 2 ** -105) + Number.MIN_VALUE)

export function addUp(a: number, b: number): number {
  const sum = a + b
  return sumError(a, b, sum) <= 0 || a === -Infinity || b === -Infinity ? sum : above(sum)
}

export function multiplyUp(a: number, b: number): number {
  if (a === 0 || b === 0) return 0
  const product = a * b
  if (!Number.isFinite(a) || !Number.isFinite(b)) return product
  const isInRange = Math.abs(product) >= TINY && Math.abs(product) <= HUGE
  return isInRange && productError(a, b, product) <= 0 ? product : above(product)
}

export function divideUp(a: number, b: number): number {
  const quotient = a / b
  if (a === 0 || !Number.isFinite(a) || Math.abs(b) === 1) return quotient
  const isEnough = b > 0 ? multiplyDown(quotient, b) >= a : multiplyUp(quotient, b) <= a
  return isEnough ? quotient : above(quotient)
}

export const addDown = (a: number, b: number): number => 0 - addUp(-a, -b)
export const multiplyDown = (a: number, b: number): number => 0 - multiplyUp(-a, b)
export const divideDown = (a: number, b: number): number => 0 - divideUp(-a, b)

/** At least |a·b| once it is `padded`: it cannot underflow to 0. */
export const sizeOfProduct = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : Math.abs(a * b) + TINY)

/** At least the exact value of a sum of products of sizes, computed with up to 2³² roundings in a row. */
export const padded = (size: number): number => size * (1 + 2 ** -20)
