import type { Touch } from '../checker/tangents'
import type { Affine, AtomNode, Part } from '../formula/expression'
import { createProduct, takeSlopes } from '../numeric/kernels'
import { toDense } from '../numeric/matrix'
import { addScaled, dot, scaled } from '../numeric/vector'

/** Curvatures are difference quotients of the slope, over this share of the arguments' mean size. */
const DIFFERENCE_SHARE = 1e-4

/** Rows of a term Σ w_i φ(u_i), with their arguments u = A x + b. */
export interface Rows {
  affine: Affine
  weights: Float64Array
  u: Float64Array
}

export function rowsAt({ node, weights }: Part, x: Float64Array): Rows {
  const { affine } = node.args[0]
  const u = new Float64Array(node.size)
  if (x.some((value) => value !== 0)) createProduct(affine.matrix, affine.firstColumn).multiply(x, u)
  addScaled(u, 1, affine.offset)
  return { affine, weights: toDense(weights).values, u }
}

export function meanSize(u: Float64Array): number {
  let sum = 0
  for (let i = 0; i < u.length; i++) sum += Math.abs(u[i])
  return sum / u.length
}

/** Replaces the slopes that lie `difference` further on by their difference quotients. */
function toQuotients(further: Float64Array, slopes: Float64Array, difference: number): void {
  for (let i = 0; i < further.length; i++) further[i] = Math.max(further[i] - slopes[i], 0) / difference
}

/** A term of the cost that has a slope everywhere. Its arguments follow the steps. */
export abstract class Loss implements Rows {
  readonly affine: Affine
  readonly weights: Float64Array
  readonly u: Float64Array
  /** A d, for the direction d that is being searched. */
  readonly move: Float64Array
  /** w_i φ′(u_i), at the length that was last tried. */
  readonly slopes: Float64Array

  constructor(
    readonly node: AtomNode,
    { affine, weights, u }: Rows,
  ) {
    this.affine = affine
    this.weights = weights
    this.u = u
    this.move = new Float64Array(u.length)
    this.slopes = new Float64Array(u.length)
  }

  /** The derivative in t of the term at u + t · move. It sets the slopes to those of that point. */
  abstract tryLength(t: number): number
  /** Writes w_i φ″(u_i). The slopes must be those of u. */
  abstract curvatures(out: Float64Array): void
  /** About the size of the term at u; ∞ where that is not known. */
  abstract size(): number
  /** What the checker needs to take the tangent that has these slopes. */
  abstract touch(): Touch
}

export class SmoothLoss extends Loss {
  static at(term: Part, x: Float64Array): SmoothLoss {
    const loss = new SmoothLoss(term.node, rowsAt(term, x))
    loss.tryLength(0)
    return loss
  }

  tryLength(t: number): number {
    const { u, move, slopes } = this
    addScaled(scaled(move, t, slopes), 1, u)
    this.takeSlopes(slopes)
    return dot(slopes, move)
  }

  curvatures(out: Float64Array): void {
    const difference = DIFFERENCE_SHARE * (meanSize(this.u) || 1)
    addScaled(out.fill(difference), 1, this.u)
    this.takeSlopes(out)
    toQuotients(out, this.slopes, difference)
  }

  size(): number {
    const { u, slopes } = this
    let size = 0
    for (let i = 0; i < u.length; i++) size += Math.abs(slopes[i] * u[i])
    return size
  }

  touch(): Touch {
    return { args: [this.u] }
  }

  /** Replaces arguments by their weighted slopes. */
  private takeSlopes(v: Float64Array): void {
    const { atom, parameter } = this.node
    if (atom.kernel && takeSlopes(atom.kernel, parameter, v, this.weights)) return
    atom.addSubgradients({ args: [v.slice()], fixed: [false], parameter, out: v }, this.weights, [v.fill(0)])
  }
}
