import type { Bracket, CheckedBracket } from '../certificates/evidence'
import type { StepSums } from '../guarantees/steps'
import type { Errors } from '../problem/errors'
import type { Tally } from './tally'

/** The state of a run after some steps, in the sign of the first player's cost. */
export interface Reading {
  steps: StepSums
  best: number
  bestPoint: Float64Array
  mean: number
  /** NaN where it was not worth an evaluation. */
  atAverage: number
  last?: number
  averages: Float64Array[]
  points: Float64Array[]
  /** Over x_0 … x_T. */
  largestNorm: number
  /** For each player: the largest ‖l_t‖, and the largest ‖x_t‖ after the start. */
  subgradients: number[]
  norms: number[]
  errors: Errors[]
  recent: Tally['recent'] & { errors: Errors[] }
  /** At the end it is `checked`; before, it is an estimate. */
  bracket: Bracket
  checked?: CheckedBracket
  /** Games: bounds on min_z f(z, ŷ) and max_w f(x̂, w). */
  replies?: Pick<Bracket, 'lower' | 'upper'>
}
