import { applyTo, applyTransposed } from '../../numeric/arithmetic'
import { Gram } from '../../numeric/gram'
import { dense, forEachInRow, rowValues } from '../../numeric/matrix'
import { smallestSingularBound } from '../../numeric/spectral'
import { addScaled, dot, norm } from '../../numeric/vector'
import type { UnitRows } from '../conditions/unit-rows'
import type { Ball } from '../outer-bounds'

const MOST_STEPS = 40
const MOST_MULTIPLICATIONS = 4e9
/** The Newton decrement at which the point is central enough. */
const CENTRAL = 0.05
/** Covers the rounding of the factorisation, for matrices whose least singular value can be proved. */
const MARGIN = 1.001

/** The t that minimises −Σ log(1 − t u_i), by bisection. Null if it falls forever. */
function bestLength(u: Float64Array): number | null {
  let [low, high] = [0, 1 / u.reduce((most, value) => Math.max(most, value), 0)]
  if (!(high < Infinity)) return null
  for (let round = 0; round < 30; round++) {
    const t = (low + high) / 2
    if (u.reduce((sum, value) => sum + value / (1 - t * value), 0) < 0) low = t
    else high = t
  }
  return low
}

/**
 * A ball around a polyhedron, about its analytic centre c; null if none is found. It is loose, but takes only a few
 * factorisations. Let B hold the m normals, each over its slack at c, and u = B (x − c) ≤ 1. Then |Σ u| ≤ λ ‖u‖ for the
 * Newton decrement λ, and |u_i| ≤ η ‖u‖ for the largest leverage η². From ‖1 − u‖² ≤ max(1 − u) · Σ (1 − u) follows
 * ‖u‖ ≤ (η m + 3λ) / (1 − ηλ).
 */
export function analyticBall({ normals, levels }: UnitRows, slaterPoint: Float64Array): Ball | null {
  const { rows, columns } = normals
  const steps = Math.min(MOST_STEPS, MOST_MULTIPLICATIONS / (rows * columns ** 2))
  if (rows <= columns || steps < 2) return null
  const center = slaterPoint.slice()
  const scaled = dense(rows, columns)
  const ones = new Float64Array(rows).fill(1)

  for (let step = 0; step < steps; step++) {
    const slacks = applyTo(normals, center).map((value, i) => levels[i] - value)
    if (!slacks.every((slack) => slack > 0)) return null
    slacks.forEach((slack, i) => forEachInRow(normals, i, (j, a) => (scaled.values[i * columns + j] = a / slack)))
    const factor = new Gram(scaled).factor()
    if (!factor) return null
    const whitened = factor.solveLower(applyTransposed(scaled, ones))
    const decrement = MARGIN * norm(whitened)
    if (decrement <= CENTRAL) {
      const leverage = ones.reduce((most, _, i) => {
        const row = factor.solveLower(rowValues(scaled, i).slice())
        return Math.max(most, dot(row, row))
      }, 0)
      const eta = MARGIN * Math.sqrt(leverage)
      const radius = (eta * rows + 3 * decrement) / (1 - eta * decrement) / smallestSingularBound(scaled)
      return radius > 0 && radius < Infinity ? { center, radius } : null
    }
    const direction = factor.solveUpper(whitened).map((value) => -value)
    const length = bestLength(applyTo(scaled, direction))
    if (!length) return null
    addScaled(center, length, direction)
  }
  return null
}
