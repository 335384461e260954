import { ANCHOR_DISTANCE, BETA, DELTA_C, DELTA_F, ETA, slopeNearAnchor } from '../keys'
import type { StepSums } from '../steps'
import type { Known, Theorem } from '../theorem'
import { ANCHOR_HYPOTHESIS } from './anchored'
import { encloseTau } from './momentum'
import { SMOOTH_FORM, SMOOTH_HYPOTHESIS, STEP_HYPOTHESIS, stepError, termsWithStepError } from './smooth-problems'

/** G must hold within this distance of the anchor, or else within e of the set. */
export function acceleratedSlopeRadius(known: Known, { greatest: alpha, count }: StepSums): number {
  const tauSquared = encloseTau(count).upper ** 2
  return Math.sqrt(known.R ** 2 + 2 * alpha * known.eta * tauSquared) + stepError(known, alpha) * (6 * tauSquared + 1)
}

export const accelerated: Theorem = {
  ...SMOOTH_FORM,
  title: 'Accelerated bound',
  summary: 'Momentum makes the gap fall as 1/T², but it adds the errors up: the bound falls, and then rises.',
  limits: 'last',
  latex: {
    hypotheses: [
      String.raw`${SMOOTH_HYPOTHESIS}, \quad ${ANCHOR_HYPOTHESIS}`,
      String.raw`\text{accelerated steps without restarts}, \quad ${STEP_HYPOTHESIS}`,
      String.raw`f \text{ is } G\text{-Lipschitz within } e \text{ of } C, \quad
        \text{or on } B(z, \sqrt{R^2 + 2 \alpha \eta \tau_T^2} + 6 e \tau_T^2 + e)`,
    ],
    conclusions: [
      String.raw`f(x_T) - f^* \le \frac{1}{2 \alpha} \left( \sqrt{R^2 / \tau_T^2 + 2 \alpha \eta} + 6 e \tau_T \right)^2 + G e`,
    ],
  },
  keys: [
    ANCHOR_DISTANCE,
    slopeNearAnchor('a Lipschitz constant of f within e of the set, or on the ball that holds the iterates'),
    BETA,
    ETA,
    DELTA_F,
    DELTA_C,
  ],
  conditions: () => [],
  errorsAccumulate: true,
  terms(known, { greatest: alpha, count }) {
    const { R, G, eta } = known
    const tau = encloseTau(count)
    const start = eta + (R / tau.lower) ** 2 / (2 * alpha)
    // The rest of (√(2α · start) + e · gain)² / 2α.
    const gain = 6 * tau.upper
    const price = (gain * (2 * Math.sqrt(2 * alpha * start) + stepError(known, alpha) * gain)) / (2 * alpha) + G
    return termsWithStepError(known, alpha, start, price)
  },
}
