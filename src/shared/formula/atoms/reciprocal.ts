import { constantForm } from '../../conic/forms'
import { continued } from './continued'

/** 1/u for u > 0. */
export const reciprocal = continued({
  name: 'division',
  spell: ([e]) => `(1/(${e}))`,
  advice: 'Write (1/e)^2 for 1/e^2.',
  minimizer: Infinity,
  value: (u) => 1 / u,
  slope: (u) => -1 / (u * u),
  secondDerivative: (u) => 2 / (u * u * u),
  gapAtZero: () => Infinity,
  // t ≥ 1/u when √(tu) ≥ 1.
  epigraph(builder, u) {
    const bound = builder.variable()
    builder.cone({ kind: 'power', forms: [bound, u, constantForm(1)], exponent: 1 / 2 })
    return bound
  },
})
