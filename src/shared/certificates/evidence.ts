import type { Touch } from '../checker/tangents'
import type { Solvers } from '../conic/program'
import type { Minimum } from '../duals/proved-minimum'
import type { Primal } from '../problem/primal'
import type { AtomNode } from '../formula/expression'
import type { Ball } from '../sets/feasible-set'

/** What an oracle said at a point: cost(z) ≥ height + ⟨subgradient, z − point⟩, and cost(point) ≤ height + inexactness. */
export interface Cut {
  point: Float64Array
  height: number
  subgradient: Float64Array
  inexactness: number
  primal?: Primal
}

/** A weighted average of a run's minorants, intercept + ⟨slope, z⟩. It cannot be rebuilt, so its rounding is bounded. */
export interface AveragedMinorant {
  intercept: number
  slope: Float64Array
  /** The average of |height| + Σ|subgradient·x|: the size of the terms that cancelled in the intercept. */
  magnitude: number
  /** No term of its sums went through more additions than this. */
  additions: number
  /** Every minorant was taken within this distance of the origin. */
  reach: number
  /** The same average of what a user's oracle gave with them. */
  primal?: Primal
}

/** What a run or a solver offers toward a certificate. None of it is taken on trust, but a user's oracle's replies. */
export interface Evidence {
  /** Points in or near the sets, one vector for each player, most promising first. */
  candidates: Float64Array[][]
  /** For each player, the last cuts of its cost. There may be none. */
  bundles: Cut[][]
  /** For each player, the averages over some windows of steps. There may be none. */
  averages: AveragedMinorant[][]
  /** For minimisation: where to touch the cost's atoms, from a method that has their multipliers. */
  touches?: Map<AtomNode, Touch>
}

export interface CertifyOptions {
  solvers: Solvers
  /** A ball that holds a minimiser, for an unbounded set. */
  minimizerBall: (Ball & { asserted?: string | null }) | null
  /** Whether the caller will try again with a ball, if no lower end is found without. */
  isBallToCome?: boolean
  /** `quick` keeps to closed forms where they give both ends, and `thorough` solves programs to come closer. */
  effort: 'quick' | 'thorough'
  /** A width at which the search may stop, given the value at the best point. */
  enough?(value: number): number
  /** A lower end that is proved already, and counts toward that width. */
  floor?: number
  /** For minimisation: what the program of the whole problem has proved, if it was solved. */
  minimum?: Minimum
}

/** An interval that holds f*, or a game's value, in the sign of the first player's cost. An unknown end is infinite. */
export interface Bracket {
  lower: number
  upper: number
  /** The minimiser's point gives `upper`, and in a game the maximiser's gives `lower`. */
  points: (Float64Array | null)[]
}

/** A bracket that the checker has confirmed. */
export interface CheckedBracket extends Bracket {
  /** Set for an end whose point meets the linear rows only to the checker's tolerance. */
  conditional: { lower: boolean; upper: boolean }
  /** Whether `lower` rests on the minimiser ball. */
  usesBall: boolean
  /** The average of the cuts' primal solutions, with the weights that prove `lower`. */
  primal?: Float64Array
  /** For minimisation: the multiplier of each entry of each of the player's constraints, where they were found. */
  multipliers?: Float64Array[]
  /** An estimate of the error in each entry of each point, where Newton's method has finished them. */
  errors?: Float64Array[]
  /** Set where the points that are as good as this one were shown to be bounded, so that a minimiser exists. */
  isAttained?: boolean
}
