import { norm } from '../numeric/vector'
import type { ConeBlock } from './program'

/** Weights for some of a cone's rows. */
export type Combination = [row: number, weight: number][]

/** A cone near a point s, as g(s) ≥ 0 for a concave g whose slope in the row `top` is 1. */
export interface Boundary {
  top: number
  margin: number
  normal: Combination
  /** −g has the Hessian Σ curvature · direction · directionᵀ along the boundary. */
  bends: { direction: Combination; curvature: number }[]
}

/** The other cones say top ≥ y · φ(w / y), for φ = exp or a power of the size. */
export function boundaryAt({ kind, first, size, exponent }: ConeBlock, slacks: Float64Array): Boundary {
  if (kind === 'secondOrder') {
    const rest = slacks.subarray(first + 1, first + size)
    const length = norm(rest)
    const units: Combination = Array.from(rest, (value, k) => [first + 1 + k, value / length])
    return {
      top: first,
      margin: slacks[first] - length,
      normal: [[first, 1], ...units.map(([row, unit]): [number, number] => [row, -unit])],
      // prettier-ignore
      bends: units.map(([row, unit]) => ({ direction: [[row, 1], [first, -unit]], curvature: 1 / length })),
    }
  }
  const [top, w] = kind === 'power' ? [first, first + 2] : [first + 2, first]
  const y = slacks[first + 1]
  const [r, p] = [slacks[w] / y, 1 / exponent]
  const [value, slope, curvature] =
    kind === 'power'
      ? [Math.abs(r) ** p, p * Math.sign(r) * Math.abs(r) ** (p - 1), p * (p - 1) * Math.abs(r) ** (p - 2)]
      : [Math.exp(r), Math.exp(r), Math.exp(r)]
  // prettier-ignore
  return {
    top,
    margin: y > 0 ? slacks[top] - y * value : -Infinity,
    normal: [[top, 1], [first + 1, r * slope - value], [w, -slope]],
    bends: [{ direction: [[w, 1], [first + 1, -r]], curvature: curvature / y }],
  }
}

/** How far multipliers lie inside the dual cone, which a linear map takes onto the cone itself. */
export function dualMargin(cone: ConeBlock, multipliers: Float64Array): number {
  const { kind, first, size, exponent } = cone
  const z = multipliers.slice(first, first + size)
  if (kind === 'exponential') z.set([z[0] - z[1], -z[0]])
  if (kind === 'power') z.set([z[0] / exponent, z[1] / (1 - exponent)])
  return boundaryAt({ ...cone, first: 0 }, z).margin
}
