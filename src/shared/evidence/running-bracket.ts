import type { Bracket } from '../certificates/evidence'
import { LONG_SUM } from '../numeric/tolerances/runs'
import { addScaled, distance, dot, norm } from '../numeric/vector'
import { iteratesAt, type Iterate } from '../problem/iterate'
import { costAt, type Problem } from '../problem/problem'
import type { Ball } from '../sets/feasible-set'
import type { Minorant } from './sums'

/** `tight` solves a program where the set has no closed form. */
export interface Effort {
  tight: boolean
  minimizerBall: Ball | null
}

/** At most the least, over a player's set, of a minorant plus the bilinear term. */
function leastOf(
  problem: Problem,
  player: number,
  minorant: Minorant,
  effort: Effort,
  couplingGradient?: Float64Array,
): number {
  const { set, costError } = problem.players[player]
  const { tight, minimizerBall: ball } = effort
  const slope = couplingGradient ? minorant.slope.slice() : minorant.slope
  if (couplingGradient) addScaled(slope, 1, couplingGradient)
  if (!slope.every(Number.isFinite)) return -Infinity
  const bounds = [set.linearMinimum(slope)]
  if (ball) bounds.push(dot(slope, ball.center) - ball.radius * norm(slope))
  if (tight && (ball || !set.closedForm)) bounds.push(set.tightLinearMinimum(slope, ball ?? undefined))
  const linear = Math.max(...bounds.filter((bound) => !Number.isNaN(bound)))
  const least = minorant.intercept + linear - LONG_SUM * (minorant.magnitude + Math.abs(linear)) - costError.excess
  return least < Infinity ? least : -Infinity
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

/** The narrower of each end, with its point. */
export function narrower(a: Bracket, b: Bracket): Bracket {
  const [lowersUpper, raisesLower] = [b.upper < a.upper, b.lower > a.lower]
  return {
    lower: raisesLower ? b.lower : a.lower,
    upper: lowersUpper ? b.upper : a.upper,
    points: a.points.map((point, k) => ((k === 0 ? lowersUpper : raisesLower) ? b.points[k] : point)),
  }
}

/** A cheap estimate of the certificate for the curves. It is not checked, and only suggests evidence to the checker. */
export class RunningBracket {
  constructor(
    private readonly problem: Problem,
    readonly bracket: Bracket = { lower: -Infinity, upper: Infinity, points: problem.players.map(() => null) },
    /** The minorant that gave `lower`, for one player. */
    readonly minorant?: Minorant,
  ) {}

  with(other: Bracket, minorant = this.minorant): RunningBracket {
    return new RunningBracket(this.problem, narrower(this.bracket, other), minorant)
  }

  /** Raises `lower` to the least of a minorant over the set. */
  withMinorant(minorant: Minorant, effort: Effort): RunningBracket {
    const lower = leastOf(this.problem, 0, minorant, effort)
    return lower > this.bracket.lower ? this.with({ ...this.bracket, lower }, minorant) : this
  }

  /** Lowers `upper` to f at a point of the set next to x. `value` is f(x), if it is known. */
  withPoint(x: Float64Array, value?: number): RunningBracket {
    const [player] = this.problem.players
    const point = x.slice()
    if (!point.every(Number.isFinite) || !player.set.restore(point)) return this
    const isKnown = value !== undefined && distance(point, x) === 0
    // A user's oracle is not called for an estimate.
    if (!isKnown && !player.cost) return this
    const upper = (isKnown ? value : costAt(player, point)) + player.costError.shortfall
    return this.with({ lower: -Infinity, upper, points: [point] })
  }

  /** Narrows a game's bracket by the best replies to feasible strategies next to these. */
  withStrategies(strategies: Float64Array[], minorants: Minorant[], effort: Effort): RunningBracket {
    const { problem } = this
    const points = strategies.map((strategy) => strategy.slice())
    if (!points.every((point, k) => point.every(Number.isFinite) && problem.players[k].set.restore(point))) return this
    return this.with({ ...bestReplies(problem, iteratesAt(problem, points).iterates, minorants, effort), points })
  }
}
