import { positive } from '../conditions'
import { BETA, constant, DELTA_C, DELTA_F, MU, slopeNearAnchor } from '../keys'
import type { StepSums } from '../steps'
import type { Known, Theorem } from '../theorem'
import {
  curvatureCondition,
  geometricDecay,
  SMOOTH_FORM,
  SMOOTH_HYPOTHESIS,
  STEP_HYPOTHESIS,
  stepError,
  termsWithStepError,
} from './smooth-problems'

/** d_T, which bounds ‖x_T − x*‖. */
function distanceAfter(known: Known, { greatest: alpha, count }: StepSums): number {
  const { power, sum } = geometricDecay(alpha * known.mu, count)
  return power * known.R + stepError(known, alpha) * sum
}

/** G must hold within this distance of an anchor with the gap `eta`, which lies within √(2η/μ) of the minimiser. */
export const contractionSlopeRadius = (known: Known, steps: StepSums): number =>
  distanceAfter(known, steps) + Math.sqrt((2 * (known.eta ?? 0)) / known.mu)

export const contraction: Theorem = {
  ...SMOOTH_FORM,
  title: 'Contraction bound',
  summary: 'With strong convexity each proximal step shrinks the distance to the minimiser, so the last point is good.',
  limits: 'last',
  latex: {
    hypotheses: [
      String.raw`${SMOOTH_HYPOTHESIS}, \quad s \text{ is } \mu\text{-strongly convex}, \quad 0 < \mu \le \beta`,
      String.raw`\text{proximal steps}, \quad ${STEP_HYPOTHESIS}, \quad q = 1 - \alpha \mu`,
      String.raw`\|x_0 - x^*\| \le R, \quad f \text{ is } G\text{-Lipschitz on } B(x^*, d_T)`,
    ],
    conclusions: [
      String.raw`\|x_t - x^*\| \le d_t = q^t R + \frac{e (1 - q^t)}{\alpha \mu}`,
      String.raw`f(x_T) - f^* \le \frac{q \, d_{T-1}^2}{2 \alpha} + G e`,
    ],
  },
  keys: [
    {
      ...constant('R', 'a bound on the distance from the start to the minimiser'),
      remedy: 'It needs μ > 0, and an anchor or a bounded set.',
    },
    slopeNearAnchor('a Lipschitz constant of f within d_T of the minimiser'),
    BETA,
    MU,
    DELTA_F,
    DELTA_C,
  ],
  conditions: (known) => [
    positive(['μ', known.mu], 'Add a quadratic penalty, or use the smooth bound, which allows μ = 0.'),
    curvatureCondition(known),
  ],
  distance: distanceAfter,
  terms(known, { greatest: alpha, count }) {
    const { R, G, mu } = known
    // d_{T−1} = left + e · sum, and its square is expanded.
    const { power, sum } = geometricDecay(alpha * mu, count - 1)
    const left = power * R
    const weight = Math.max(0, 1 - alpha * mu) / (2 * alpha)
    const price = weight * sum * (2 * left + stepError(known, alpha) * sum) + G
    return termsWithStepError(known, alpha, weight * left ** 2, price)
  },
}
