/** Rounding to float64 changes a number by at most this share of its size. */
export const UNIT_ROUNDOFF = Number.EPSILON / 2

/** Higham's γ_n: so many roundings in a row change a number by at most this share of its size. */
export const roundoffOf = (count: number): number => (count * UNIT_ROUNDOFF) / (1 - count * UNIT_ROUNDOFF)
