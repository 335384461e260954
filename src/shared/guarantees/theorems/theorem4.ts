import { type Condition, positive, type Operand } from '../conditions'
import { errorAtMost } from './error-conditions'
import { constant, DELTA, DELTA_C, DELTA_F, ERROR_KEYS } from '../keys'
import type { Coefficients, Known, StepLimit, Theorem } from '../theorem'
import {
  PRINTED_FLAW,
  RADIUS_CONCLUSION,
  raisedLbar,
  UNBOUNDED_FORM,
  UNBOUNDED_HYPOTHESES,
  UNBOUNDED_KEYS,
  unboundedConditions,
} from './unbounded-sets'

const MARGIN = { ...constant('r0', 'a margin of at most 1, which limits the errors', 'r0', 'r_0'), default: 1 }

function conditions(known: Known): Condition[] {
  const margin: Operand = ['r0', known.r0]
  const half: Operand = ['r0/2', known.r0 / 2]
  const remedy = 'Take r0 = 1, which allows the largest errors.'
  return [
    ...unboundedConditions(known),
    positive(margin, remedy),
    { left: margin, right: 1, remedy: () => remedy },
    errorAtMost(DELTA_F, known, half),
    errorAtMost(DELTA_C, known, half),
    errorAtMost(DELTA, known, margin),
  ]
}

function coefficientsOf({ Kbar, K1, L1, deltaF, deltaC, Delta }: Known): Coefficients {
  return {
    start: (K1 + Kbar) ** 2 / 2,
    step: (L1 + 2) ** 2,
    projection: deltaC * (3 * Kbar + K1 + L1 + 2),
    subgradient: deltaF * (3 * Kbar + K1 + L1 + 4),
    inexactness: Delta,
  }
}

function lowerLimits(known: Known): StepLimit[] {
  const { subgradient, projection } = coefficientsOf(known)
  return [
    { formula: 'δ_f (3K̄ + K1 + L1 + 4)', value: subgradient },
    { formula: 'δ_C (3K̄ + K1 + L1 + 2)', value: projection },
  ]
}

function withUpperLimit(latex: string, upperLimit: (known: Known) => StepLimit): Theorem {
  return {
    ...UNBOUNDED_FORM,
    title: 'Theorem 4',
    summary: 'Theorem 3 for inexact subgradients: the iterates stay in the same ball, and the bound grows by about Δ.',
    latex: {
      hypotheses: [
        ...UNBOUNDED_HYPOTHESES,
        String.raw`0 < r_0 \le 1, \quad \Delta \le r_0, \quad \delta_f, \delta_C \le r_0 / 2, \quad ${latex}`,
        String.raw`\delta_f (3\bar K + K_1 + L_1 + 4) \le \alpha, \quad \delta_C (3\bar K + K_1 + L_1 + 2) \le \alpha`,
      ],
      conclusions: [
        RADIUS_CONCLUSION,
        String.raw`\mathrm{mean} - f^* \le \frac{(K_1 + \bar K)^2}{2T\alpha} + (L_1 + 2)^2 \alpha
          + \frac{\delta_C (3\bar K + K_1 + L_1 + 2)}{\alpha} + \delta_f (3\bar K + K_1 + L_1 + 4) + \Delta`,
      ],
    },
    keys: [...UNBOUNDED_KEYS, ...ERROR_KEYS, MARGIN],
    conditions,
    stepLimits: (known) => ({ lower: lowerLimits(known), upper: upperLimit(known) }),
    coefficients: (known) => [coefficientsOf(known)],
  }
}

const repaired = withUpperLimit(String.raw`\alpha \le (L_1 + 3)^{-2}`, (known) => ({
  formula: '(L1 + 3)⁻²',
  value: (known.L1 + 3) ** -2,
}))

const printed = withUpperLimit(String.raw`\alpha \le (\bar L + 3)^{-2}`, (known) => ({
  formula: '(L̄ + 3)⁻²',
  value: (raisedLbar(known) + 3) ** -2,
}))

export const theorem4: Theorem = {
  ...repaired,
  printed: { ...printed, title: 'Theorem 4 as printed', flaw: PRINTED_FLAW },
}
