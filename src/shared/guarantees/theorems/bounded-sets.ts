import { formatBound } from '../../base/text'
import type { Condition } from '../conditions'
import { errorAtMost } from './error-conditions'
import { DELTA_C, DELTA_F } from '../keys'
import type { Coefficients, Known, StepLimit } from '../theorem'

export const stepsUpToOne = (): { upper: StepLimit } => ({ upper: { formula: '1', value: 1 } })

/** What Theorems 1 and 2 both ask. */
export function boundedConditions(known: Known): Condition[] {
  const remedy = (): string =>
    `Start within ${formatBound(known.M + 1, 'down')} of the origin, as Subgrad does when problem.start is left out.`
  return [
    { left: ['‖x_0‖', known.startNorm], right: ['M + 1', known.M + 1], remedy },
    errorAtMost(DELTA_F, known, 1),
    errorAtMost(DELTA_C, known, 1),
  ]
}

/** The talk's terms on a bounded set, for subgradients of norm at most G. */
export function boundedCoefficients({ M, deltaF, deltaC }: Known, G: number, Delta: number): Coefficients {
  return {
    start: (2 * M + 1) ** 2 / 2,
    step: G ** 2 / 2,
    projection: deltaC * (2 * M + G + 3),
    subgradient: deltaF * (2 * M + G + 2),
    inexactness: Delta,
  }
}

/** G = L + Δ/r bounds the norm of a Δ-subgradient. */
export const inexactSlope = ({ L, Delta, r }: Known): number => L + Delta / r
