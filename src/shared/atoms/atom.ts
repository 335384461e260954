import type { ConeBuilder } from '../cones/builder'
import type { Form } from '../cones/program'

/** lower[i] ≤ entry i ≤ upper[i] */
export interface Intervals {
  lower: Float64Array
  upper: Float64Array
}

/** How fast a vector can change with x: each entry, and the whole in the Euclidean norm. */
export interface Steepness {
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
  addSlopes(operands: Operands, weights: Float64Array, into: Float64Array[]): void
  /** Holds the value wherever the arguments lie in their intervals. */
  range(args: Intervals[], parameter: number): Intervals
  /** Holds the partial slopes there, one for each argument. Their signs give the monotonicity. */
  slopes(args: Intervals[], parameter: number): Intervals[]
  /** A Lipschitz constant for each entry of the result, from the arguments' steepness and the `slopes`. */
  steepness(args: Steepness[], slopes: Intervals[], parameter: number): Float64Array
  /** A number k with ‖slopes‖ ≤ k · ‖argument‖, for an atom that is like a square. */
  slopeRatio?(parameter: number): number
  /** Forms that the builder's constraints hold at or above the value, and let come down to it. */
  epigraph(builder: ConeBuilder, args: Form[][], parameter: number): Form[]
}
