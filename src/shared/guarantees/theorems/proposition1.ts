import { constant, DELTA_C, ofBothPlayers } from '../keys'
import type { Theorem } from '../theorem'
import {
  edgeOf,
  GAME_FORM,
  GAME_HYPOTHESES,
  GAME_KEYS,
  gameCoefficients,
  gameConclusions,
  gameConditions,
} from './games'
import { SHARP_HYPOTHESIS, SHARP_KEYS, sharpCoefficients } from './sharp'

const COMMON = {
  ...GAME_FORM,
  title: 'Proposition 1',
  conditions: (known) => gameConditions(known, [DELTA_C]),
} satisfies Partial<Theorem>

/** For the method itself, φ(s) = s²/2 and the sharp bound's one-step inequality give the b_t. */
const inGame: Theorem = {
  ...COMMON,
  summary: "The averages come close to a saddle point, by the sharp bound's inequality for each player's step.",
  latex: {
    hypotheses: [
      ...GAME_HYPOTHESES,
      String.raw`${SHARP_HYPOTHESIS}, \quad \delta_C \le 1 \quad \text{for each player}`,
    ],
    conclusions: [
      String.raw`b_t = \tfrac12 \alpha_t^2 (G + \delta_f)^2 + \delta_C (D + \delta_C / 2)
        + \alpha_t (\delta_f \max(R, D + \delta_C) + \Delta)`,
      ...gameConclusions(),
    ],
  },
  keys: [...GAME_KEYS, ...ofBothPlayers(SHARP_KEYS)],
  coefficients: (known) => gameCoefficients(known, sharpCoefficients),
}

export const proposition1: Theorem = {
  ...COMMON,
  summary: 'Any method whose steps make progress up to a loss b_t has averages that come close to a saddle point.',
  latex: {
    hypotheses: [
      GAME_HYPOTHESES[0],
      String.raw`d(x_t, C) \le \delta_C \le 1, \quad d(y_t, D) \le \delta_D \le 1, \quad \varphi \ge 0,
        \quad \text{and for all } z \in C, \, w \in D:`,
      String.raw`\alpha_t (f(x_t, y_t) - f(z, y_t)) \le \varphi(\|z - x_t\|) - \varphi(\|z - x_{t+1}\|) + b_{t,1}`,
      String.raw`\alpha_t (f(x_t, w) - f(x_t, y_t)) \le \varphi(\|w - y_t\|) - \varphi(\|w - y_{t+1}\|) + b_{t,2}`,
    ],
    conclusions: gameConclusions(String.raw`\sup \{\varphi(s) : s \le 2 \max(M_1, M_2) + 1\}`),
  },
  keys: [
    ...GAME_KEYS,
    ...ofBothPlayers([DELTA_C]),
    constant('phi', 'the supremum of φ up to 2 max(M1, M2) + 1', 'sup φ', '\\sup\\varphi'),
    constant('b1', "the sum of the minimiser's losses", 'Σ b_t,1', '\\sum b_{t,1}'),
    constant('b2', "the sum of the maximiser's losses", 'Σ b_t,2', '\\sum b_{t,2}'),
  ],
  coefficients: (known) =>
    [known.b1, known.b2].map((givenSum) => {
      return { start: known.phi, step: 0, givenSum, projection: 0, edge: edgeOf(known), subgradient: 0, inexactness: 0 }
    }),
  inGame,
}
