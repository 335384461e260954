import { ANCHOR_DISTANCE, ERROR_KEYS, ETA, slopeNearAnchor } from '../keys'
import type { Known, Theorem } from '../theorem'
import { bestCoefficients } from './sharp-best'

export const ANCHOR_HYPOTHESIS = String.raw`z \in C, \quad f(z) - f^* \le \eta, \quad \|x_0 - z\| \le R`

/** G must hold within this distance of the anchor. */
export const anchoredSlopeRadius = ({ R, deltaC }: Known): number => R + deltaC

export const anchored: Theorem = {
  title: 'Anchored bound',
  summary: 'Given a point z that is proved nearly optimal, only the distance to z and the slopes around it count.',
  limits: 'best',
  latex: {
    hypotheses: [
      ANCHOR_HYPOTHESIS,
      String.raw`\|l_t\| \le G \text{ on } B(z, R + \delta_C), \quad \alpha_t = \alpha > 0`,
    ],
    conclusions: [
      String.raw`\mathrm{best} - f^* \le \eta + \frac{R^2}{2 \alpha T} + \frac{(G + \delta_f)^2 \alpha}{2}
        + \frac{\delta_C (R + \delta_C / 2)}{\alpha} + \delta_f R + \Delta`,
    ],
  },
  keys: [
    ANCHOR_DISTANCE,
    slopeNearAnchor('a bound on the subgradients within R + δ_C of the anchor'),
    ETA,
    ...ERROR_KEYS,
  ],
  conditions: () => [],
  needsConstantStep: true,
  coefficients: (known) => [{ ...bestCoefficients(known), anchorGap: known.eta }],
}
