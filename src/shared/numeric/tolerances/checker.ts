// Only ROW_TOLERANCE enters a claim. The others steer the finders, so a poor choice costs width and never truth.

/** A conditional end's point meets each linear row to this share of the sum of the sizes of the row's own terms. */
export const ROW_TOLERANCE = 1e-12

/** A bracket this narrow, as a share of the size of its ends, is not worth another program. */
export const NARROW = 2e-13

/** A bound that loses no more than this share of its size is worth only a short program. */
export const NEARLY_NARROW = 1e-10

/** Slope that costs no more than this share of a bound against the limits is not worth cancelling exactly. */
export const NARROW_ON_LIMITS = 1e-12

/** In elimination, an entry that is this share of the terms that cancelled in it is rounding, and stands for 0. */
export const CANCELLED = 1e-11

/** A tangent with less than this share of its atom's weight has it from the solver's rounding. */
export const NOISE_WEIGHT = 1e-14

/** Bounds are tightened for a cost this far above the solver's value, so that the optimum stays inside. Of its size. */
export const CUTOFF_ROOM = 1e-6

/** Cancelling some slopes exactly can blur the others by this share of their terms, which is dear against a far limit. */
export const BLUR = 1e-9

/**
 * Each round of a proved minimum: how far from the solution further tangents lie, as a share of the operands, and how
 * far slopes are turned from open sides, as a share of their terms.
 */
export const ROUNDS_OF_DUALS = [
  { probe: 1e-7, margin: 0 },
  { probe: 1e-7, margin: 1e-15 },
  { probe: 1e-5, margin: 1e-13 },
  { probe: 1e-3, margin: 1e-11 },
]

/** A point that misses a row by more than this share of its terms is projected, and not merely nudged. */
export const NEARLY_FEASIBLE = 1e-6

/** A set's own closed form and the checked bound agree to this share of the terms in them, if both are right. */
export const CLOSED_FORMS_AGREE = 1e-11

/** Multipliers are reported if they leave no more than this share of the cost's largest slope to implied limits. */
export const UNPRICED = 1e-6

/** A factor from an elimination stands for a fraction that differs from it by this share of its size. */
export const SAME_FRACTION = 2e-13
