import { addScaled, distance, dot, norm } from '../linalg/vector'
import type { Ball } from '../sets/feasible-set'
import { costAt, type Model } from './model'
import { positionsAt, type Position } from './position'
import type { Minorant } from './sums'

/** An interval that holds f*, or a game's value, and the feasible points behind it. */
export interface Bracket {
  lower: number
  upper: number
  /** The minimiser's point gives `upper`, and in a game the maximiser's gives `lower`. */
  points: (Float64Array | null)[]
}

/** `tight` solves a program where the set has no closed form; `home` is a ball that holds a minimiser. */
export interface Effort {
  tight: boolean
  home: Ball | null
}

/** Bounds are moved outward by this share of their terms, for the rounding in long sums. */
const ROUNDING = 32 * Number.EPSILON

export const openBracket = ({ sides }: Model): Bracket => ({
  lower: -Infinity,
  upper: Infinity,
  points: sides.map(() => null),
})

/** At most the least, over a player's set, of a minorant plus the other player's pull. */
function leastOf(
  model: Model,
  player: number,
  minorant: Minorant,
  { tight, home }: Effort,
  pull?: Float64Array,
): number {
  const { set } = model.sides[player]
  const slope = pull ? minorant.slope.slice() : minorant.slope
  if (pull) addScaled(slope, 1, pull)
  if (!slope.every(Number.isFinite)) return -Infinity
  const bounds = [set.linearMinimum(slope)]
  if (home) bounds.push(dot(slope, home.center) - home.radius * norm(slope))
  if (tight && (home || !set.closedForm)) bounds.push(set.tightLinearMinimum(slope, home ?? undefined))
  const linear = Math.max(...bounds.filter((bound) => !Number.isNaN(bound)))
  const least = minorant.intercept + linear - ROUNDING * (minorant.magnitude + Math.abs(linear))
  return least < Infinity ? least : -Infinity
}

/** Raises `lower` to the least of a minorant over the set. */
export function withMinorant(model: Model, bracket: Bracket, minorant: Minorant, effort: Effort): Bracket {
  return { ...bracket, lower: Math.max(bracket.lower, leastOf(model, 0, minorant, effort)) }
}

/** Lowers `upper` to f at a point of the set next to x. `value` is f(x), if it is known. */
export function withPoint(model: Model, bracket: Bracket, x: Float64Array, value?: number): Bracket {
  const [side] = model.sides
  const point = x.slice()
  if (!point.every(Number.isFinite) || !side.set.restore(point)) return bracket
  const upper = value !== undefined && distance(point, x) === 0 ? value : costAt(side, point)
  return upper < bracket.upper ? { ...bracket, upper, points: [point] } : bracket
}

/**
 * Bounds on min_z f(z, y) and max_w f(x, w) at the positions. The other player's cost is replaced by a minorant, so
 * they are exact when the costs are affine.
 */
export function bestReplies(
  model: Model,
  [x, y]: Position[],
  minorants: Minorant[],
  effort: Effort,
): Pick<Bracket, 'lower' | 'upper'> {
  return {
    lower: leastOf(model, 0, minorants[0], effort, x.pull) - y.cost,
    upper: x.cost - leastOf(model, 1, minorants[1], effort, y.pull),
  }
}

/** Narrows a game's bracket by the best replies to feasible strategies next to these. */
export function withStrategies(
  model: Model,
  bracket: Bracket,
  strategies: Float64Array[],
  minorants: Minorant[],
  effort: Effort,
): Bracket {
  const points = strategies.map((strategy) => strategy.slice())
  if (!points.every((point, k) => point.every(Number.isFinite) && model.sides[k].set.restore(point))) return bracket
  const { lower, upper } = bestReplies(model, positionsAt(model, points).positions, minorants, effort)
  const [lowersUpper, raisesLower] = [upper < bracket.upper, lower > bracket.lower]
  return {
    lower: raisesLower ? lower : bracket.lower,
    upper: lowersUpper ? upper : bracket.upper,
    points: [lowersUpper ? points[0] : bracket.points[0], raisesLower ? points[1] : bracket.points[1]],
  }
}
