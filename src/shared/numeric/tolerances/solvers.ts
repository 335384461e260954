// "Scaled" means in the balanced program that a solver is given, whose numbers are near 1. Nothing here enters a claim.

/** Smaller right-hand sides stand for 0 when the size of a set is guessed, as in x ≥ 10⁻¹². Of the largest, or of 1. */
export const NEGLIGIBLE_LIMIT = 1e-7

/** Bounds that cross by less than this differ only by rounding. Of their size. */
export const CROSSED_BOUNDS = 1e-12

/** The largest scaled cost, where the costs are too far apart for the typical one to be 1. */
export const LARGEST_SCALED_COST = 1e6

/** HiGHS's tolerances, and the least entry that it can be told to keep. Scaled. */
export const HIGHS_TOLERANCES = {
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  small_matrix_value: 1e-12,
}

/** Clarabel's duality gap in each try. It returns nothing from a try that fails, so the next is looser. Scaled. */
export const CLARABEL_GAPS = [1e-10, 1e-7, 1e-4]

/**
 * Added to both diagonals of Newton's matrix. It falls by a factor with each full step. Without pivoting, its square
 * must stay near float64's rounding, so it rises where a step is unstable. Scaled.
 */
export const NEWTON_REGULARISATION = { first: 1e-2, fall: 3e-3, last: 1e-9, rise: 30 }

/** The conditions for an optimum hold to rounding. Of 1 + the scaled terms of each. */
export const REFINED = 1e-13

/** A slack or a multiplier on the wrong side of 0 by less than this is rounding. Of the same terms. */
export const SIGN_NOISE = 2e-15

/** Newton's point is better than the solver's own if its conditions hold this well. Of the same terms. */
export const NEARLY_REFINED = 1e-10

/** Newton's steps only shrink a variable or a multiplier that belongs at 0. Below this it is put there. Scaled. */
export const SCALED_ZERO = 1e-18
