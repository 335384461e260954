import type { Atom } from './atoms/atom'
import type { Matrix } from '../numeric/matrix'
import type { FormulaSource, TextSpan } from './source'

/** matrix · x[firstColumn …] + offset. The matrix spans only the variables that it needs, and may have no columns. */
export interface Affine {
  matrix: Matrix
  firstColumn: number
  offset: Float64Array
  /** Only in a cost over a range of data: the offset stands for offset + spread·s, with s anywhere in [−1, 1]ᵏ. */
  spread?: Matrix
  /** The same for the slope of that cost's own linear term. It has a row for each variable. */
  slopeSpread?: Matrix
}

/** Where a function was written, and the text of its argument. */
export interface Provenance {
  source: FormulaSource
  span: TextSpan
  argument: string
}

/** How ‖u‖² differs from the user's quadForm: by at most ‖excess‖² upward, and ‖shortfall‖² downward. */
export interface Alteration {
  excess: Expression
  shortfall: Expression
  /** Whether the user's matrix is short of semidefinite by more than float64's rounding. */
  isIndefinite: boolean
  origin: Provenance
}

/** An atom applied to arguments. Every entry of a node is a convex function of x, and equal nodes are one object. */
export interface AtomNode {
  atom: Atom
  args: Expression[]
  /** k, τ or p; 0 for an atom without one. */
  parameter: number
  size: number
  /** For a function with a domain. */
  origin?: Provenance
  /** For the squares or the norm of a u that stands for a quadForm whose matrix had to be changed. */
  alteration?: Alteration
}

export interface Part {
  /** The expression's size × the node's size. */
  weights: Matrix
  node: AtomNode
}

/**
 * The normal form of a vector-valued formula: affine + Σ weights · node. It is convex when no weight is negative, and
 * concave when none is positive.
 */
export interface Expression {
  size: number
  affine: Affine
  parts: Part[]
}

/** Each entry of a convex expression is ≤ 0, or each entry of an affine one is 0. An offset of −∞ asks nothing. */
export interface Constraint {
  relation: '<=' | '=='
  expression: Expression
  /** The constraint as the user wrote it, and its place in the experiment. */
  text: string
  field: string
  /** Of a chain such as 0 <= x <= 1, or of simplex(x), the one comparison that this is. */
  part?: string
  /** The user's names for the entries, where there are any. */
  labels?: string[]
  /** The two sides of the comparison, in the order written. They are for showing a result, and no solver reads them. */
  sides?: [Side, Side]
}

export interface Side {
  text: string
  expression: Expression
  isSmaller: boolean
}

/** A constraint of Subgrad's own, which no message names. */
export const unnamedConstraint = (relation: Constraint['relation'], expression: Expression): Constraint => ({
  relation,
  expression,
  text: '',
  field: '',
})
