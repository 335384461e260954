import { exactSubgradients } from './error-conditions'
import { DELTA, DELTA_C, DELTA_F, EXACT_ERROR_KEYS, ofBothPlayers } from '../keys'
import type { Theorem } from '../theorem'
import { boundedCoefficients, stepsUpToOne } from './bounded-sets'
import { GAME_FORM, GAME_HYPOTHESES, GAME_KEYS, gameCoefficients, gameConclusions, gameConditions } from './games'

export const theorem5: Theorem = {
  ...GAME_FORM,
  title: 'Theorem 5',
  summary: 'When two players step at once, each with its own errors, their averages come close to a saddle point.',
  latex: {
    hypotheses: [
      ...GAME_HYPOTHESES,
      String.raw`0 \le \alpha_t \le 1, \quad \delta_{f,1}, \delta_{f,2}, \delta_C, \delta_D \le 1,
        \quad \Delta_1 = \Delta_2 = 0`,
    ],
    conclusions: [
      String.raw`b_t = \alpha_t^2 L^2 + \delta_C (2M + L + 3) + \alpha_t \delta_f (2M + L + 2)
        \quad \text{for each player}`,
      ...gameConclusions(),
    ],
  },
  keys: [...GAME_KEYS, ...ofBothPlayers(EXACT_ERROR_KEYS)],
  conditions: (known) => [
    ...gameConditions(known, [DELTA_F, DELTA_C]),
    ...ofBothPlayers([DELTA]).map((key) => exactSubgradients(key, known, 'Theorem 6')),
  ],
  stepLimits: stepsUpToOne,
  coefficients: (known) =>
    gameCoefficients(known, (own) => ({ ...boundedCoefficients(own, own.L, 0), step: own.L ** 2 })),
}
