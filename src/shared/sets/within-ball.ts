import { addScaled, distance, norm } from '../numeric/vector'
import type { Ball, FeasibleSet } from './feasible-set'

/** The steps tried, as multiples of the radius. Past the longest, rounding in the projection would count. */
const LENGTHS = { shortest: 1e-6, longest: 1e6 }
const BISECTIONS = 48

/**
 * The least of ⟨slope, z⟩ + (‖z − c‖² − R²) / 2t over C is reached at z = P_C(c − t · slope), and is at most the least of
 * ⟨slope, z⟩ over C ∩ ball. The two are equal for the t that puts z on the sphere. A set with no closed form is left out.
 */
export function supportWithin(set: FeasibleSet, slope: Float64Array, { center, radius }: Ball): [Float64Array, number] {
  const along = slope.slice()
  if (set.closedForm) set.alongEqualities(along)
  const steepness = norm(along) || norm(slope)
  let [low, high] = [LENGTHS.shortest, LENGTHS.longest]
  for (let round = 1; ; round++) {
    const length = Math.sqrt(low * high)
    const [z, t] = [center.slice(), (length * radius) / steepness]
    addScaled(z, -t, along)
    if (set.closedForm) set.project(z)
    const excess = distance(z, center) / radius - 1
    if (round === BISECTIONS || !(Math.abs(excess) > 64 * Number.EPSILON)) return [z, t]
    if (excess < 0) low = length
    else high = length
  }
}
