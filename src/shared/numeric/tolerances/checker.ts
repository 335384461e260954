// Only ROW_TOLERANCE enters a claim. The others steer the finders, so a poor choice costs width and never truth.

/** A conditional end's point meets each linear row to this share of the sum of the sizes of the row's own terms. */
export const ROW_TOLERANCE = 1e-12

/** A bracket this narrow, as a share of the size of its ends, is not worth another program. */
export const NARROW = 2e-13

/** Nor is one this narrow worth the program of a whole cost, once that of its terms near the center has been solved. */
export const NARROW_LOCALLY = 1e-9

/** Slope that costs no more than this share of a bound against the limits is not worth cancelling exactly. */
export const NARROW_ON_LIMITS = 1e-12

/** In elimination, an entry that is this share of the terms that cancelled in it is rounding, and stands for 0. */
export const CANCELLED = 1e-11

/** A slope that is this share of its own terms was meant to vanish: the linear solver's tolerance, with room to spare. */
export const MEANT_TO_VANISH = 1e-8

/** In balanced units a multiplier below this, beside the cost's 1, is the solver's rounding. */
export const NOISE_MULTIPLIER = 1e-17

/** The linear solver lets a row be missed by this much, in the units that it is given. */
export const SOLVER_TOLERANCE = 1e-9

/** A point that misses a row by more than this share of its terms is projected, and not merely nudged. */
export const NEARLY_FEASIBLE = 1e-6

/** A bound that comes within this share of the bracket's width of what its program promised is left as it is. */
export const CLOSE_ENOUGH = 0.02

/** A set's own closed form and the checked bound agree to this share of the terms in them, if both are right. */
export const CLOSED_FORMS_AGREE = 1e-11

/** Multipliers are reported if they leave no more than this share of the cost's largest slope to implied limits. */
export const UNPRICED = 1e-6

/** A factor from an elimination stands for a fraction that differs from it by this share of its size. */
export const SAME_FRACTION = 2e-13
