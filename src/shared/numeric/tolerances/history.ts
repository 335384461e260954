/**
 * Some methods measure float64's own rounding as an error. Below this, in the problem's units, filters and remarks take
 * an error for none. No bound does.
 */
export const NEGLIGIBLE_ERROR = 1e-13
