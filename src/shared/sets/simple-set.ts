import type { Conditions } from './conditions/conditions'
import type { OuterBounds } from './outer-bounds'

/** What is known of a set without solving a program. */
export interface Outline {
  outerBounds: OuterBounds
  /** At least the diameter; ∞ unless bounded. */
  diameter: number
  /** At least ‖from − z‖ for every z in the set; ∞ unless bounded. */
  farthest(from: Float64Array): number
  /** At most min ⟨slope, z⟩ over the set, by closed forms alone; −∞ if they give nothing. */
  linearMinimum(slope: Float64Array): number
}

/** A set in its own variables. If it is bounded `linearMinimum` is exact, and `project` allocates nothing. */
export interface SimpleSet extends Outline {
  dimension: number
  description: string
  project(x: Float64Array): void
}

/** A family of sets with closed forms. */
export interface SetKind {
  name: string
  /** Ways to write such a set, for a variable x of length 3. The docs show the first, and the law tests run on all. */
  spellings: string[][]
  /** The set that the conditions describe, if it is of this kind. Throws `EmptySet` if it has no point. */
  recognise(conditions: Conditions): SimpleSet | null
}

/** Raised where conditions contradict each other. `buildSet` turns it into a refusal that names them. */
export class EmptySet extends Error {}

/** Null in place of `EmptySet`, which rounding can raise even for a superset of a set that has a point. */
export function unlessEmpty<Result>(make: () => Result): Result | null {
  try {
    return make()
  } catch (error) {
    if (error instanceof EmptySet) return null
    throw error
  }
}
