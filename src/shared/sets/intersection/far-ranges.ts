import type { Box } from '../../conic/program'
import { PROJECTION_ROUNDING } from '../../numeric/tolerances/sets'
import { distance, norm } from '../../numeric/vector'
import { openBox } from '../outer-bounds'

/** A point is far when its distance is this many times that of its projection. */
const FAR = 1e3
const MOST_WIDENINGS = 3

/**
 * A box around a set, from the projections of far points: for many dense rows this is much quicker than an LP for each
 * side. Null if the set seems unbounded. With z = P(c ± t e_j), every x of the set has
 * ±x_j ≤ ±z_j + ‖z − c‖ ‖x − c‖ / t, and these inequalities together bound ‖x − c‖.
 */
export function rangesFromAfar(project: (x: Float64Array) => boolean, center: Float64Array, scale: number): Box | null {
  const box = openBox(center.length)
  const dualResiduals = new Float64Array(center.length)
  let t = 30 * FAR * scale
  let widenings = 0
  for (let j = 0; j < center.length; j++)
    for (const [side, sign] of [['lower', -1] as const, ['upper', 1] as const])
      while (!Number.isFinite(box[side][j])) {
        const z = center.slice()
        z[j] += sign * t
        if (!project(z)) return null
        const dualResidual = distance(z, center) / t
        if (dualResidual * FAR <= 1) {
          box[side][j] = z[j] + sign * PROJECTION_ROUNDING * t
          dualResiduals[j] = Math.max(dualResiduals[j], dualResidual)
        } else if (++widenings > MOST_WIDENINGS) return null
        else t *= 30
      }
  const reach = center.map((value, j) => Math.max(value - box.lower[j], box.upper[j] - value))
  const radius = norm(reach) / (1 - norm(dualResiduals))
  return {
    lower: box.lower.map((low, j) => low - dualResiduals[j] * radius),
    upper: box.upper.map((high, j) => high + dualResiduals[j] * radius),
  }
}
