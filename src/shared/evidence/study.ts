import type { Solvers } from '../conic/program'
import type { ProblemConstants } from '../constants/problem-constants'
import type { BoundName } from '../experiment/bounds'
import type { Input } from '../experiment/input'
import type { Solver } from '../experiment/result'
import type { RoundedProblem } from '../inexact/rounded-data'
import type { Method } from '../methods/method'
import type { Errors } from '../problem/errors'
import type { Problem } from '../problem/problem'

/** The reference optimum, in the sign of the first player's cost. */
export interface Optimum {
  value: number
  solver: Solver
  points?: Float64Array[]
}

/** A point z of the set with a proof that f(z) − f* ≤ gap, given any `condition`. */
export interface Anchor {
  point: Float64Array
  gap: number
  condition?: string
}

/** What is known of a problem before the first step, whatever the method and the errors. */
export interface KnownProblem extends Input {
  problem: Problem
  solvers: Solvers
  constants: ProblemConstants
  optimum: Optimum | null
  anchor: Anchor | null
  /** Why the problem has no optimum, if that was found. */
  noOptimum?: string
}

/** The same, with the experiment's method and errors. */
export interface Study extends KnownProblem {
  method: Method
  /** The bounds that its runs are held to. */
  bounds: BoundName[]
  iterations: number
  /** The errors that are stated as numbers. Formulas are not among them: see `withFormulas`. */
  stated: Errors[]
  /** With `errors.formats.data`. */
  rounded: RoundedProblem | null
  /** Only for a run that claims no bound: the method steps as if each variable were measured in its unit. */
  units?: Float64Array
}
