/** A list, or one number that all entries share. */
export type PerEntry = number | number[]

/**
 * One comparison of a constraint at a result's solution, entry by entry. Results of earlier releases have only `text`,
 * `relation`, `labels`, `slacks` and `multipliers`.
 */
export interface ConstraintFindings {
  text: string
  /** `<=` stands for either inequality; `side` tells them apart. */
  relation: '<=' | '=='
  labels?: string[]
  /** The side that is constrained, as written: `A*x` in `b >= A*x`. It is left out where both sides have variables. */
  subject?: string
  /** Whether the other side is a lower or an upper one for the subject. An equation has neither. */
  side?: 'lower' | 'upper'
  /** Given for bounds: the subject is this variable's entries from `first` on, counted from 0. */
  bounds?: { variable: string; first: number }
  /** The subject's values. Bounds leave them out, since they are entries of the solution. */
  values?: number[]
  /** The other side. */
  rhs?: PerEntry
  /** Infinite where the side is. */
  slacks: number[]
  multipliers?: number[]
  /** The entries that bind, counted from 0. Every entry of an equation binds, and none is listed. */
  binding?: number[]
  /** Estimates of how far each number is from its value at an optimum. For the values of bounds, see `quality.errors`. */
  errors?: Partial<Record<'values' | 'rhs' | 'multipliers', PerEntry>>
}
