import type { Setting } from '../experiment/result'
import type { Oracle } from '../formula/oracle'
import type { PlayerProblem, Problem } from '../formula/problem'
import type { Bilinear } from '../linalg/operators'
import { distance } from '../linalg/vector'
import type { FeasibleSet } from '../sets/feasible-set'

/** One player's problem, ready to be run. */
export interface Side extends PlayerProblem {
  oracle: Oracle
  set: FeasibleSet
  start: Float64Array
  /** At least d(start, set). */
  startDistance: number
}

/** Minimisation is a game with one player. Values are of the first player's cost, whatever the user's sign. */
export interface Model {
  problem: Problem
  setting: Setting
  sides: Side[]
  bilinear: Bilinear | null
  /** About how many numbers one step reads. */
  work: number
}

export const costAt = (side: Side, x: Float64Array): number => side.oracle.evaluate(x, new Float64Array(x.length))

/** The nearest point of the set, checked to be in it where a solver's tolerance could have left it outside. */
export function nearestPoint(set: FeasibleSet, point: Float64Array): Float64Array {
  const nearest = point.slice()
  if (!set.closedForm && set.restore(nearest) && distance(nearest, point) === 0) return nearest
  nearest.set(point)
  set.project(nearest)
  if (!set.closedForm) set.restore(nearest)
  return nearest
}
