import { constantForm } from '../../conic/forms'
import { entrywise } from './entrywise'

/** |u|ᵖ for p > 1. The operator ^ uses it only where that equals uᵖ. */
export const power = entrywise({
  name: 'power',
  checkParameter: (p) => (p > 1 ? undefined : 'p must be above 1'),
  minimizer: 0,
  slopeRatio: (p) => (p === 2 ? 2 : Infinity),
  curvature: (p) => (p === 2 ? { least: 2, most: 2 } : undefined),
  value: (u, p) => (p === 2 ? u * u : Math.abs(u) ** p),
  slope: (u, p) => (p === 2 ? 2 * u : p * Math.sign(u) * Math.abs(u) ** (p - 1)),
  epigraph(builder, u, p) {
    if (p === 2) return builder.square(u)
    const bound = builder.variable()
    builder.cone({ kind: 'power', forms: [bound, constantForm(1), u], exponent: 1 / p })
    return bound
  },
})
