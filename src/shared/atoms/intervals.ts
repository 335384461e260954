import type { Intervals, Operands } from './atom'

/** A product in which 0 · ∞ is 0, as bounds need. */
export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b)

export const uniformIntervals = (size: number, lower: number, upper: number): Intervals => ({
  lower: new Float64Array(size).fill(lower),
  upper: new Float64Array(size).fill(upper),
})

/** The largest |entry| in each interval. */
export const magnitudes = ({ lower, upper }: Intervals): Float64Array =>
  lower.map((value, i) => Math.max(Math.abs(value), Math.abs(upper[i])))

/** The value of an atom at the given arguments. */
export function valueAt(
  evaluate: (operands: Operands) => void,
  args: Float64Array[],
  parameter: number,
  size: number,
): Float64Array {
  const out = new Float64Array(size)
  evaluate({ args, fixed: args.map(() => false), parameter, out })
  return out
}

/** The range of an atom that never falls as an entry of its arguments rises. */
export function increasingRange(
  evaluate: (operands: Operands) => void,
  args: Intervals[],
  parameter: number,
  size: number,
): Intervals {
  const at = (side: keyof Intervals): Float64Array =>
    valueAt(
      evaluate,
      args.map((arg) => arg[side]),
      parameter,
      size,
    )
  return { lower: at('lower'), upper: at('upper') }
}

export function greatest(values: Float64Array): number {
  let result = -Infinity
  for (let i = 0; i < values.length; i++) result = Math.max(result, values[i])
  return result
}
