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
}

/** At least the player's cost at x, and equal to it for a formula. */
export const costAt = ({ oracle }: Player, x: Float64Array): number =>
  oracle.evaluate(x, new Float64Array(x.length)) + oracle.inexactness

/** The nearest point of the set, checked to be in it where a solver's tolerance could have left it outside. */
export function nearestPoint(set: FeasibleSet, point: Float64Array): Float64Array {
  const nearest = point.slice()
  if (!set.closedForm && set.restore(nearest) && distance(nearest, point) === 0) return nearest
  nearest.set(point)
  set.project(nearest)
  if (!set.closedForm) set.restore(nearest)
  return nearest
}
