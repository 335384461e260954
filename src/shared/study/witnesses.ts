import { distance, norm } from '../linalg/vector'
import { costAt, nearestPoint, type Model, type Side } from '../method/model'
import { atStart, positionsAt } from '../method/position'

/** Solvers and far projections are less exact than the loop. */
export const WITNESS_SLACK = 1 - 1e-6

const knownWitnesses = new WeakMap<Side, Float64Array[]>()

/** Two points of the set that lie far out, on opposite sides. `scale` stands in for the size of an unbounded set. */
export function witnessesOf(side: Side, scale: number): Float64Array[] {
  if (!knownWitnesses.has(side)) {
    const { lower, upper, center, radius } = side.set.hull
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
export function steepestAtWitnesses(model: Model, player: number, scale: number): number {
  const pairs = model.sides.map((side) => witnessesOf(side, scale))
  const slopes = [WITNESS_SLACK, 1 - WITNESS_SLACK].map((share) => {
    const points = pairs.map(([a, b]) => a.map((entry, i) => b[i] + share * (entry - b[i])))
    return Math.sqrt(positionsAt(model, points).positions[player].slopeSquares)
  })
  return WITNESS_SLACK * Math.max(0, ...slopes.filter(Number.isFinite))
}

/** The largest norm of a point with f ≤ level, among the guides and the points just past `radius` in line with them. */
export function farthestInLevelSet(side: Side, level: number, guides: Float64Array[], radius: number): number {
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
export function leastWayDown(model: Model, x: Float64Array): number {
  const [side] = model.sides
  const { value, positions } = atStart(model)
  const point = nearestPoint(side.set, x)
  const way = (value - costAt(side, point)) / Math.sqrt(positions[0].slopeSquares)
  return way > 0 ? WITNESS_SLACK * Math.min(way, distance(side.start, point)) : 0
}
