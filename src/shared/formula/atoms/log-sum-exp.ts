import { constantForm, subtractForms, sumForms } from '../../conic/forms'
import type { Atom, Operands } from './atom'
import { max } from './max'
import { greatest } from '../../numeric/vector'
import { increasingRange } from './values'
import { uniformIntervals } from '../../numeric/intervals'

/** Σ exp(u_i − top); with `top` the largest entry, nothing overflows. */
function shiftedSum(u: Float64Array, top: number): number {
  let sum = 0
  for (let i = 0; i < u.length; i++) sum += Math.exp(u[i] - top)
  return sum
}

function evaluate({ args, out }: Operands): void {
  const top = greatest(args[0])
  out[0] = Number.isFinite(top) ? top + Math.log(shiftedSum(args[0], top)) : top
}

/** log Σ exp(u_i) */
export const logSumExp: Atom = {
  name: 'logSumExp',
  help: { signature: 'logSumExp(e)', summary: 'log(Σ exp(eᵢ)): a smooth maximum.' },
  entrywise: false,
  evaluate,
  addSubgradients({ args }, weights, into) {
    const u = args[0]
    const top = greatest(u)
    const factor = weights[0] / shiftedSum(u, top)
    for (let i = 0; i < u.length; i++) into[0][i] += factor * Math.exp(u[i] - top)
  },
  // diag(p) − ppᵀ has no eigenvalue above 1/2.
  curvature: () => ({ least: 0, most: 1 / 2 }),
  operandFor: (slope) => Math.log(Math.max(slope, Number.EPSILON ** 2)),
  recession: max,
  roundingFloor: 1,
  // Rounding uᵢ − top costs the slope pᵢ at most pᵢ·|uᵢ − top| ≤ 1/e roundings, and the sum at most log n of its own.
  slopeRoundings: (size) => 2 + Math.log(size),
  range: (args) => increasingRange(evaluate, args, 0, 1),
  slopes: ([{ lower }]) => [uniformIntervals(lower.length, 0, 1)],
  lipschitz: ([{ entries }]) => Float64Array.of(greatest(entries)),
  // t ≥ log Σ exp(u_i) when Σ exp(u_i − t) ≤ 1.
  epigraph(builder, [forms]) {
    const bound = builder.variable()
    const shares = forms.map((form) => builder.exponential(subtractForms(form, bound)))
    builder.atMostZero(sumForms([...shares, constantForm(-1)]))
    return [bound]
  },
}
