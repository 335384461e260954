import { scaleForm, sumForms } from '../../conic/forms'
import { largestMagnitude } from '../../numeric/vector'
import { abs } from './abs'
import type { Atom } from './atom'
import { norm2 } from './norm2'

/** (size / top)^p. Near 1 the power would magnify the quotient's rounding p times, but the difference is exact. */
const shareOf = (size: number, top: number, p: number): number =>
  2 * size > top ? Math.exp(p * Math.log1p((size - top) / top)) : (size / top) ** p

/** Σ (|u_i| / top)^p; with `top` the largest size, nothing overflows. */
function scaledSum(u: Float64Array, top: number, p: number): number {
  let sum = 0
  for (let i = 0; i < u.length; i++) sum += shareOf(Math.abs(u[i]), top, p)
  return sum
}

function normOf(u: Float64Array, p: number): number {
  const top = largestMagnitude(u)
  return top > 0 && top < Infinity ? top * scaledSum(u, top, p) ** (1 / p) : top
}

/** ‖u‖ₚ / ‖u‖₂ lies between 1 and this, which it is when all entries are equal. */
const ratioToEuclidean = (p: number, size: number): number => size ** (1 / p - 1 / 2)

/** ‖u‖ₚ for 1 < p < ∞. */
export const pNorm: Atom = {
  name: 'pNorm',
  spell: ([e], p) => `norm(${e}, ${p})`,
  checkParameter: (p) => (p > 1 ? undefined : 'p must be above 1'),
  entrywise: false,
  growth: (p, size) => Math.min(1, ratioToEuclidean(p, size)),
  linearPieces: norm2.linearPieces,
  operandFor: (slope, p) => Math.sign(slope) * Math.abs(slope) ** (1 / (p - 1)),
  roundingFloor: 1,
  evaluate({ args, parameter, out }) {
    out[0] = normOf(args[0], parameter)
  },
  addSubgradients({ args: [u], parameter: p }, weights, [into]) {
    const top = largestMagnitude(u)
    if (top === 0) return
    const factor = weights[0] / scaledSum(u, top, p) ** ((p - 1) / p)
    for (let i = 0; i < u.length; i++) into[i] += factor * Math.sign(u[i]) * shareOf(Math.abs(u[i]), top, p - 1)
  },
  range(args, p) {
    const { lower, upper } = abs.range(args, 0)
    return { lower: Float64Array.of(normOf(lower, p)), upper: Float64Array.of(normOf(upper, p)) }
  },
  slopes: norm2.slopes,
  lipschitz: ([arg], _, p) =>
    Float64Array.of(
      Math.min(normOf(arg.entries, p), Math.max(1, ratioToEuclidean(p, arg.entries.length)) * arg.whole()),
    ),
  // t ≥ ‖u‖ₚ when there are shares r_i ≥ |u_i|ᵖ / tᵖ⁻¹ with Σ r_i ≤ t.
  epigraph(builder, [forms], p) {
    const bound = builder.variable()
    const shares = forms.map(() => builder.variable())
    forms.forEach((form, i) => builder.cone({ kind: 'power', forms: [shares[i], bound, form], exponent: 1 / p }))
    builder.atMostZero(sumForms([...shares, scaleForm(bound, -1)]))
    return [bound]
  },
}
