import { entrywise } from './entrywise'

/** eᵘ */
export const exp = entrywise({
  name: 'exp',
  help: { signature: 'exp(e)', summary: 'The exponential of each entry.' },
  minimizer: -Infinity,
  kernel: 'exp',
  sublevel: (level) => [-Infinity, Math.log(level)],
  value: (u) => Math.exp(u),
  slope: (u) => Math.exp(u),
  epigraph: (builder, u) => builder.exponential(u),
})
