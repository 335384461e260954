/** Far out, the two terms of a tangent's intercept cancel. This share of them covers what rounding then hides. */
export const INTERCEPT_MARGIN = 1e-14

/** Growth must beat the slope of the other terms by this share of that slope, or their difference is mostly rounding. */
export const GROWTH_MARGIN = 1e-6

/** A radius from growth is raised by this share of itself: the rounding of a quotient by at least `GROWTH_MARGIN`. */
export const RADIUS_MARGIN = 1e-9

/** A region is widened by this share of its distance from 0, so that rounding takes no iterate out of it. */
export const REGION_MARGIN = 1e-12

/**
 * Where its argument can reach 0, a function is continued from this share of the argument's size, or of 1 if that is
 * less. A lower start would gain nothing: the steeper tangent would magnify the argument's rounding by more.
 */
export const CONTINUATION_SHARE = Number.EPSILON

/** A function is continued from this share below its argument's proved least, which rounding then does not cross. */
export const CONTINUATION_MARGIN = 1e-9

/** No function is continued from below this absolute size, so that its slope and curvature stay finite. */
export const LEAST_CONTINUATION = 1e-100

/** A least eigenvalue down to minus this share of ‖Q‖ is put down to data that was saved with about eight digits. */
export const FORGIVEN_EIGENVALUE = 1e-7

/** The search for that eigenvalue goes down to this share of ‖Q‖, for variables in very different units. */
export const LEAST_SOUGHT_EIGENVALUE = 1e-37

/** It ends when the eigenvalue is known to this share of itself. */
export const EIGENVALUE_ACCURACY = 0.02

/** Q is clear of singular if it stays semidefinite without this share of its diagonal. Its factor is then trusted. */
export const CLEAR_OF_SINGULAR = 1e-7

/** What rounding may leave of a zero pivot of an n×n matrix, as a share of that pivot's diagonal entry. */
export const pivotRounding = (size: number): number => 16 * size * Number.EPSILON

/** A bound on what a formula was changed by is raised by this share of itself, for the rounding of its sums. */
export const COST_ERROR_MARGIN = 1e-6

/** Coefficients whose ratios agree this closely differ only by the rounding of a division by data. Of the ratio. */
export const SAME_RATIO = 4 * Number.EPSILON
