import { positive } from '../conditions'
import { constant, DELTA_C, DELTA_F, RISK } from '../keys'
import type { Key, Theorem } from '../theorem'
import { SHARP_HYPOTHESIS, SHARP_KEYS } from './sharp'

const spreadKey = (name: string, index: string, error: Key): Key => ({
  ...constant(name, `the sub-Gaussian spread of the ${error.error} error`, `σ_${index}`, `\\sigma_${index}`),
  spreadOf: error.name,
})

const chooseRisk = 'Take a risk between 0 and 1, such as 1e-6.'

export const unbiased: Theorem = {
  title: 'Unbiased bound',
  summary: 'Errors of mean 0 mostly cancel, so the floor is linear in δ_C. This is very likely, and not certain.',
  limits: 'mean',
  latex: {
    hypotheses: [
      String.raw`${SHARP_HYPOTHESIS} \text{ fixed in advance}, \quad 0 < \mathrm{risk} < 1`,
      String.raw`\text{given the past, each error } \varepsilon \text{ has mean } 0, \quad
        \mathbb{E} \exp \langle v, \varepsilon \rangle \le \exp(\sigma^2 \|v\|^2 / 2) \text{ for all } v`,
    ],
    conclusions: [
      String.raw`\text{with probability at least } 1 - \mathrm{risk},`,
      String.raw`\mathrm{mean} - f^* \le \frac{R^2}{2A} + \frac{(G + \delta_f)^2 S}{2A} + \frac{T \delta_C^2}{2A} + \Delta
        + \max(R, D + \delta_C) \sqrt{2 \ln (1 / \mathrm{risk})} \, \frac{\sigma_C \sqrt T + \sigma_f \sqrt S}{A}`,
    ],
  },
  keys: [...SHARP_KEYS, spreadKey('sigmaF', 'f', DELTA_F), spreadKey('sigmaC', 'C', DELTA_C), RISK],
  conditions: ({ risk }) => [
    positive(['risk', risk], chooseRisk),
    { ...positive(['1 − risk', 1 - risk], chooseRisk), statement: 'risk < 1' },
  ],
  terms(known, { count, sum, squares }) {
    const { R, D, G, deltaF, deltaC, Delta, sigmaF, sigmaC, risk, plannedCount, plannedSquares } = known
    const deviation = (Math.max(R, D + deltaC) * Math.sqrt(-2 * Math.log(risk))) / sum
    return {
      start: R ** 2 / (2 * sum),
      step: ((G + deltaF) ** 2 * squares) / (2 * sum),
      projection:
        (count * deltaC ** 2) / (2 * sum) + deviation * sigmaC * Math.sqrt(Math.max(count, plannedCount || 0)),
      subgradient: deviation * sigmaF * Math.sqrt(Math.max(squares, plannedSquares || 0)),
      inexactness: Delta,
    }
  },
}
