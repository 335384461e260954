import { entrywise } from './entrywise'

/** max(τu, (τ − 1)u) */
export const pinball = entrywise({
  name: 'pinball',
  help: { signature: 'pinball(e, τ)', summary: 'max(τe, (τ − 1)e) of each entry: the loss of quantile regression.' },
  checkParameter: (tau) => (tau >= 0 && tau <= 1 ? undefined : 'τ must lie between 0 and 1'),
  minimizer: 0,
  kernel: 'pinball',
  kink: (tau) => ({ left: tau - 1, right: tau }),
  value(u, tau) {
    const slope = u > 0 ? tau : tau - 1
    return slope === 0 && Math.abs(u) === Infinity ? 0 : slope * u
  },
  slope: (u, tau) => (u > 0 ? tau : u < 0 ? tau - 1 : 0),
  epigraph: (builder, u, tau) => builder.twoSided(u, tau, 1 - tau),
})
