import type { Primal } from './primal'

/** A first-order oracle for a player's cost: a formula's, or the user's own program. */
export interface Oracle {
  /** Adds the slope of an affine minorant of the cost to `subgradient`, and returns the minorant's height at x. */
  evaluate(x: Float64Array, subgradient: Float64Array): number
  /** The cost at the last point is at most that height plus this. It is 0 for a formula. */
  readonly inexactness: number
  /** The subproblem's solution at the last point, if the user's program gives one. */
  readonly primal?: Primal
}
