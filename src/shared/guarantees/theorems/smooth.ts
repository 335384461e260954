import { ANCHOR_DISTANCE, BETA, DELTA_C, DELTA_F, ETA, MU, slopeNearAnchor } from '../keys'
import type { StepSums } from '../steps'
import type { Known, Theorem } from '../theorem'
import { ANCHOR_HYPOTHESIS } from './anchored'
import {
  curvatureCondition,
  geometricDecay,
  SMOOTH_FORM,
  SMOOTH_HYPOTHESIS,
  STEP_HYPOTHESIS,
  stepError,
  termsWithStepError,
} from './smooth-problems'

/** G must hold within this distance of the anchor. */
export const smoothSlopeRadius = (known: Known, { greatest: alpha }: StepSums): number =>
  Math.sqrt(known.R ** 2 + 2 * alpha * known.eta) + stepError(known, alpha)

export const smooth: Theorem = {
  ...SMOOTH_FORM,
  title: 'Smooth bound',
  summary: 'Proximal steps on a smooth problem need not shrink, so the floor is linear in the errors.',
  limits: 'best',
  latex: {
    hypotheses: [
      String.raw`${SMOOTH_HYPOTHESIS}, \quad s \text{ is } \mu\text{-strongly convex}, \quad 0 \le \mu \le \beta`,
      String.raw`\text{proximal steps}, \quad ${STEP_HYPOTHESIS}, \quad q = 1 - \alpha \mu`,
      String.raw`${ANCHOR_HYPOTHESIS}, \quad f \text{ is } G\text{-Lipschitz on } B(z, \sqrt{R^2 + 2 \alpha \eta} + e)`,
    ],
    conclusions: [
      String.raw`\mathrm{best} - f^* \le \eta + \frac{R^2 q^T}{2 \alpha (1 + q + \dots + q^{T-1})}
        + e \left( \frac{R + e / 2}{\alpha} + G \right)`,
    ],
  },
  keys: [
    ANCHOR_DISTANCE,
    slopeNearAnchor('a Lipschitz constant of f within √(R² + 2αη) + e of the anchor'),
    BETA,
    { ...MU, default: 0 },
    ETA,
    DELTA_F,
    DELTA_C,
  ],
  conditions: (known) => [curvatureCondition(known)],
  terms(known, { greatest: alpha, count }) {
    const { R, G, mu, eta } = known
    const { power, sum } = geometricDecay(alpha * mu, count)
    const start = eta + (R ** 2 * power) / (2 * alpha * sum)
    return termsWithStepError(known, alpha, start, (R + stepError(known, alpha) / 2) / alpha + G)
  },
}
