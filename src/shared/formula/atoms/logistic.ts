import { constantForm } from '../../conic/forms'
import { entrywise } from './entrywise'
import { logSumExp } from './log-sum-exp'

/** log(1 + eᵘ), as max(u, 0) + log(1 + e^−|u|) so that nothing overflows. */
export const logistic = entrywise({
  name: 'logistic',
  help: { signature: 'logistic(e)', summary: 'log(1 + exp(e)) of each entry: the loss of logistic regression.' },
  minimizer: -Infinity,
  kernel: 'logistic',
  sublevel: (level) => [-Infinity, level + Math.log(-Math.expm1(-level))],
  curvature: () => ({ least: 0, most: 1 / 4 }),
  value: (u) => Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u))),
  slope: (u) => 1 / (1 + Math.exp(-u)),
  epigraph: (builder, u) => logSumExp.epigraph(builder, [[u, constantForm(0)]], 0)[0],
})
