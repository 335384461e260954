import { exactSubgradients } from './error-conditions'
import { constant, DELTA, EXACT_ERROR_KEYS, M } from '../keys'
import type { Theorem } from '../theorem'
import { boundedCoefficients, boundedConditions, stepsUpToOne } from './bounded-sets'

export const theorem1: Theorem = {
  title: 'Theorem 1',
  summary: 'On a bounded set, small errors in subgradients and projections cost only a small, known loss of accuracy.',
  limits: 'mean',
  latex: {
    hypotheses: [
      String.raw`C \subset B(0, M), \quad f \text{ is } L\text{-Lipschitz on } B(0, M + 2), \quad \|x_0\| \le M + 1`,
      String.raw`0 \le \alpha_t \le 1, \quad \delta_f, \delta_C \le 1, \quad \Delta = 0`,
    ],
    conclusions: [
      String.raw`\mathrm{mean} - f^* \le \frac{(2M + 1)^2}{2A} + \frac{L^2 S}{2A}
        + \frac{T \delta_C (2M + L + 3)}{A} + \delta_f (2M + L + 2)`,
    ],
  },
  keys: [M, constant('L', 'a Lipschitz constant of f on B(0, M + 2)'), ...EXACT_ERROR_KEYS],
  conditions: (known) => [...boundedConditions(known), exactSubgradients(DELTA, known, 'Theorem 2')],
  stepLimits: stepsUpToOne,
  coefficients: (known) => [boundedCoefficients(known, known.L, 0)],
}
