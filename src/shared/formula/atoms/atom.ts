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

/**
 * A convex function, with all that Subgrad knows of it. Other files read these members, and never ask which atom they
 * have. The operands of an entry of the result are the entries of the arguments that it depends on.
 */
export interface Atom {
  name: string
  /** For the editor and the docs. An atom without help is reached only through an operator or another function. */
  help?: { signature: string; summary: string }
  /** Whether the function that `help` describes is concave, and so the atom's negative. */
  isNegated?: boolean
  /** How a formula writes the atom, where that is not name(arguments, parameter). */
  spell?(args: string[], parameter: number): string
  /** Whether it takes any number of arguments, and not one. */
  variadic?: boolean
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
   * For an entrywise atom that is the least of (u − s)² + slope · d(s, [lower, upper]) over s. An infinite slope keeps s
   * in the interval. It is what gives the atom a form in integers.
   */
  envelope?(parameter: number): { lower: number; upper: number; slope: number } | undefined
  /** For an atom that is the largest of slope · operand, over these slopes and its operands. */
  linearPieces?(parameter: number, size: number): number[] | undefined
  /** For a curved atom of several operands: an operand at which its slope is about this one, but for a common factor. */
  operandFor?(slope: number, parameter: number): number
  /** For an atom of several operands that is not positively homogeneous: the limit of its value at t·u, over t. */
  recession?: Atom
  /** For an atom of one operand: the ends of {u : φ(u) ≤ level}. The upper end is NaN or −∞ if there is no such u. */
  sublevel?(level: number, parameter: number): [number, number]
  /** A number c with value ≥ c · ‖operands‖₂. An atom of one operand needs none, since its tangents show its growth. */
  growth?(parameter: number, size: number): number
  /** For an atom of one operand that falls for ever, and so has no minimiser: 1 if it falls toward +∞, −1 toward −∞. */
  fallsToward?: number
  /** Whether it is u². */
  isSquare?(parameter: number): boolean
  /** For an atom that is the square of another, and stands in for that square in any spelling. */
  squareOf?: Atom
  /** Whether it is ‖operands‖₂. */
  isEuclideanNorm?: boolean
  /** The loss of numeric/simd that computes it in one pass over a matrix. Without one it takes two. */
  kernel?: string
  /**
   * For a function with a domain, which the atom continues by its tangent below `from`: on C the true function lies at
   * most `shortfall` above the atom.
   */
  continuation?(parameter: number): { from: number; shortfall: number }
  /**
   * For such an atom while its argument is known at most to be ≥ 0. `provedInside` takes its place once the argument is
   * proved to stay at or above the parameter. `advice` is for an argument that is not affine.
   */
  domain?: { provedInside: Atom; advice: string }
  /**
   * In float64, with n entries in each result, a value is right to some n + 8 roundings of |value| + Σ|slope·argument|
   * + this, and a slope to as many of |slope| + this. Default 0; a logarithm near 1 needs more.
   */
  roundingFloor?: number
  /** The roundings of 1 that the floor costs a slope, where they are fewer than n + 8. */
  slopeRoundings?(size: number): number
  /** Forms that the builder's constraints hold at or above the value, and let come down to it. */
  epigraph(builder: ConeBuilder, args: Form[][], parameter: number): Form[]
}
