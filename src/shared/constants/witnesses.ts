import { distance, norm } from '../numeric/vector'
import { costAt, nearestPoint, type Problem, type Player } from '../problem/problem'
import { atStart, iteratesAt } from '../problem/iterate'

/** Solvers and far projections are less exact than the loop. */
export const WITNESS_SLACK = 1 - 1e-6

const knownWitnesses = new WeakMap<Player, Float64Array[]>()

/** Two points of the set that lie far out, on opposite players. `scale` stands in for the size of an unbounded set. */
export function witnessesOf(side: Player, scale: number): Float64Array[] {
  if (!knownWitnesses.has(side)) {
    const { lower, upper, center, radius } = side.set.outerBounds
    const reach = 1e3 * (norm(center) + (radius < Infinity ? radius : scale))
    const far = (sign: number): Float64Array =>
      center.map((middle, i) => middle + sign * reach * (upper[i] < -lower[i] ? -1 : 1))
    knownWitnesses.set(
      side,
      [1, -1].map((sign) => nearestPoint(side.set, far(sign))),
    )
  }
  return knownWitnesses.get(side)!
}

/** The length of a player's longest subgradient just inside those points, clear of any kink on the boundary. */
export function steepestAtWitnesses(problem: Problem, player: number, scale: number): number {
  const pairs = problem.players.map((side) => witnessesOf(side, scale))
  const slopes = [WITNESS_SLACK, 1 - WITNESS_SLACK].map((share) => {
    const points = pairs.map(([a, b]) => a.map((entry, i) => b[i] + share * (entry - b[i])))
    return Math.sqrt(iteratesAt(problem, points).iterates[player].subgradientSquares)
  })
  return WITNESS_SLACK * Math.max(0, ...slopes.filter(Number.isFinite))
}

/** The largest norm of a point with f ≤ level, among the guides and the points just past `radius` in line with them. */
export function farthestInLevelSet(side: Player, level: number, guides: Float64Array[], radius: number): number {
  const directions = [...guides.filter((guide) => norm(guide) > 0), side.start.map(() => 1)]
  const beyond = directions.flatMap((direction) =>
    [1.001, -1.001].map((factor) => {
      const stretch = (factor * radius) / norm(direction)
      return direction.map((entry) => stretch * entry)
    }),
  )
  return WITNESS_SLACK * Math.max(0, ...[...guides, ...beyond].filter((x) => costAt(side, x) <= level).map(norm))
}

/** f lies above its tangent at the start, so it takes this far to fall to the value of the feasible point next to x. */
export function leastWayDown(problem: Problem, x: Float64Array): number {
  const [side] = problem.players
  const { value, iterates } = atStart(problem)
  const point = nearestPoint(side.set, x)
  const way = (value - costAt(side, point)) / Math.sqrt(iterates[0].subgradientSquares)
  return way > 0 ? WITNESS_SLACK * Math.min(way, distance(side.start, point)) : 0
}
