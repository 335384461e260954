import { entrywise } from './entrywise'

/** |u| */
export const abs = entrywise({
  name: 'abs',
  help: { signature: 'abs(e)', summary: 'The size of each entry.' },
  minimizer: 0,
  isEuclideanNorm: true,
  kernel: 'abs',
  kink: () => ({ left: -1, right: 1 }),
  value: (u) => Math.abs(u),
  slope: (u) => Math.sign(u),
  epigraph: (builder, u) => builder.twoSided(u, 1, 1),
})
