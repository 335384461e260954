// A method crawls where one variable is in millions and another in millionths. A solve steps in units that even them out.
import { powerOfTwo } from '../../conic/sizes'
import { effectsOn } from '../../constants/effects'
import type { Study } from '../../evidence/study'

/** Variables whose effects differ by no more than this factor keep their own units. */
const EVEN = 16

/**
 * A power of two for each variable, or nothing if its own units will do. Variables that a constraint links share one,
 * so that the nearest point of the set is the same in these units.
 */
export function unitsFor({ problem, method }: Study): Float64Array | undefined {
  const [{ cost, dimension, set }] = problem.players
  if (!cost || problem.bilinear || !method.stepsInUnits) return undefined
  const effects = effectsOn(cost, dimension, method.usesSmoothness)
  const leaders = set.linkedVariables().map((leader, j) => (leader < 0 ? j : leader))
  leaders.forEach((leader, j) => (effects[leader] = Math.max(effects[leader], effects[j])))
  const shared = effects.map((_, j) => effects[leaders[j]])
  const known = shared.filter((effect) => effect > 0 && effect < Infinity).sort()
  if (!(known.at(-1)! > EVEN * known[0])) return undefined
  const typical = known[known.length >> 1]
  return shared.map((effect) => (effect > 0 && effect < Infinity ? powerOfTwo(typical / effect) : 1))
}
