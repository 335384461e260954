import { constant, ERROR_KEYS } from '../keys'
import type { Coefficients, Known, Theorem } from '../theorem'

export function bestCoefficients({ R, G, deltaF, deltaC, Delta }: Known): Coefficients {
  return {
    start: R ** 2 / 2,
    step: (G + deltaF) ** 2 / 2,
    projection: deltaC * (R + deltaC / 2),
    subgradient: deltaF * R,
    inexactness: Delta,
  }
}

export const sharpBest: Theorem = {
  title: 'Sharp bound on the best',
  summary: 'On any set, bounded or not, and at any constant step, some iterate comes this close to the optimum.',
  limits: 'best',
  latex: {
    hypotheses: [
      String.raw`\|x_0 - x^*\| \le R, \quad \|l_t\| \le G \text{ on } B(x_0, 2R), \quad \alpha_t = \alpha > 0`,
    ],
    conclusions: [
      String.raw`\mathrm{best} - f^* \le \frac{R^2}{2 \alpha T} + \frac{(G + \delta_f)^2 \alpha}{2}
        + \frac{\delta_C (R + \delta_C / 2)}{\alpha} + \delta_f R + \Delta`,
    ],
  },
  keys: [
    constant('R', 'a bound on the distance from the start to one minimiser'),
    constant('G', 'a bound on the subgradients within 2R of the start, or at every iterate'),
    ...ERROR_KEYS,
  ],
  conditions: () => [],
  needsConstantStep: true,
  coefficients: (known) => [bestCoefficients(known)],
}
