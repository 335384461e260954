import { sizeOfTerms, violationsOf } from '../checker/feasibility'
import { areCrossed, impliedLimits } from '../checker/limits'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { clamped } from '../conic/standard-form'
import { add, constant, linear, scale } from '../formula/algebra'
import { unnamedConstraint, type Constraint } from '../formula/expression'
import { exactly } from '../numeric/enclosed'
import { dense } from '../numeric/matrix'
import { ROUNDING_SLACK } from '../numeric/tolerances/sets'
import { Domain } from './domain'
import { provedMinimum } from './proved-minimum'

/** Each program starts from the last one's solution, where the conflict is larger beside the violations. */
const MOST_CENTERS = 4

/**
 * Whether the checker accepts a proof that no point meets the constraints. Each entry that a center misses gives way by
 * τ times that miss, so τ = 1 is feasible, and the set is empty if the least τ is proved positive.
 */
export function isProvedEmpty(dimension: number, constraints: Constraint[], solvers: Solvers): boolean {
  const { lifted, limits, inner } = new Domain(dimension, constraints)
  if (areCrossed(impliedLimits(lifted, limits))) return true
  const timesTau = (factors: Float64Array): ReturnType<typeof linear> =>
    linear(dense(factors.length, 1, factors), dimension)
  let x: Float64Array = new Float64Array(dimension)
  for (let round = 0; round < MOST_CENTERS; round++) {
    x = clamped(x, inner)
    const values = new Values(exactly(x))
    const misses = constraints.map(({ relation, expression }) =>
      values.of(expression).mid.map((value) => (relation === '==' || value > 0 ? -value : 0)),
    )
    if (misses.every((own) => own.every((miss) => miss === 0))) return false
    const relaxed = constraints.map((each, k) => ({ ...each, expression: add(each.expression, timesTau(misses[k])) }))
    const isPositive = unnamedConstraint('<=', timesTau(Float64Array.of(-1)))
    const domain = new Domain(dimension + 1, [...relaxed, isPositive], timesTau(Float64Array.of(1)))
    const center = new Values(exactly(Float64Array.from([...x, 0])))
    const { bound, answer } = provedMinimum({ domain, solvers, center, isLocal: round > 0, isRough: true })
    if (bound > 0 || answer.status !== 'optimal') return bound > 0
    x = answer.point.slice(0, dimension)
  }
  return false
}

/** The same where each entry may be missed by the rounding of its terms at x, a point that all but meets them. */
export function isEmptyBeyondRounding(constraints: Constraint[], x: Float64Array, solvers: Solvers): boolean {
  const loosened = constraints.flatMap((each) => {
    const give = each.expression.affine.offset.map((_, i) => -ROUNDING_SLACK * sizeOfTerms(each, i, x))
    const sides = each.relation === '==' ? [each.expression, scale(each.expression, -1)] : [each.expression]
    return sides.map((side) => unnamedConstraint('<=', add(side, constant(give))))
  })
  return violationsOf(loosened, new Values(exactly(x))).length > 0 && isProvedEmpty(x.length, loosened, solvers)
}
