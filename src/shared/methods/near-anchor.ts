import type { StepSums } from '../guarantees/steps'
import type { Errors } from '../problem/errors'

/** A run as seen from the anchor z: it starts R away, f(z) − f* ≤ η, and G and the errors hold within `radius` of z. */
export interface RunNearAnchor extends Errors {
  G: number
  R: number
  eta: number
  radius: number
  steps: StepSums
  /** How far the start lies outside the set. */
  startDistance: number
  restart: boolean
  /** μ, or 0 if it is only asserted: a bound that does not use it must not come to rest on it. */
  provedConvexity(): number
}
