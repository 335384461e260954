import { constantForm, scaleForm } from '../../conic/forms'
import { continued } from './continued'

/** u log u, and 0 at 0. */
export const negativeEntropy = continued({
  name: 'entropy',
  help: { signature: 'entropy(e)', summary: '−e·log(e) of each entry. The constraints must keep e ≥ 0.' },
  isNegated: true,
  advice: 'It both rises and falls, so no other argument is proved to keep it concave.',
  minimizer: 1 / Math.E,
  roundingFloor: 1,
  value: (u) => (u === 0 ? 0 : u * Math.log(u)),
  slope: (u) => Math.log(u) + 1,
  secondDerivative: (u) => 1 / u,
  gapAtZero: (k) => k,
  // t ≥ u log u when u · exp(−t/u) ≤ 1.
  epigraph(builder, u) {
    const bound = builder.variable()
    builder.cone({ kind: 'exponential', forms: [scaleForm(bound, -1), u, constantForm(1)] })
    return bound
  },
})
