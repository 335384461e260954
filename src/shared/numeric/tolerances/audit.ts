/** A solver's rounding may put it on the wrong side of a kink this share of ‖x‖ away: that of bfloat16. */
export const NEAR_KINK = 2 ** -8

/** An error in a logged subgradient counts as a flip at kinks if they explain all but this share of it. */
export const UNEXPLAINED_SHARE = 1 / 10
