import type { Setting } from '../experiment/result'
import type { CompiledPlayer, CompiledProblem } from '../formula/compile'
import type { Bilinear } from '../numeric/operators'
import { distance } from '../numeric/vector'
import type { FeasibleSet } from '../sets/feasible-set'
import type { Oracle } from './oracle'

/** One who minimises a convex cost over a set. */
export interface Player extends CompiledPlayer {
  oracle: Oracle
  set: FeasibleSet
  start: Float64Array
  /** At least d(start, set). */
  startDistance: number
  /** On the set, the compiled cost lies at most `excess` above the user's function, and at most `shortfall` below it. */
  costError: { excess: number; shortfall: number }
}

/** All that a method may know. Minimisation is a game with one player, and values are those of the first player's cost. */
export interface Problem extends CompiledProblem {
  setting: Setting
  players: Player[]
  /** The coupling, made ready for the loop. */
  bilinear: Bilinear | null
  /** About how many numbers one step reads. */
  work: number
  /** Set where the costs stand for every value of the parameters at once. They are evaluated at the range's centre. */
  coversRange?: true
}

/** At least the player's cost at x, and equal to it for a formula. */
export const costAt = ({ oracle }: Player, x: Float64Array): number =>
  oracle.evaluate(x, new Float64Array(x.length)) + oracle.inexactness

/** The nearest point of the set, and at least its own distance from the set: 0 once it is checked to be inside. */
export function approach(set: FeasibleSet, point: Float64Array): { nearest: Float64Array; outside: number } {
  const nearest = point.slice()
  if (!set.closedForm && set.restore(nearest) && distance(nearest, point) === 0) return { nearest, outside: 0 }
  nearest.set(point)
  const error = set.project(nearest, true)
  if (set.closedForm) return { nearest, outside: 0 }
  const projected = nearest.slice()
  return { nearest, outside: set.restore(nearest) ? 0 : error + distance(nearest, projected) }
}

/** For a caller whom a point just outside the set cannot mislead. */
export const nearestPoint = (set: FeasibleSet, point: Float64Array): Float64Array => approach(set, point).nearest

/** At least d(point, set). */
export function distanceToSet(set: FeasibleSet, point: Float64Array): number {
  const { nearest, outside } = approach(set, point)
  return distance(point, nearest) + outside
}
