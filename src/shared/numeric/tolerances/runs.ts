/** Two ways to one value of f differ by this share of it, which is no inexactness. */
export const SAME_VALUE = 16 * Number.EPSILON

/** A float64 step and its projection land within this share of ‖x‖ + α‖ξ‖ of the exact ones: a rounding or two each. */
export const FLOAT64_STEP = 2 * Number.EPSILON

/** float64's own rounding counts in δ_C where it changes a bound by more than this share of the bound. */
export const NOTICEABLE_CHANGE = 1e-9

/** The running estimate of the certificate moves outward by this share of the terms in its long sums. */
export const LONG_SUM = 32 * Number.EPSILON

/** A run is compared with a bound to this share of the size of f's terms, so that rounding feigns no fault. */
export const OBSERVED_VALUE = 1e-9

/** By this share of the size of f's terms a reference optimum may be off. */
export const REFERENCE_ACCURACY = 1e-6

/** Two values of f that differ by more than this share of its size disagree, and are not just rough. */
export const OTHER_VALUE = 1e-4

/** Solvers and far projections are right to this share of a point's size, which is less than the loop. */
export const FAR_PROJECTION = 1e-6

/** The width at which `solve` stops, as a share of the optimum. A template's users read the coefficients. */
export const SOLVED = { formula: 1e-9, template: 1e-12 }

/** An optimum near 0 counts as this share of |f| a unit away from the solution, so that it has a size. */
export const NEAR_ZERO_OPTIMUM = 1e-3

/** A step shorter than this share of ‖x‖ is lost in rounding, and a point this near the set is in it. */
export const NO_MOVE = 8 * Number.EPSILON

/** Polyak's step has reached its target when this share of the first gap is left. */
export const TARGET_REACHED = 1e-9

/** A logged subgradient further than this share of its length from ours may belong to another piece of f. */
export const OTHER_SUBGRADIENT = 1e-6

/** An audit looks for a kink this share of 1 + ‖x‖ away. */
export const KINK_PROBE = 1e-9

/** Past this size a square overflows float64; past its inverse it vanishes. */
export const LARGEST_SQUARED = 1e150

/** This share of 1 + |f| above a level, the level set has an interior for the cuts to meet. */
export const ABOVE_LEVEL = 1e-6

/**
 * Two replies of a user's oracle may disagree by this share of their own terms, and where those cancel, by this share
 * of the largest terms seen. More than both is not rounding, and refutes its promise.
 */
export const ORACLE_NOISE = { ofPair: 1e-9, ofLargest: 1e-13 }

/** A program keeps its promise only to float64's rounding, so both ends move out by this share of a value's terms. */
export const ORACLE_ROUNDING = 256 * Number.EPSILON

/** How far from a probability a fraction is looked for, in turn. Whatever is found is then checked exactly. */
export const NEAR_FRACTION = [1e-13, 1e-10, 1e-7]

/** Undoing a standardisation errs by this share of |mean| + |value − mean|: a few roundings each way. */
export const UNSTANDARDISED = 4 * Number.EPSILON
