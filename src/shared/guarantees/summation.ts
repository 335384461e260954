import type { ErrorSums, StepSums } from './steps'

type Known = Record<string, number>

/** One player's δ_f, δ_C and Δ at one step. */
export interface StepErrors {
  subgradient: number
  projection: number
  inexactness: number
  /** Whether x_{t+1} is itself the prox of a point within δ_C of y_t − αξ_t, as it is after rounding to a grid. */
  isProx: boolean
}

export interface Accumulator {
  add(alpha: number, errors: StepErrors): void
  /** At least what so many equal steps add, in constant time. */
  addMany(alpha: number, errors: StepErrors, count: number): void
  sums(): ErrorSums
}

/** How a bound adds up errors that differ from step to step. */
export interface Summation {
  /** For each player, the sums of errors that are as large as `known` says at every step. */
  uniform(known: Known, steps: StepSums): ErrorSums[]
  /** Begins one player's sums, for a smooth part that is μ-strongly convex. */
  begin(mu: number): Accumulator
}

/** The sums of the first player's errors: those of the steps, or else those of the largest errors at every step. */
export const errorSumsOf = ({ uniform }: Summation, known: Known, steps: StepSums): ErrorSums =>
  (steps.errors ?? uniform(known, steps))[0]

/** At least the sums of the two sequences of errors together, by the triangle inequality. */
export const addErrorSums = (first: ErrorSums[], second: ErrorSums[]): ErrorSums[] =>
  first.map((own, k) => Object.fromEntries(Object.entries(own).map(([name, sum]) => [name, sum + second[k][name]])))
