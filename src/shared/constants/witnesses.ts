import { FAR_PROJECTION } from '../numeric/tolerances/runs'
import { distance, norm } from '../numeric/vector'
import { smoothPartOf, withCosts } from '../problem/composite'
import { costAt, nearestPoint, type Problem, type Player } from '../problem/problem'
import { atStart, iteratesAt } from '../problem/iterate'

const WITNESS_SLACK = 1 - FAR_PROJECTION

const SECANTS = 10

const knownWitnesses = new WeakMap<Player, Float64Array[]>()

/** Two points of the set that lie far out, on opposite sides. `scale` stands in for the size of an unbounded set. */
export function witnessesOf(player: Player, scale: number): Float64Array[] {
  if (!knownWitnesses.has(player)) {
    const { lower, upper, center, radius } = player.set.outerBounds
    const reach = 1e3 * (norm(center) + (radius < Infinity ? radius : scale))
    const far = (sign: number): Float64Array =>
      center.map((middle, i) => middle + sign * reach * (upper[i] < -lower[i] ? -1 : 1))
    knownWitnesses.set(
      player,
      [1, -1].map((sign) => nearestPoint(player.set, far(sign))),
    )
  }
  return knownWitnesses.get(player)!
}

/** The set reaches at least this far from the point. */
export const farthestWitness = (player: Player, scale: number, point: Float64Array): number =>
  WITNESS_SLACK * Math.max(...witnessesOf(player, scale).map((each) => distance(each, point)))

/** The length of a player's longest subgradient just inside those points, clear of any kink on the boundary. */
export function steepestAtWitnesses(problem: Problem, player: number, scale: number): number {
  const pairs = problem.players.map((each) => witnessesOf(each, scale))
  const slopes = [WITNESS_SLACK, 1 - WITNESS_SLACK].map((share) => {
    const points = pairs.map(([a, b]) => a.map((entry, i) => b[i] + share * (entry - b[i])))
    return Math.sqrt(iteratesAt(problem, points).iterates[player].subgradientSquares)
  })
  return WITNESS_SLACK * Math.max(0, ...slopes.filter(Number.isFinite))
}

/** The largest norm of a point with f ≤ level, among the guides and the points just past `radius` in line with them. */
export function farthestInLevelSet(player: Player, level: number, guides: Float64Array[], radius: number): number {
  const directions = [...guides.filter((guide) => norm(guide) > 0), player.start.map(() => 1)]
  const beyond = directions.flatMap((direction) =>
    [1.001, -1.001].map((factor) => {
      const stretch = (factor * radius) / norm(direction)
      return direction.map((entry) => stretch * entry)
    }),
  )
  return WITNESS_SLACK * Math.max(0, ...[...guides, ...beyond].filter((x) => costAt(player, x) <= level).map(norm))
}

/** f lies above its tangent at the start, so it takes this far to fall to the value of the feasible point next to x. */
export function leastWayDown(problem: Problem, x: Float64Array): number {
  const [player] = problem.players
  const { value, iterates } = atStart(problem)
  const point = nearestPoint(player.set, x)
  const way = (value - costAt(player, point)) / Math.sqrt(iterates[0].subgradientSquares)
  return way > 0 ? WITNESS_SLACK * Math.min(way, distance(player.start, point)) : 0
}

/** The least and the greatest curvature of the smooth part that some secants from the start show. */
export function secantCurvatures(problem: Problem): { least: number; most: number } {
  const smooth = withCosts(problem, smoothPartOf)
  const base = atStart(smooth).iterates
  const seen = { least: Infinity, most: 0 }
  // Each change of the gradient is the next direction, as in the power method.
  let moves = base.map(({ x }) => x.map((_, i) => Math.cos(2 * i)))
  for (let round = 0; round < SECANTS; round++) {
    const [length, reach] = [Math.hypot(...moves.map(norm)), Math.hypot(1, ...base.map(({ x }) => norm(x)))]
    if (!(length > 0)) break
    const points = base.map(({ x }, k) => x.map((entry, i) => entry + (reach * moves[k][i]) / length))
    moves = iteratesAt(smooth, points).iterates.map(({ direction }, k) =>
      direction.map((entry, i) => entry - base[k].direction[i]),
    )
    const curvature = Math.hypot(...moves.map(norm)) / reach
    seen.least = Math.min(seen.least, curvature / WITNESS_SLACK)
    seen.most = Math.max(seen.most, curvature * WITNESS_SLACK)
  }
  return seen
}
