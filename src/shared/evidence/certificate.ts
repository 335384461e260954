import { addScaled, distance, dot, norm } from '../numeric/vector'
import type { Ball } from '../sets/feasible-set'
import { costAt, type Problem } from '../problem/problem'
import { iteratesAt, type Iterate } from '../problem/iterate'
import type { Minorant } from './sums'

/** An interval that holds f*, or a game's value, and the feasible points behind it. */
export interface Bracket {
  lower: number
  upper: number
  /** The minimiser's point gives `upper`, and in a game the maximiser's gives `lower`. */
  points: (Float64Array | null)[]
}

/** `tight` solves a program where the set has no closed form; `minimizerBall` is a ball that holds a minimiser. */
export interface Effort {
  tight: boolean
  minimizerBall: Ball | null
}

/** Bounds are moved outward by this share of their terms, for the rounding in long sums. */
const ROUNDING = 32 * Number.EPSILON

export const openBracket = ({ players }: Problem): Bracket => ({
  lower: -Infinity,
  upper: Infinity,
  points: players.map(() => null),
})

/** At most the least, over a player's set, of a minorant plus the other player's pull. */
function leastOf(
  problem: Problem,
  player: number,
  minorant: Minorant,
  { tight, minimizerBall }: Effort,
  pull?: Float64Array,
): number {
  const { set } = problem.players[player]
  const slope = pull ? minorant.slope.slice() : minorant.slope
  if (pull) addScaled(slope, 1, pull)
  if (!slope.every(Number.isFinite)) return -Infinity
  const bounds = [set.linearMinimum(slope)]
  if (minimizerBall) bounds.push(dot(slope, minimizerBall.center) - minimizerBall.radius * norm(slope))
  if (tight && (minimizerBall || !set.closedForm))
    bounds.push(set.tightLinearMinimum(slope, minimizerBall ?? undefined))
  const linear = Math.max(...bounds.filter((bound) => !Number.isNaN(bound)))
  const least = minorant.intercept + linear - ROUNDING * (minorant.magnitude + Math.abs(linear))
  return least < Infinity ? least : -Infinity
}

/** Raises `lower` to the least of a minorant over the set. */
export function withMinorant(problem: Problem, bracket: Bracket, minorant: Minorant, effort: Effort): Bracket {
  return { ...bracket, lower: Math.max(bracket.lower, leastOf(problem, 0, minorant, effort)) }
}

/** Lowers `upper` to f at a point of the set next to x. `value` is f(x), if it is known. */
export function withPoint(problem: Problem, bracket: Bracket, x: Float64Array, value?: number): Bracket {
  const [side] = problem.players
  const point = x.slice()
  if (!point.every(Number.isFinite) || !side.set.restore(point)) return bracket
  const upper = value !== undefined && distance(point, x) === 0 ? value : costAt(side, point)
  return upper < bracket.upper ? { ...bracket, upper, points: [point] } : bracket
}

/**
 * Bounds on min_z f(z, y) and max_w f(x, w) at the iterates. The other player's cost is replaced by a minorant, so
 * they are exact when the costs are affine.
 */
export function bestReplies(
  problem: Problem,
  [x, y]: Iterate[],
  minorants: Minorant[],
  effort: Effort,
): Pick<Bracket, 'lower' | 'upper'> {
  return {
    lower: leastOf(problem, 0, minorants[0], effort, x.couplingGradient) - y.cost,
    upper: x.cost - leastOf(problem, 1, minorants[1], effort, y.couplingGradient),
  }
}

/** Narrows a game's bracket by the best replies to feasible strategies next to these. */
export function withStrategies(
  problem: Problem,
  bracket: Bracket,
  strategies: Float64Array[],
  minorants: Minorant[],
  effort: Effort,
): Bracket {
  const points = strategies.map((strategy) => strategy.slice())
  if (!points.every((point, k) => point.every(Number.isFinite) && problem.players[k].set.restore(point))) return bracket
  const { lower, upper } = bestReplies(problem, iteratesAt(problem, points).iterates, minorants, effort)
  const [lowersUpper, raisesLower] = [upper < bracket.upper, lower > bracket.lower]
  return {
    lower: raisesLower ? lower : bracket.lower,
    upper: lowersUpper ? upper : bracket.upper,
    points: [lowersUpper ? points[0] : bracket.points[0], raisesLower ? points[1] : bracket.points[1]],
  }
}
