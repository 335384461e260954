import { errorAtMost, exactSubgradients } from './error-conditions'
import { DELTA, DELTA_C, DELTA_F, EXACT_ERROR_KEYS } from '../keys'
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

function coefficientsOf({ Kbar, K1, L1, deltaF, deltaC }: Known): Coefficients {
  return {
    start: (K1 + Kbar) ** 2 / 2,
    step: L1 ** 2,
    projection: deltaC * (Kbar + 3 * K1 + L1 + 3),
    subgradient: deltaF * (Kbar + 3 * K1 + L1 + 2),
    inexactness: 0,
  }
}

function lowerLimits(known: Known): StepLimit[] {
  const { subgradient, projection } = coefficientsOf(known)
  return [
    { formula: 'δ_f (K̄ + 3K1 + L1 + 2)', value: subgradient },
    { formula: 'δ_C (K̄ + 3K1 + L1 + 3)', value: projection },
  ]
}

function withUpperLimit(latex: string, upperLimit: (known: Known) => StepLimit): Theorem {
  return {
    ...UNBOUNDED_FORM,
    title: 'Theorem 3',
    summary: 'If f grows in every direction, a short enough step keeps the iterates in a known ball, on any set.',
    latex: {
      hypotheses: [
        ...UNBOUNDED_HYPOTHESES,
        String.raw`\delta_f, \delta_C \le 1, \quad \Delta = 0, \quad ${latex}`,
        String.raw`\delta_f (\bar K + 3K_1 + L_1 + 2) \le \alpha, \quad \delta_C (\bar K + 3K_1 + L_1 + 3) \le \alpha`,
      ],
      conclusions: [
        RADIUS_CONCLUSION,
        String.raw`\mathrm{mean} - f^* \le \frac{(K_1 + \bar K)^2}{2T\alpha} + L_1^2 \alpha
          + \frac{\delta_C (\bar K + 3K_1 + L_1 + 3)}{\alpha} + \delta_f (\bar K + 3K_1 + L_1 + 2)`,
      ],
    },
    keys: [...UNBOUNDED_KEYS, ...EXACT_ERROR_KEYS],
    conditions: (known) => [
      ...unboundedConditions(known),
      errorAtMost(DELTA_F, known, 1),
      errorAtMost(DELTA_C, known, 1),
      exactSubgradients(DELTA, known, 'Theorem 4'),
    ],
    stepLimits: (known) => ({ lower: lowerLimits(known), upper: upperLimit(known) }),
    coefficients: (known) => [coefficientsOf(known)],
  }
}

const repaired = withUpperLimit(String.raw`\alpha \le (1 + L_1)^{-2}`, (known) => ({
  formula: '(1 + L1)⁻²',
  value: (1 + known.L1) ** -2,
}))

const printed = withUpperLimit(String.raw`\alpha < (1 + \bar L)^{-2}`, (known) => ({
  formula: '(1 + L̄)⁻²',
  value: (1 + raisedLbar(known)) ** -2,
}))

export const theorem3: Theorem = {
  ...repaired,
  printed: { ...printed, title: 'Theorem 3 as printed', flaw: PRINTED_FLAW },
}
