// "Scaled" means in the balanced program that a solver is given, whose numbers are near 1.

/** Smaller limits stand for 0 when the size of a set is guessed, as in x ≥ 10⁻¹². Of the largest limit, or of 1. */
export const NEGLIGIBLE_LIMIT = 1e-7

/** Limits that cross by less than this differ only by rounding. Of their size. */
export const CROSSED_LIMITS = 1e-12

/** The error allowed in a reference optimum, which SCS can reach. Of the scaled terms of each row, and of the cost. */
export const OPTIMUM_ACCURACY = 1e-7

/** A row of a linear or quadratic program that is missed by more is solved again from nearby. Of its own scaled terms. */
export const REFINED_ROW = 2e-14

/** A ray counts if it is exact for data that differ from ours by this much. Of each entry. */
export const RAY_ACCURACY = 1e-8

/** A ray's entries below one of these are taken for noise; each is tried. Of its largest scaled entry. */
export const RAY_NOISE_LEVELS = [0, 1e-12, 1e-9, 1e-6]

/** HiGHS's tolerances, well inside `OPTIMUM_ACCURACY`, and the least entry that it can be told to keep. Scaled. */
export const HIGHS_TOLERANCES = {
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  small_matrix_value: 1e-12,
}

/** What HiGHS adds to a Hessian's diagonal. Its default would move the optimum by more than we accept. Scaled. */
export const HIGHS_REGULARISATION = 1e-12

/** SCS's tolerance in each stage, tightened until its answer passes our check. Scaled. */
export const SCS_TOLERANCES = [1e-9, 1e-10, 1e-11, 1e-12]
