import type { Condition } from '../conditions'
import { errorAtMost, startNearSet } from './error-conditions'
import { constant, DELTA_C, M, ofBothPlayers, PLAYERS } from '../keys'
import type { Coefficients, Key, Known, Theorem } from '../theorem'

export const GAME_KEYS = ofBothPlayers([M, constant('L', 'a Lipschitz constant of f around the sets')])

export const GAME_HYPOTHESES = [
  String.raw`C \subset B(0, M_1), \quad D \subset B(0, M_2), \quad
    f \text{ is } L_1\text{-Lipschitz in } x \text{ and } L_2\text{-Lipschitz in } y`,
  String.raw`d(x_0, C) \le \delta_C, \quad d(y_0, D) \le \delta_D`,
]

/** The conclusions of Proposition 1, with `phi` for the supremum of φ. */
export const gameConclusions = (phi = String.raw`\tfrac12 (2 \max(M_1, M_2) + 1)^2`): string[] => [
  String.raw`\mathrm{core} = \frac{${phi} + \max_i \sum_t b_{t,i}}{A},
    \quad \mathrm{edge} = \max(L_1 \delta_C, L_2 \delta_D)`,
  String.raw`d(\hat x, C) \le \delta_C, \quad d(\hat y, D) \le \delta_D`,
  String.raw`|\mathrm{mean} - v|, \; |f(\hat x, \hat y) - \mathrm{mean}| \le \mathrm{core} + \mathrm{edge}`,
  String.raw`f(\hat x, \hat y) - f(z, \hat y), \; f(\hat x, w) - f(\hat x, \hat y)
    \le 2\,\mathrm{core} + \mathrm{edge} \quad \text{for all } z \in C, \, w \in D`,
]

export const GAME_FORM = { limits: 'value', hasSaddle: true } satisfies Partial<Theorem>

/** Each player starts within its projection error of its set, and each of `errors` is at most 1. */
export function gameConditions(known: Known, errors: Key[]): Condition[] {
  const starts = PLAYERS.map((player) => {
    const own = player.view(known)
    return startNearSet([player.startDistance, own.startDistance], player.key(DELTA_C), known, own.M)
  })
  return [...starts, ...ofBothPlayers(errors).map((key) => errorAtMost(key, known, 1))]
}

export const edgeOf = ({ L1, L2, deltaC, deltaD }: Known): number => Math.max(L1 * deltaC, L2 * deltaD)

/** Proposition 1 with φ(s) = s²/2, and with each player's Σ b_t taken from `ofPlayer`. */
export function gameCoefficients(known: Known, ofPlayer: (own: Known) => Coefficients): Coefficients[] {
  const start = (2 * Math.max(known.M1, known.M2) + 1) ** 2 / 2
  return PLAYERS.map((player) => ({ ...ofPlayer(player.view(known)), start, edge: edgeOf(known) }))
}
