import { constantForm } from '../../conic/forms'
import { entrywise } from './entrywise'
import { symmetric } from './sublevel'

/** |u|ᵖ for p > 1. The operator ^ uses it only where that equals uᵖ. */
export const power = entrywise({
  name: 'power',
  spell: ([e], p) => (p % 2 === 0 ? `(${e})^${p}` : `abs(${e})^${p}`),
  checkParameter: (p) => (p > 1 ? undefined : 'p must be above 1'),
  minimizer: 0,
  kernel: 'power',
  isSquare: (p) => p === 2,
  sublevel: (level, p) => symmetric(p === 2 ? Math.sqrt(level) : level < 0 ? NaN : level ** (1 / p)),
  slopeRatio: (p) => (p === 2 ? 2 : Infinity),
  curvature: (p) => (p === 2 ? { least: 2, most: 2 } : undefined),
  envelope: (p) => (p === 2 ? { lower: 0, upper: 0, slope: Infinity } : undefined),
  value: (u, p) => (p === 2 ? u * u : Math.abs(u) ** p),
  slope: (u, p) => (p === 2 ? 2 * u : p * Math.sign(u) * Math.abs(u) ** (p - 1)),
  epigraph(builder, u, p) {
    if (p === 2) return builder.square(u)
    const bound = builder.variable()
    builder.cone({ kind: 'power', forms: [bound, constantForm(1), u], exponent: 1 / p })
    return bound
  },
})
