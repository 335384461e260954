import { constantForm, scaleForm } from '../../conic/forms'
import { continued } from './continued'

/** −√u */
export const negativeSqrt = continued({
  name: 'sqrt',
  help: {
    signature: 'sqrt(e)',
    summary:
      'The square root of each entry. The constraints must keep e ≥ 0, unless e is a sum of squares or a quadForm.',
  },
  isNegated: true,
  advice: 'The one exception is a sum of squares or a quadForm, whose root is a norm.',
  minimizer: Infinity,
  value: (u) => -Math.sqrt(u),
  slope: (u) => -0.5 / Math.sqrt(u),
  secondDerivative: (u) => 0.25 / (u * Math.sqrt(u)),
  gapAtZero: (k) => Math.sqrt(k) / 2,
  epigraph(builder, u) {
    const root = builder.variable()
    builder.cone({ kind: 'power', forms: [u, constantForm(1), root], exponent: 1 / 2 })
    return scaleForm(root, -1)
  },
})
