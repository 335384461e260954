import { Values } from '../../checker/values'
import { Domain } from '../../duals/domain'
import { offsetFrom } from '../../duals/domains'
import { provedMinimum, type Question } from '../../duals/proved-minimum'
import { ofNode, total } from '../../formula/algebra'
import { power } from '../../formula/atoms/power'
import { exactly } from '../../numeric/enclosed'
import { PROJECTION_ROUNDING } from '../../numeric/tolerances/sets'
import { copy, distance } from '../../numeric/vector'
import type { FeasibleSet } from '../feasible-set'

/**
 * Moves x to a point y of the set, and bounds its distance from P x by ‖y − P x‖² ≤ ‖y − x‖² − ‖P x − x‖², with the last
 * term as a proved minimum. ∞ if no y was found.
 */
export function projectByProgram(set: FeasibleSet, x: Float64Array, { domain: plain, solvers }: Question): number {
  if (!x.every(Number.isFinite)) return Infinity
  const start = x.slice()
  const cost = total(ofNode({ atom: power, args: [offsetFrom(start)], parameter: 2, size: x.length }))
  const domain = new Domain(x.length, plain.constraints, cost)
  const { answer, bound } = provedMinimum({ domain, solvers, center: new Values(exactly(start)) })
  if (answer.status === 'optimal') copy(x, answer.point)
  if (!set.restore(x)) return Infinity
  const reach = distance(x, start)
  const rounding = PROJECTION_ROUNDING * x.reduce((sum, value, j) => sum + Math.abs((value - start[j]) * value), 0)
  return Math.min(reach, Math.sqrt(Math.max(0, reach ** 2 - bound) + rounding))
}
