import type { ConeBuilder } from '../../conic/builder'
import type { Form } from '../../conic/program'
import type { Intervals } from '../../numeric/intervals'

/** How fast a vector can change with x: each entry, and the whole in the Euclidean norm. */
export interface Lipschitz {
  entries: Float64Array
  whole(): number
}

/** What a node is evaluated on. The arguments have one size. */
export interface Operands {
  args: Float64Array[]
  /** Which arguments do not depend on x. */
  fixed: boolean[]
  parameter: number
  out: Float64Array
}

/** A convex function, with all that Subgrad needs to know of it. */
export interface Atom {
  name: string
  /** For the editor and the docs. An atom without help is reached only through an operator or another function. */
  help?: { signature: string; summary: string }
  /** For an atom whose second argument is a number: the fault of that number, if it has one. */
  checkParameter?(parameter: number, size: number): string | undefined
  /** Whether entry i of the result depends on entry i of the arguments alone. Otherwise the result is one number. */
  entrywise: boolean
  /** Writes the value to `out`. */
  evaluate(operands: Operands): void
  /** After `evaluate`: adds Σ weights_i · (the least subgradient of entry i) to `into`, one array per argument. */
  addSubgradients(operands: Operands, weights: Float64Array, into: Float64Array[]): void
  /** Holds the value wherever the arguments lie in their intervals. */
  range(args: Intervals[], parameter: number): Intervals
  /** Holds the partial slopes there, one for each argument. Their signs give the monotonicity. */
  slopes(args: Intervals[], parameter: number): Intervals[]
  /** A Lipschitz constant for each entry of the result, from the arguments' constants and the `slopes`. */
  lipschitz(args: Lipschitz[], slopes: Intervals[], parameter: number): Float64Array
  /** A number k with ‖slopes‖ ≤ k · ‖argument‖, for an atom that is like a square. */
  slopeRatio?(parameter: number): number
  /**
   * For a smooth atom of one argument: least·I ⪯ its Hessian ⪯ most·I everywhere, entry by entry if it is entrywise.
   * Undefined where it has a kink or its curvature has no bound.
   */
  curvature?(parameter: number): { least: number; most: number } | undefined
  /** For an entrywise atom that is max(left·u, right·u): the two slopes. They give its proximal map. */
  kink?(parameter: number): { left: number; right: number }
  /**
   * For a function with a domain, which the atom continues by its tangent below `from`: on C the true function lies at
   * most `shortfall` above the atom.
   */
  continuation?(parameter: number): { from: number; shortfall: number }
  /**
   * In float64, with n entries in each result, a value is right to some n + 8 roundings of |value| + Σ|slope·argument|
   * + this, and a slope to as many of |slope| + this. Default 0; a logarithm near 1 needs more.
   */
  roundingFloor?: number
  /** Forms that the builder's constraints hold at or above the value, and let come down to it. */
  epigraph(builder: ConeBuilder, args: Form[][], parameter: number): Form[]
}
