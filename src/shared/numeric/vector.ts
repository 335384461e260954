import { LEAST_SAFE_SQUARES } from './tolerances/linear-algebra'

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

export function largestMagnitude(a: Float64Array): number {
  let largest = 0
  // The test is seldom passed, so no entry waits for the one before it.
  for (let i = 0; i < a.length; i++) if (!(Math.abs(a[i]) <= largest)) largest = Math.max(largest, Math.abs(a[i]))
  return largest
}

/** ‖a‖₂, rescaled where the squares would overflow or vanish. */
export function norm(a: Float64Array): number {
  const squares = dot(a, a)
  if (squares > LEAST_SAFE_SQUARES && squares < 1 / LEAST_SAFE_SQUARES) return Math.sqrt(squares)
  const scale = largestMagnitude(a)
  if (scale === 0 || !Number.isFinite(scale)) return scale
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += (a[i] / scale) ** 2
  return scale * Math.sqrt(sum)
}

export function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i])
  return Math.sqrt(sum)
}

/** factor · a, into new memory unless `result` is given. */
export function scaled(
  a: Float64Array,
  factor: number,
  result: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i++) result[i] = a[i] * factor
  return result
}

/** Scales v to length 1 unless that is 0 or overflows, and returns the length that it had. */
export function normalize(v: Float64Array): number {
  const length = norm(v)
  if (length > 0 && length < Infinity) for (let i = 0; i < v.length; i++) v[i] /= length
  return length
}

/** target += factor · a */
export function addScaled(target: Float64Array, factor: number, a: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * a[i]
}

/** target = a. On short vectors a loop is faster than `set`. */
export function copy(target: Float64Array, a: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = a[i]
}

/** target = 0. On short vectors a loop is faster than `fill`. */
export function clear(target: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = 0
}

export function greatest(values: Float64Array): number {
  let result = -Infinity
  for (let i = 0; i < values.length; i++) result = Math.max(result, values[i])
  return result
}
