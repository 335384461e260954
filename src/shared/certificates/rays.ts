import { recessionCone, recessionOf } from '../checker/recession'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { Domain } from '../duals/domain'
import { programOf } from '../duals/proved-minimum'
import { add, constant, isAffine, scale, selectEntries, total } from '../formula/algebra'
import type { CompiledPlayer } from '../formula/compile'
import { unnamedConstraint, type Constraint, type Expression, type Part } from '../formula/expression'
import { topOf } from '../numeric/enclosed'
import { forEachInRow } from '../numeric/matrix'
import { checkedPointNear } from './repair'

/** Whether the checker confirms a direction that meets the conditions exactly, and on which the homogeneous `rate` is negative. */
function hasRay(dimension: number, conditions: Constraint[], rate: Expression, solvers: Solvers): boolean {
  const steep = [...conditions, unnamedConstraint('<=', add(rate, constant([1])))]
  const domain = new Domain(dimension, steep)
  const answer = programOf({ domain, solvers }).minimize()
  const box =
    answer.status === 'optimal' && checkedPointNear(answer.point, new Domain(dimension, conditions), solvers)?.box
  return Boolean(box && topOf(new Values(box).of(rate)) < 0)
}

/** Whether the cost falls without limit along some ray of the set, if the set has a point. */
export function isProvedUnbounded({ dimension, cost, constraints }: CompiledPlayer, solvers: Solvers): boolean {
  const conditions = recessionCone(constraints)
  return hasRay(dimension, conditions, recessionOf(cost!, conditions), solvers)
}

/** Whether the term falls for ever as its argument grows or shrinks, as log(1 + eᵘ) does. */
export const fallsForEver = ({ node }: Part): boolean => node.atom.fallsToward !== undefined && isAffine(node.args[0])

/** Whether some ray of the set lowers such a term and raises nothing, so that no point is a minimiser. */
export function isProvedUnattained({ dimension, cost, constraints }: CompiledPlayer, solvers: Solvers): boolean {
  const conditions = recessionCone(constraints)
  const rest = recessionOf({ ...cost!, parts: cost!.parts.filter((part) => !fallsForEver(part)) }, conditions)
  const rises = cost!.parts.filter(fallsForEver).map(({ weights, node }) => {
    const used: number[] = []
    forEachInRow(weights, 0, (i) => used.push(i))
    return recessionOf(scale(selectEntries(node.args[0], used), -node.atom.fallsToward!), conditions)
  })
  conditions.push(...[rest, ...rises].map((each) => unnamedConstraint('<=', each)))
  return hasRay(dimension, conditions, add(...rises.map(total)), solvers)
}
