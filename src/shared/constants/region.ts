import { magnitudes } from '../numeric/intervals'
import { REGION_MARGIN } from '../numeric/tolerances/formula'
import { norm } from '../numeric/vector'
import type { Region } from '../problem/ranges'
import type { OuterBounds } from '../sets/feasible-set'

export const pointBounds = (point: Float64Array): OuterBounds => ({
  lower: point,
  upper: point,
  center: point,
  radius: 0,
  norm1: Infinity,
})

/** The margin is a hair wider than asked, so that float64's rounding takes no iterate out of the region. */
export function around(outerBounds: OuterBounds, margin: number): Region {
  const size = norm(outerBounds.center) + (Number.isFinite(outerBounds.radius) ? outerBounds.radius : 0)
  return { outerBounds, margin: margin + REGION_MARGIN * (size + margin) }
}

/** At least ‖z‖ for every z within the outer bounds. */
export const outerRadius = (outerBounds: OuterBounds): number =>
  Math.min(norm(magnitudes(outerBounds)), norm(outerBounds.center) + outerBounds.radius, outerBounds.norm1)
