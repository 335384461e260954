/** What rounding, ours or the data's, may leave of a zero pivot after sums of so many terms. Of a unit diagonal. */
export const zeroPivot = (terms: number): number => 1e-13 + 16 * terms * Number.EPSILON

/** Between this and its reciprocal, a sum of squares has neither overflowed nor lost a term that counts. Absolute. */
export const LEAST_SAFE_SQUARES = 1e-280

/** A square above this was rounded like any number, not flushed toward 0. Absolute. */
export const LEAST_NORMAL_SQUARE = 1e-290

/** A matrix whose largest entry is between this and its reciprocal needs no scaling before it is squared. Absolute. */
export const LEAST_SAFE_ENTRY = 1e-50

/** The square of a singular value below this is too near underflow to prove anything. Absolute. */
export const LEAST_PROVABLE_SINGULAR_VALUE = 1e-140

/** Keeps the vector of a power iteration positive, as the Collatz–Wielandt bound needs. Of its largest entry. */
export const POWER_ITERATION_FLOOR = 1e-30

export const FIT_COLUMNS = {
  /** Above this pivot, the rounding of AᵀA changes its inverse by under a hundredth. Of the column's squared length. */
  leastPivot: 1e-11,
  /** A column that the others fit this closely repeats them, but for the rounding of the data. Of its deviation. */
  repeated: 1e-9,
}
