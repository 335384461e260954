import { PROJECTION_ROUNDING } from '../numeric/tolerances/sets'
import { addScaled, copy, distance, dot, norm } from '../numeric/vector'
import type { Ball } from './outer-bounds'

/** The steps tried, as multiples of the radius. Past the longest, rounding in the projection would count. */
const SHORTEST = 1e-3
const LONGEST = 1e6
const BISECTIONS = 36

/**
 * At most min ⟨slope, z⟩ over C ∩ ball, from exact projections alone; null if `project` fails. For every t > 0 the least
 * of ⟨slope, z⟩ + (‖z − c‖² − R²) / 2t over C is such a bound, and it is reached at z = P_C(c − t · slope).
 */
export function minimumWithinBall(
  project: (x: Float64Array) => boolean,
  slope: Float64Array,
  { center, radius }: Ball,
): number | null {
  const slopeNorm = norm(slope)
  let best = dot(slope, center) - radius * slopeNorm
  if (!(radius * slopeNorm > 0 && radius < Infinity)) return best
  const z = new Float64Array(slope.length)
  let [low, high] = [SHORTEST, LONGEST]
  for (let round = 0; round < BISECTIONS; round++) {
    const length = Math.sqrt(low * high)
    const t = (length * radius) / slopeNorm
    copy(z, center)
    addScaled(z, -t, slope)
    if (!project(z)) return round > 0 ? best : null
    const reach = distance(z, center)
    const rounding = PROJECTION_ROUNDING * (length * radius + norm(center)) * slopeNorm
    best = Math.max(best, dot(slope, z) + ((reach - radius) * (reach + radius)) / (2 * t) - rounding)
    if (reach < radius) low = length
    else high = length
  }
  return best
}
