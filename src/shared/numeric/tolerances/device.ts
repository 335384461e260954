/** The float64 solve that a device's answer is measured against ends at this residual. Of its first residual. */
export const EXACT_RESIDUAL = 1e-6

/** Below this a float64 residual is rounding. Of the iterate's length. */
export const RESIDUAL_NOISE = 2 ** -48

/** A grid is drawn in by a few times this, so that rounding leaves its end points inside the limits. Of their size. */
export const GRID_MARGIN = 2 ** -52

/** A limit or kink this near a point of a grid counts as on it, in the search for a unit. Of the farthest one's size. */
export const ON_GRID = 2 ** -47

/** No unit is finer than this, so that float64 can tell the points of a grid apart. Of the variable's offset. */
export const FINEST_UNIT = 2 ** -48

/** A parameter is charged this much more than half a unit, for the float64 division that converts it. Of its unit. */
export const CONVERSION_SLACK = 2 ** -20

/** The doubling method for the Riccati equation ends at a change this small. Of the solution's largest entry. */
export const RICCATI_CHANGE = 1e-14

/** Added to the diagonal of a Riccati solution, so that rounding cannot leave a singular one indefinite. Of that diagonal. */
export const RICCATI_RIDGE = 1e-12
