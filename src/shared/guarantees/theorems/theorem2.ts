import { marginConditions } from './error-conditions'
import { constant, DELTA_C, ERROR_KEYS, M, MARGIN } from '../keys'
import type { Theorem } from '../theorem'
import { boundedCoefficients, boundedConditions, inexactSlope, stepsUpToOne } from './bounded-sets'

export const theorem2: Theorem = {
  title: 'Theorem 2',
  summary: 'Theorem 1 for inexact subgradients: each may miss its inequality by Δ, and the bound grows by about Δ.',
  limits: 'mean',
  latex: {
    hypotheses: [
      String.raw`C \subset B(0, M), \quad f \text{ is } L\text{-Lipschitz on } B(0, M + 1 + 2r),
        \quad \|x_0\| \le M + 1`,
      String.raw`0 \le \alpha_t \le 1, \quad \delta_f, \delta_C \le 1, \quad \delta_C \le r, \quad G = L + \Delta / r`,
    ],
    conclusions: [
      String.raw`\mathrm{mean} - f^* \le \frac{(2M + 1)^2}{2A} + \frac{G^2 S}{2A}
        + \frac{T \delta_C (2M + G + 3)}{A} + \delta_f (2M + G + 2) + \Delta`,
    ],
  },
  keys: [M, constant('L', 'a Lipschitz constant of f on B(0, M + 1 + 2r)'), ...ERROR_KEYS, MARGIN],
  conditions: (known) => [...boundedConditions(known), ...marginConditions(MARGIN, DELTA_C, known)],
  stepLimits: stepsUpToOne,
  coefficients: (known) => [boundedCoefficients(known, inexactSlope(known), known.Delta)],
}
