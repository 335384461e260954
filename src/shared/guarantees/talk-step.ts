import type { BoundName } from '../experiment/bounds'
import { Refusal } from '../base/refusal'
import { bestStep, clampStep, curvesOf } from './curves'
import { stepInterval } from './hypotheses'
import { theoremFor } from './table'
import { knownValues, unknownKeys, type Values } from './theorem'

/**
 * The talk's best step for long runs, √(c/b) with the larger c and b of a game's players, kept inside the hypotheses.
 * With exact projections that would be 0, and the best step for this run length is taken. Where the hypotheses leave
 * no step it is their upper limit, the one that keeps the iterates from running away.
 */
export function talkStep(name: BoundName, values: Values, iterations: number): number {
  const theorem = theoremFor(name, values)
  if (!theorem.coefficients) throw new Error(`${theorem.title} is not one of the talk's theorems.`)
  const known = knownValues(theorem, values)
  const missing = unknownKeys(theorem, known).map((key) => key.name)
  if (missing.length > 0) {
    const cause = `The step "theorem" needs ${missing.join(', ')} for ${theorem.title}, and no value could be derived.`
    throw new Refusal(`${cause} Assert one under "constants", or choose another step.`, { field: 'method.step' })
  }
  const curves = curvesOf(theorem.coefficients(known))
  const interval = stepInterval(theorem, known)
  const c = Math.max(...curves.map((curve) => curve.c))
  const b = Math.max(...curves.map((curve) => curve.b))
  return c > 0 ? clampStep(Math.sqrt(c / b), interval) : bestStep(curves, interval, iterations)
}
