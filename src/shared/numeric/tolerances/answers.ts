// How near the numbers of an answer are taken to be to the exact ones. No certificate or bound reads these.

/** A slack below this share of its row's own terms is rounding, and so is a multiplier below it in each of its columns. */
export const BINDING = 1e-12

/** An entry's error is taken as this many times what its curvature and the gap imply, to allow for coupled variables. */
export const COUPLING = 10

/** The curvature along an entry is measured over this share of its variable's largest entry. */
export const SECANT = 1e-2
