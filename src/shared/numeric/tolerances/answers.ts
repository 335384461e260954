// How near the numbers of an answer are taken to be to the exact ones. No certificate or bound reads these.

/** A slack below this share of its row's own terms is rounding, and so is a multiplier below it in each of its columns. */
export const BINDING = 1e-12

/**
 * Coupled variables make an entry's error larger than its own curvature and the gap imply. It is taken as so many times
 * that, where the flattest direction is `searched` as well, and where it is not.
 */
export const COUPLING = { searched: 3, unsearched: 10 }

/** The curvature along an entry is measured over this share of its variable's largest entry. */
export const SECANT = 1e-2

/** A refined entry errs by so many of the Newton `steps` that are left in it, and by this `share` of itself. */
export const REFINED_ENTRY = { steps: 10, share: 16 * Number.EPSILON }

/** A run's solution is called far off if an entry has under two digits, at no finer a scale than this share of the largest. */
export const SMALL_ENTRY = 1e-2

/** An entry may belong at a kink if its distance from it, times the jump in slope, is at most so many gaps. */
export const AT_KINK = 100

/** A standard normal vector has about 1 along any direction, so a residual of this length has missed no flat one. */
export const UNRESOLVED = 1e-2
