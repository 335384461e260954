/** lower[i] ≤ entry i ≤ upper[i] */
export interface Intervals {
  lower: Float64Array
  upper: Float64Array
}

/** A product in which 0 · ∞ is 0, as bounds need. */
export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b)

export const uniformIntervals = (size: number, lower: number, upper: number): Intervals => ({
  lower: new Float64Array(size).fill(lower),
  upper: new Float64Array(size).fill(upper),
})

/** The largest |entry| in each interval. */
export function magnitudes({ lower, upper }: Intervals): Float64Array {
  const sizes = new Float64Array(lower.length)
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.max(Math.abs(lower[i]), Math.abs(upper[i]))
  return sizes
}

/** target += factor · a, clipped to the intervals. On a short vector a loop takes longer to begin than to run. */
export function addScaledWithin(
  target: Float64Array,
  factor: number,
  a: Float64Array,
  { lower, upper }: Intervals,
): void {
  for (let i = 0; i < target.length; i++) {
    const entry = target[i] + factor * a[i]
    target[i] = entry < lower[i] ? lower[i] : entry > upper[i] ? upper[i] : entry
  }
}
