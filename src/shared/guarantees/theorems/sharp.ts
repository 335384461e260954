import { constant, ERROR_KEYS, ofBothPlayers, PLAYERS } from '../keys'
import type { Coefficients, Known, Theorem } from '../theorem'

export const SHARP_CONSTANTS = [
  constant('R', 'the greatest distance from the start to a point of the set'),
  constant('D', 'the diameter of the set'),
  constant('G', 'a bound on the subgradients at the start and within the projection error of the set'),
]
export const SHARP_KEYS = [...SHARP_CONSTANTS, ...ERROR_KEYS]

export function sharpCoefficients({ R, D, G, deltaF, deltaC, Delta }: Known): Coefficients {
  return {
    start: R ** 2 / 2,
    step: (G + deltaF) ** 2 / 2,
    projection: deltaC * (D + deltaC / 2),
    subgradient: deltaF * Math.max(R, D + deltaC),
    inexactness: Delta,
  }
}

function sumOverPlayers(known: Known): Coefficients {
  const [first, second] = PLAYERS.map((player) => sharpCoefficients(player.view(known)))
  return {
    start: first.start + second.start,
    step: first.step + second.step,
    projection: first.projection + second.projection,
    subgradient: first.subgradient + second.subgradient,
    inexactness: first.inexactness + second.inexactness,
  }
}

export const SHARP_HYPOTHESIS = String.raw`\operatorname{diam} C \le D,
  \quad \|x_0 - z\| \le R \text{ for all } z \in C, \quad \|l_t\| \le G, \quad \alpha_t \ge 0`

const TERMS = String.raw`\frac{R^2}{2A} + \frac{(G + \delta_f)^2 S}{2A} + \frac{T \delta_C (D + \delta_C / 2)}{A}
  + \delta_f \max(R, D + \delta_C) + \Delta`

export const sharp: Theorem = {
  title: 'Sharp bound',
  summary: 'The proof of Theorem 2 without slack: any steps, errors of any size, and no term that can be improved.',
  limits: 'mean',
  latex: { hypotheses: [SHARP_HYPOTHESIS], conclusions: [String.raw`\mathrm{mean} - f^* \le ${TERMS}`] },
  keys: SHARP_KEYS,
  conditions: () => [],
  coefficients: (known) => [sharpCoefficients(known)],
  inGame: {
    title: 'Sharp bound',
    summary: "The two players' sharp bounds add up to a bound on what either could gain by leaving its average.",
    limits: 'dualityGap',
    latex: {
      hypotheses: [String.raw`${SHARP_HYPOTHESIS} \quad \text{for each player}`],
      conclusions: [
        String.raw`\max_{w} f(\hat x, w) - \min_{z} f(z, \hat y) \le \sum_{\text{players}} \left( ${TERMS} \right)`,
      ],
    },
    keys: ofBothPlayers(SHARP_KEYS),
    conditions: () => [],
    coefficients: (known) => [sumOverPlayers(known)],
  },
}
