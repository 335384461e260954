import type { Ball } from '../duals/domains'
import type { Intersection } from './intersection/intersection'
import type { OuterBounds } from './outer-bounds'
import type { Factor } from './product'
import type { Outline } from './simple-set'

export type { Ball, OuterBounds }

/** C as pieces to pass over, on some of the variables, times sets with closed forms on the others. */
export interface Decomposition {
  intersection: Intersection
  others: Factor[]
}

/**
 * One player's set C: nonempty, closed and convex. Every bound here is proved, up to float64 rounding. Without a closed
 * form, its projection, its boundedness and its outer bounds are each worked out when they are first asked for.
 */
export interface FeasibleSet extends Outline {
  dimension: number
  /** In words, such as "a box × a simplex". */
  description: string
  /** Whether `project` is an exact closed form, cheap enough for every step. */
  closedForm: boolean
  /** Whether C is the box of its `outerBounds`. */
  isBox: boolean
  /** Whether C is proved bounded. */
  bounded: boolean
  /** Whether nearest points are found by cuts of curved constraints, and so only to the root of rounding. */
  projectsByCuts: boolean
  /**
   * Moves x to the nearest point of C, and returns a bound on the distance from the result to the true one: 0 where that
   * is ordinary rounding, and ∞ where nothing is proved. For an intersection this solves a program. `asRetraction`
   * measures to any point of C that is no further than x from each point of C, which is all that the talk's method asks.
   */
  project(x: Float64Array, asRetraction?: boolean): number
  /** Projects a direction onto the subspace parallel to all the linear equalities and fixed variables, in place. */
  alongEqualities(direction: Float64Array): void
  /** For each variable, the least one that constraints link it to; −1 if it has only limits. */
  linkedVariables(): Int32Array
  /** Moves x cheaply to a nearby point of C, and on by `share` of the way to a Slater point, if any. False if it found none. */
  restore(x: Float64Array, share?: number): boolean
  /** At most min ⟨slope, z⟩ over C, or over C ∩ `within`; solves programs to come close to it. */
  tightLinearMinimum(slope: Float64Array, within?: Ball): number
  /** Null if no part of C is an intersection. */
  split(): Decomposition | null
  /** What the user should know of its projection. */
  readonly warnings: readonly string[]
}
