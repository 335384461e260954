import type { Expression } from '../formula/expression'
import { diagonal, multiply, stackBlocks, type Block } from '../numeric/arithmetic'
import { toDense } from '../numeric/matrix'
import { smallestSingularBound, spectralNormBound } from '../numeric/spectral'
import { roundoffOf } from '../numeric/tolerances/float64'
import { largestMagnitude } from '../numeric/vector'
import { smoothPartOf } from '../problem/composite'
import type { Problem } from '../problem/problem'

/** scale · ‖matrix · v‖², a quadratic form that bounds the Hessian on one side. */
interface HessianBound extends Block {
  scale: number
}

/** The A and the c·w of each term, whose Hessian is at least or at most Aᵀ diag(c·w) A. */
export const curvedTermsOf = (smooth: Expression, side: 'least' | 'most'): (Block & { factors: Float64Array })[] =>
  smooth.parts.flatMap(({ weights, node: { atom, args, parameter } }) => {
    const [curvature, w] = [atom.curvature!(parameter)![side], toDense(weights).values]
    const factors = new Float64Array(args[0].size).map((_, i) => curvature * w[atom.entrywise ? i : 0])
    return curvature > 0 ? [{ ...args[0].affine, factors }] : []
  })

/** The sum over the terms, as a stack of the √(c·w)·A. One term with equal weights needs no copy of its data. */
function hessianBound(smooth: Expression, side: 'least' | 'most'): HessianBound | null {
  const terms = curvedTermsOf(smooth, side)
  if (terms.length === 0) return null
  const [first] = terms
  const scale = largestMagnitude(first.factors)
  if (terms.length === 1 && first.factors.every((factor) => factor === scale)) return { ...first, scale }
  const blocks = terms.map(({ matrix, firstColumn, factors }) => ({
    matrix: multiply(diagonal(factors.map(Math.sqrt)), matrix),
    firstColumn,
  }))
  return { ...stackBlocks(blocks), scale: 1 }
}

/** Each stacked entry has four roundings, which move a singular value by at most their Frobenius norm. */
const roundingOf = ({ matrix }: HessianBound): number =>
  roundoffOf(4) * Math.sqrt(Math.min(matrix.rows, matrix.columns))

function largestCurvature(cost: Expression): number {
  const bound = hessianBound(smoothPartOf(cost), 'most')
  return bound ? bound.scale * (spectralNormBound(bound.matrix) * (1 + roundingOf(bound))) ** 2 : 0
}

/** β: a Lipschitz constant of the smooth part's gradient, or of a game's two gradients together. */
export function smoothnessOf({ players, coupling }: Problem): number {
  const own = Math.max(...players.map(({ cost }) => (cost ? largestCurvature(cost) : Infinity)))
  return own + (coupling ? spectralNormBound(coupling) : 0)
}

/** μ: the smooth part is at least this strongly convex. `beta` is the derived one, which gives rounding its scale. */
export function strongConvexityOf({ players: [{ cost, dimension }] }: Problem, beta: number): number {
  const bound = cost && hessianBound(smoothPartOf(cost), 'least')
  if (!bound || bound.matrix.columns < dimension) return 0
  const sigma = Math.sqrt(bound.scale) * smallestSingularBound(bound.matrix) - 2 * roundingOf(bound) * Math.sqrt(beta)
  return sigma > 0 ? sigma ** 2 : 0
}
