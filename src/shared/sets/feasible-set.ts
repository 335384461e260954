import type { Pieces } from './intersection/pieces'
import type { Factor, Selection } from './product'

/** Simple sets that all contain some set: a box, a ball and an ℓ1 ball about 0. Any of them may be infinite. */
export interface OuterBounds {
  lower: Float64Array
  upper: Float64Array
  center: Float64Array
  radius: number
  norm1: number
}

export interface Ball {
  center: Float64Array
  radius: number
}

/** C as pieces to sweep over, on some of the variables, times sets with closed forms on the others. */
export interface Split {
  selection: Selection
  pieces: Pieces
  others: Factor[]
}

/** One player's set C: nonempty, closed and convex. Every bound here is proved, up to float64 rounding. */
export interface FeasibleSet {
  dimension: number
  /** In words, such as "a box × a simplex". */
  description: string
  /** Whether `project` and `linearMinimum` are exact closed forms, cheap enough for every step. */
  closedForm: boolean
  /** Whether C is proved bounded. */
  bounded: boolean
  outerBounds: OuterBounds
  /** At least the diameter; ∞ unless bounded. */
  diameter: number
  /** At least ‖from − z‖ for every z in C; ∞ unless bounded. */
  farthest(from: Float64Array): number
  /** Moves x to the nearest point of C. For an intersection this solves a program. */
  project(x: Float64Array): void
  /** Moves x, cheaply where it can, to a nearby point that is checked to be in C. False if it found none. */
  restore(x: Float64Array): boolean
  /** At most min ⟨slope, z⟩ over C, by closed forms alone; −∞ if they give nothing. */
  linearMinimum(slope: Float64Array): number
  /** At most min ⟨slope, z⟩ over C, or over C ∩ `within`; solves programs to come close to it. */
  tightLinearMinimum(slope: Float64Array, within?: Ball): number
  /** Null if no part of C is an intersection. */
  split(): Split | null
  /** Whatever the user should know, such as a search for bounds that ran out of time. */
  warnings: string[]
}
