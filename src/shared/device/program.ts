import type { Bits } from '../experiment/device'
import type { DenseMatrix } from '../numeric/matrix'
import type { IntegerProx } from './integer-prox'

/**
 * All the integers of a device. The simulator runs them and the C prints them, and neither reads anything else.
 * A step is w⁺ = clip(⌊(M·(2x − w) + N·p + b) / 2^shift⌋, ±box), with x = prox(w).
 */
export interface Program {
  bits: Bits
  shift: number
  M: DenseMatrix
  N: DenseMatrix
  /** In the double word, with the half added that makes the floor round to nearest. */
  b: bigint[]
  box: Float64Array
  prox: IntegerProx[]
  /** A parameter beyond ±reach is refused. */
  reach: Float64Array
  /** How many of the variables are put out. */
  shown: number
  mostSteps: number
  /** The device stops at a step whose squared length is at most this. −1 if no step is short enough to prove the goal. */
  stop: number
}

export const largestOf = (bits: number): number => 2 ** (bits - 1) - 1

export const kinkCount = ({ prox }: Program): number => Math.max(...prox.map(({ kinks }) => kinks.length))

/** Whether a limit can ever act. */
export const hasLimits = ({ prox, box }: Program): boolean =>
  prox.some(({ lower, upper }, i) => lower > -box[i] || upper < box[i])

/** An entry of a step is cut off here before it is squared, which cannot change the verdict. */
export const stepCap = ({ stop }: Program): number => Math.floor(Math.sqrt(Math.max(0, stop))) + 1

/** In bytes: the constant tables, and the arrays of one call. */
export function memoryOf(program: Program): { tables: number; stack: number } {
  const { M, N, bits } = program
  const perVariable = M.columns + N.columns + 3 + (hasLimits(program) ? 2 : 0) + 3 * kinkCount(program)
  return { tables: (bits / 8) * (M.rows * perVariable + N.columns), stack: (bits / 8) * M.rows * 5 }
}

/** Of the longest call. */
export const multiplicationsOf = ({ M, N, mostSteps }: Program): number =>
  M.rows * (N.columns + mostSteps * (M.rows + 1))
