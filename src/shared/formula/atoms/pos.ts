import { constantForm } from '../../conic/forms'
import { entrywise } from './entrywise'

/** max(u, 0) */
export const pos = entrywise({
  name: 'pos',
  help: { signature: 'pos(e)', summary: 'The positive part of each entry, max(e, 0).' },
  minimizer: 0,
  kernel: 'pos',
  kink: () => ({ left: 0, right: 1 }),
  value: (u) => Math.max(u, 0),
  slope: (u) => (u > 0 ? 1 : 0),
  epigraph: (builder, u) => builder.above([u, constantForm(0)]),
})
