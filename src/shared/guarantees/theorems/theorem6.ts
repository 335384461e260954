import { marginConditions } from './error-conditions'
import { DELTA_C, DELTA_F, ERROR_KEYS, MARGIN, ofBothPlayers, PLAYERS } from '../keys'
import type { Theorem } from '../theorem'
import { boundedCoefficients, inexactSlope, stepsUpToOne } from './bounded-sets'
import { GAME_FORM, GAME_HYPOTHESES, GAME_KEYS, gameCoefficients, gameConclusions, gameConditions } from './games'

/** The theorem with α_t² G^power / 2 in b_t. */
function withPower(power: number, latex: string): Theorem {
  return {
    ...GAME_FORM,
    title: 'Theorem 6',
    summary: 'Theorem 5 for inexact subgradients: each player may miss its inequality by its own Δ.',
    latex: {
      hypotheses: [
        ...GAME_HYPOTHESES,
        String.raw`0 \le \alpha_t \le 1, \quad \delta_{f,1}, \delta_{f,2}, \delta_C, \delta_D \le 1,
          \quad \delta_C \le r_1, \quad \delta_D \le r_2, \quad G_i = L_i + \Delta_i / r_i`,
      ],
      conclusions: [
        String.raw`b_t = \alpha_t \Delta + \tfrac12 \alpha_t^2 ${latex} + \delta_C (2M + G + 3)
          + \alpha_t \delta_f (2M + G + 2) \quad \text{for each player}`,
        ...gameConclusions(),
      ],
    },
    keys: [...GAME_KEYS, ...ofBothPlayers([...ERROR_KEYS, MARGIN])],
    conditions: (known) => [
      ...gameConditions(known, [DELTA_F, DELTA_C]),
      ...PLAYERS.flatMap((player) => marginConditions(player.key(MARGIN), player.key(DELTA_C), known)),
    ],
    stepLimits: stepsUpToOne,
    coefficients: (known) =>
      gameCoefficients(known, (own) => {
        const G = inexactSlope(own)
        return { ...boundedCoefficients(own, G, own.Delta), step: G ** power / 2 }
      }),
  }
}

export const theorem6: Theorem = {
  ...withPower(2, 'G^2'),
  printed: {
    ...withPower(1, 'G'),
    title: 'Theorem 6 as printed',
    flaw:
      'The talk has G in place of G² in b_t. For f = 100·|x| on [−1, 1] with x_0 = 0.5, α = 0.01 and T = 10⁴ it ' +
      'promises 0.545, but the mean is 50 away from the value. With G² the bound is 50.045.',
  },
}
