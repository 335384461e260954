import { provesEmpty } from '../checker/lower-bound'
import { impliedLimits } from '../checker/limits'
import { Relaxation } from '../checker/relaxation'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import type { Constraint } from '../formula/expression'
import { exactly } from '../numeric/enclosed'
import { clamped, Domain } from './domain'
import { Elimination } from './elimination'
import { findMultipliers } from './linear-duals'

/** Each program starts from the last one's solution, where the conflict is larger beside the violations. */
const MOST_CENTERS = 8

/** Whether the checker accepts a proof that no point meets the constraints: crossed limits, or a Farkas vector. */
export function isProvedEmpty(dimension: number, constraints: Constraint[], solvers: Solvers): boolean {
  const domain = new Domain(dimension, constraints)
  const { lifted, stated, limits } = domain
  let x: Float64Array = new Float64Array(dimension)
  if (provesEmpty([], { center: x, limits: impliedLimits(lifted, limits), findInverse: Elimination.of })) return true
  let isProved = false
  for (let round = 0; round < MOST_CENTERS && !isProved; round++) {
    x = clamped(x, stated)
    const relaxation = new Relaxation(lifted, new Values(exactly(x)))
    if (!relaxation.center.every(Number.isFinite)) return false
    const region = { center: relaxation.center, limits, findInverse: Elimination.of }
    const step = findMultipliers({
      ...{ domain, relaxation, limits, solvers, costRows: [], enough: 0 },
      isDone: () => isProved,
      accept: ({ terms, promised }) => (isProved ||= provesEmpty(terms, region)) || promised <= 0,
    })
    if (!step || step.every((value) => value === 0)) break
    x = x.map((value, j) => value + step[j])
  }
  return isProved
}
