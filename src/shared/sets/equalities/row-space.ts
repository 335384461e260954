/** The span of some rows A, with levels b. No method allocates. */
export interface RowSpace {
  rank: number
  /** x −= A⁺(A x − share · b): with share 1 the projection onto A x = b, and with 0 onto A x = 0. */
  correct(x: Float64Array, share: 0 | 1): void
  /** The multiplications in one correction. */
  work: number
}
