import { roundoffOf } from './float64'

// Recognising a set

/** Numbers that come by different formulas from the same data differ by up to this. Of their size. */
export const EQUAL_TO_ROUNDING = 1e-14

/** What a solver or a factorisation may leave of a constraint that is met. Of the size of its terms. */
export const CROSSING = 1e-12

/** Limits on a sum of so many terms that cross by less than this meet, as in data with 15 digits. Of the terms' size. */
export const meetingOf = (terms: number): number => 1e-14 + roundoffOf(terms)

/** Coefficients of parallel rows differ by up to this after the division that normalises them. Of their size. */
export const PARALLEL = 4 * Number.EPSILON

/** Past this ratio of its axes, a singular value decomposition loses more than 10⁻⁹ of an ellipsoid's longest. */
export const MOST_ELONGATION = 1e7

// Bounds

/** The coefficients and limit of a row, or the centre of a set, have been rounded by up to this. Of their size. */
export const DATA_ROUNDING = 4 * Number.EPSILON

/** Smaller rounding is left out of a bound, whose digits it would hardly change. Of the width of the range. */
export const MATERIAL_ROUNDING = 1e-9

// Equalities

/** Rows with more than this outside the span of the others lose few digits in a factorisation. Of their length. */
export const CLEARLY_INDEPENDENT = 1e-4

/** What a dependent equality may miss where the rows are too many to find those that it depends on. Of the solution's length. */
export const DEPENDENT_EQUALITY = 1e-11

/** A smaller pivot of A Aᵀ marks a dependent row; forming the product loses half the digits. Of a unit diagonal. */
export const DEPENDENT_PIVOT = 1e-11

/** A projection by the normal equations is done when another pass would move the point by less than this. Of its length. */
export const SETTLED_CORRECTION = 1e-13

/** A dependent equality may miss the others' solutions by this. Of the terms of the rows that it depends on. */
export const INCONSISTENT_EQUALITY = 5e-14

// Nearest points

/** Variables whose sizes in the rows differ by no more than this factor are all given the unit 1. */
export const EVEN_UNITS = 2 ** 6

/** A normal with no more than this outside the span of the active ones depends on them. Of each column's entries. */
export const DEPENDENT_NORMAL = 1e-9

/** What rounding leaves of an entry of a normal that the active ones cancel. Of its column's entries. */
export const CANCELLED_NORMAL = 1e-13

/** A smaller coefficient of a normal in the active ones is noise, and makes none of them leave. Of the largest, balanced. */
export const NEGLIGIBLE_COEFFICIENT = 1e-12

/** A violation up to this that cannot be mended is rounding, not a sign of an empty set. Of the point's size. */
export const UNMENDABLE_VIOLATION = 1e-11

/** A computed projection may be off by this. Of the size of the point projected. */
export const PROJECTION_ROUNDING = 1e-12

/** A pass that moves a point by less than this has only rounded it. Of the point's size. */
export const IDLE_PASS = 4 * Number.EPSILON

// Slater points

/** A smaller slack may be the rounding of the inequality itself. Of its own terms. */
export const ROUNDING_SLACK = 16 * Number.EPSILON
