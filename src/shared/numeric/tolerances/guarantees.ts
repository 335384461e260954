/** Hypotheses are tested to this share of their scale, so that float64's own rounding fails none. */
export const HYPOTHESIS_TOLERANCE = 1e-12

/** Two values of a bound that differ by less than this share of either differ by rounding alone. */
export const BOUND_RESOLUTION = 1e-13

/** The sizes among which the largest allowed error is sought. Their squares and products stay within float64. */
export const ERROR_RANGE = [1e-150, 1e150] as const

/**
 * The shortest step that a search tries, as a share of the longest. The best step falls no faster than 1/T², so this
 * covers the longest run that is searched.
 */
export const SHORTEST_STEP_SHARE = 1e-140
