/** A matrix made ready for the loop. No method allocates. x is read, and `into` is added to, from `firstColumn` on. */
export interface Product {
  /** out = A x */
  multiply(x: Float64Array, out: Float64Array): void
  /** into += Aᵀ y */
  addTransposed(y: Float64Array, into: Float64Array): void
}

/** Σ w_i φ(a_i·x + b_i) for an entry-wise atom φ, in one pass over A. */
export interface FusedSum {
  /** Returns the sum and adds its subgradient to `into`. */
  evaluate(x: Float64Array, into: Float64Array): number
}

/** Both products of a game's matrix, in one pass over it. */
export interface Bilinear {
  /** bx = B x and bty = Bᵀ y */
  evaluate(x: Float64Array, y: Float64Array, bx: Float64Array, bty: Float64Array): void
}

/** The half-spaces a_i·x ≤ b_i, with unit normals. */
export interface HalfSpaces {
  /** Projects x onto each in turn, in `order` if given. Returns how many moved it. */
  sweep(x: Float64Array, order?: Int32Array): number
  /** out_i = a_i·x − b_i */
  violations(x: Float64Array, out: Float64Array): void
}
