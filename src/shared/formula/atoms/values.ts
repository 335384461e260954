import type { Intervals } from '../../numeric/intervals'
import type { Operands } from './atom'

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
