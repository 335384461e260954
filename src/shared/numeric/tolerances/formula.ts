/** Far out, the two terms of a tangent's intercept cancel. This share of them covers what rounding then hides. */
export const INTERCEPT_MARGIN = 1e-14

/** Growth must beat the slope of the other terms by this share of that slope, or their difference is mostly rounding. */
export const GROWTH_MARGIN = 1e-6

/** A radius from growth is raised by this share of itself: the rounding of a quotient by at least `GROWTH_MARGIN`. */
export const RADIUS_MARGIN = 1e-9

/** Along a ray, f counts as falling while it rises by no more than this share of its first value. */
export const RISE_ALONG_RAY = 1e-9

/** A region is widened by this share of its distance from 0, so that rounding takes no iterate out of it. */
export const REGION_MARGIN = 1e-12
