import { forEachInRow } from '../numeric/matrix'
import { SAME_RATIO } from '../numeric/tolerances/formula'
import { add, isAffine, scaleEntries } from './algebra'
import { negativeLog } from './atoms/log'
import type { Affine, Expression } from './expression'

/** The nonzero coefficients of an entry by column, with its constant under −1. */
function termsOf({ matrix, firstColumn, offset }: Affine, i: number): Map<number, number> {
  const terms = new Map(offset[i] === 0 ? [] : [[-1, offset[i]]])
  forEachInRow(matrix, i, (j, value) => terms.set(firstColumn + j, value))
  return terms
}

/** The k with a_i = k · u_i, or NaN. */
function ratioOf(a: Affine, i: number, u: Affine): number {
  const [above, below] = [termsOf(a, i), termsOf(u, i)]
  if (above.size === 0) return 0
  const ratios = Array.from(below, ([column, value]) => (above.get(column) ?? NaN) / value)
  const isSame = (ratio: number): boolean => Math.abs(ratio - ratios[0]) <= SAME_RATIO * Math.abs(ratios[0])
  return above.size === below.size && ratios.every(isSame) ? ratios[0] : NaN
}

/**
 * The product a .* (b + w .* log u) where a = k .* u, as in p .* log(p/q) with data q. It is b .* a + k .* w .* u log u.
 * Null if the factors have another form. `uLogU` makes the node of the entropy.
 */
export function relativeEntropy(
  a: Expression,
  factor: Expression,
  uLogU: (u: Expression) => Expression,
): Expression | null {
  if (!isAffine(a) || factor.affine.matrix.values.some(Boolean) || factor.parts.length !== 1) return null
  const [{ node, weights }] = factor.parts
  if (node.atom !== negativeLog || node.size !== a.size) return null
  const [u] = node.args
  const multiples = new Float64Array(a.size)
  // The node is −log u. A weight off the diagonal would multiply one entry by the logarithm of another.
  for (let i = 0; i < a.size; i++)
    forEachInRow(weights, i, (j, weight) => (multiples[i] -= j === i ? weight * ratioOf(a.affine, i, u.affine) : NaN))
  if (multiples.includes(NaN)) return null
  return add(scaleEntries(a, factor.affine.offset), scaleEntries(uLogU(u), multiples))
}
