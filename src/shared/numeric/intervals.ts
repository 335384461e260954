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
export const magnitudes = ({ lower, upper }: Intervals): Float64Array =>
  lower.map((value, i) => Math.max(Math.abs(value), Math.abs(upper[i])))
