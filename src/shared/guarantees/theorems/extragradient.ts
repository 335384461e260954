import { BETA, DELTA_C, DELTA_F } from '../keys'
import type { Theorem } from '../theorem'
import { SHARP_CONSTANTS } from './sharp'
import { SMOOTH_FORM, STEP_HYPOTHESIS, stepError, termsWithStepError } from './smooth-problems'

export const extragradient: Theorem = {
  ...SMOOTH_FORM,
  title: 'Extragradient bound',
  summary:
    'In a smooth game, looking one step ahead makes the duality gap fall as 1/T, with a step that need not shrink.',
  limits: 'dualityGap',
  latex: {
    hypotheses: [
      String.raw`F = (\nabla_x f, -\nabla_y f) \text{ is } \beta\text{-Lipschitz}, \quad
        \text{extragradient steps without restarts}, \quad ${STEP_HYPOTHESIS}`,
      String.raw`R, D, G, \delta_f, \delta_C \text{ are those of the sharp bound, each as }
        \sqrt{(\cdot)_1^2 + (\cdot)_2^2} \text{ over the players}`,
    ],
    conclusions: [
      String.raw`(\hat x, \hat y) = \frac{1}{T} \sum w_t`,
      String.raw`\max_{w} f(\hat x, w) - \min_{z} f(z, \hat y) \le \frac{R^2}{2 \alpha T} + \frac{2 e (D + e)}{\alpha} + G e`,
    ],
  },
  keys: [
    ...SHARP_CONSTANTS.map((key) => ({ ...key, meaning: `${key.meaning}, for both players together` })),
    { ...BETA, meaning: "a Lipschitz constant of the two players' gradients together" },
    DELTA_F,
    DELTA_C,
  ],
  conditions: () => [],
  terms(known, { greatest: alpha, count }) {
    const { R, D, G } = known
    const price = (2 * (D + stepError(known, alpha))) / alpha + G
    return termsWithStepError(known, alpha, R ** 2 / (2 * alpha * count), price)
  },
}
