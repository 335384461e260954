import { constantForm, scaleForm } from '../../conic/forms'
import { continued } from './continued'

/** −log u */
export const negativeLog = continued({
  name: 'log',
  help: { signature: 'log(e)', summary: 'The natural logarithm of each entry. The constraints must keep e above 0.' },
  isNegated: true,
  advice: 'Write logSumExp(e) for log(sum(exp(e))), and logistic(e) for log(1 + exp(e)).',
  minimizer: Infinity,
  roundingFloor: 1,
  value: (u) => -Math.log(u),
  slope: (u) => -1 / u,
  secondDerivative: (u) => 1 / (u * u),
  gapAtZero: () => Infinity,
  // t ≥ −log u when exp(−t) ≤ u.
  epigraph(builder, u) {
    const bound = builder.variable()
    builder.cone({ kind: 'exponential', forms: [scaleForm(bound, -1), constantForm(1), u] })
    return bound
  },
})
