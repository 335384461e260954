import { sumForms, subtractForms } from '../../conic/forms'
import { entrywise } from './entrywise'
import { symmetric } from './sublevel'

/** u² up to |u| = k, then 2k|u| − k². It is the least of q² + 2k|u − q| over q. */
export const huber = entrywise({
  name: 'huber',
  help: { signature: 'huber(e, k)', summary: 'e² while abs(e) ≤ k, then 2k·abs(e) − k², for each entry.' },
  checkParameter: (k) => (k > 0 ? undefined : 'k must be positive'),
  minimizer: 0,
  kernel: 'huber',
  sublevel: (level, k) => symmetric(level <= k * k ? Math.sqrt(level) : (level / k + k) / 2),
  slopeRatio: () => 2,
  curvature: () => ({ least: 0, most: 2 }),
  envelope: (k) => ({ lower: 0, upper: 0, slope: 2 * k }),
  value: (u, k) => (Math.abs(u) <= k ? u * u : k * (2 * Math.abs(u) - k)),
  slope: (u, k) => 2 * Math.max(-k, Math.min(k, u)),
  epigraph(builder, u, k) {
    const inner = builder.variable()
    return sumForms([builder.square(inner), builder.twoSided(subtractForms(u, inner), 2 * k, 2 * k)])
  },
})
