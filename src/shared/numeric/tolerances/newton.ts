// Newton's method for sums of losses. A "fall" is the rate at which the cost falls along a step, at its start.

/** This share of its diagonal is added to the Hessian, which covers the rounding of its sums and makes it definite. */
export const DAMPING = 1e-14
/** A fall below this share of the cost's size is lost in the rounding of a line search, so the whole step is taken. */
export const UNSEARCHABLE_FALL = 1e-20
/** A fall goes with the square of the gradient, so at this share of the cost's size the gradient is only rounding. */
export const LAST_FALL = 1e-30
/** The multipliers of the kinks are final once their tangents fall short by this share of the cost's size. */
export const LAST_GAP = 1e-14
