// What stands in for the anchor where a problem covers a range of data, and so has no one minimiser.
import { Enclosure } from '../formula/enclosure'
import { applyTransposed } from '../numeric/arithmetic'
import { RADIUS_MARGIN } from '../numeric/tolerances/formula'
import { norm } from '../numeric/vector'
import type { Player, Problem } from '../problem/problem'
import { rangeOn } from '../problem/ranges'
import { smoothnessOf, strongConvexityOf } from './curvature'
import { lipschitzOn } from './lipschitz'
import { around, pointBounds } from './region'

/** At least the cost at x for every value of the parameters, leaving out what the terms without variables gain. */
export function largestCostAt({ cost }: Player, x: Float64Array): number {
  const region = around(pointBounds(x), 0)
  const [upper] = new Enclosure((affine) => rangeOn(region, affine)).of(cost!).upper
  return applyTransposed(cost!.affine.slopeSpread!, x).reduce((sum, entry) => sum + Math.abs(entry), upper)
}

/** μ, and the longest subgradient at x over the range; null for one problem alone, or without strong convexity. */
function convexityAt(problem: Problem, x: Float64Array): { mu: number; slope: number } | null {
  const mu = problem.coversRange && !problem.coupling ? strongConvexityOf(problem, smoothnessOf(problem)) : 0
  return mu > 0 ? { mu, slope: lipschitzOn(problem.players[0].cost!, around(pointBounds(x), 0)) } : null
}

/**
 * At least ‖x_0 − x*‖ over the range, or ∞. For x_0 in C and d = ‖x_0 − x*‖, strong convexity at both points gives
 * μd²/2 ≤ f(x_0) − f* ≤ ‖l‖d − μd²/2, so d ≤ ‖l‖/μ.
 */
export function wayByConvexity(problem: Problem): number {
  const [{ start, startDistance }] = problem.players
  const known = startDistance === 0 && convexityAt(problem, start)
  return known ? (known.slope / known.mu) * (1 + RADIUS_MARGIN) : Infinity
}

/** The radius of a ball about 0 that holds {f ≤ f(θ) + height} over the range, or ∞. There μd²/2 − ‖l‖d ≤ height. */
export function levelRadiusByConvexity(problem: Problem, theta: Float64Array, height: number): number {
  const known = convexityAt(problem, theta)
  if (!known) return Infinity
  const { mu, slope } = known
  return (norm(theta) + (slope + Math.sqrt(slope ** 2 + 2 * mu * height)) / mu) * (1 + RADIUS_MARGIN)
}
