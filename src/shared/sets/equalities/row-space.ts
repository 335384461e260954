/** The span of some rows A, with levels b. */
export interface RowSpace {
  rank: number
  /** x −= A⁺(A x − share · b): with share 1 the projection onto A x = b, and with 0 onto A x = 0. Allocates nothing. */
  correct(x: Float64Array, share: 0 | 1): void
  /** Whether the dependent rows hold, to the rounding of their own terms, at a solution of the others. */
  isConsistentAt(x: Float64Array): boolean
  /** The multiplications in one correction. */
  work: number
}
