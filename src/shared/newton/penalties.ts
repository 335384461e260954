import type { Box } from '../conic/program'
import type { AtomNode, Part } from '../formula/expression'
import { startOf, toDense } from '../numeric/matrix'

/**
 * All that is not smooth in single variables: their bounds, and terms weight · max(left·u, right·u) with u = a·x_j + b.
 * Each variable's share is convex and piecewise linear, and infinite outside its bounds.
 */
export class Penalties {
  /** The slope of each variable to the left of all its kinks. */
  private readonly firstSlopes: Float64Array
  /** Each variable's first kink, and for each kink the next of its variable; −1 ends the list. */
  private readonly firsts: Int32Array
  private readonly nexts: Int32Array
  /** For each entry of each term: where its kink lies, how far the slope rises there, and a. */
  private readonly places: Float64Array
  private readonly jumps: Float64Array
  private readonly coefficients: Float64Array

  constructor(
    private readonly terms: Part[],
    readonly box: Box,
  ) {
    const count = terms.reduce((sum, { node }) => sum + node.size, 0)
    this.firstSlopes = new Float64Array(box.lower.length)
    this.firsts = new Int32Array(box.lower.length).fill(-1)
    this.nexts = new Int32Array(count)
    this.places = new Float64Array(count)
    this.jumps = new Float64Array(count)
    this.coefficients = new Float64Array(count)
    terms.reduce((first, term) => first + this.enter(term, first), 0)
  }

  /** The slope of variable j's penalty just to one side of z: the right for 1, and the left for −1. */
  slope(j: number, z: number, side: number): number {
    if (side > 0 ? z >= this.box.upper[j] : z <= this.box.lower[j]) return side * Infinity
    let slope = this.firstSlopes[j]
    for (let k = this.firsts[j]; k >= 0; k = this.nexts[k])
      if (side > 0 ? this.places[k] <= z : this.places[k] < z) slope += this.jumps[k]
    return slope
  }

  /** The nearest kink or bound on that side of z. */
  nextBreak(j: number, z: number, side: number): number {
    let nearest = side > 0 ? this.box.upper[j] : this.box.lower[j]
    for (let k = this.firsts[j]; k >= 0; k = this.nexts[k])
      if (side * (this.places[k] - z) > 0 && side * (nearest - this.places[k]) > 0) nearest = this.places[k]
    return nearest
  }

  isAtBreak(j: number, z: number): boolean {
    return this.slope(j, z, 1) !== this.slope(j, z, -1)
  }

  /** How steeply the penalty plus a linear function falls from z, on its steeper side. At most 0 where z is least. */
  descent(j: number, z: number, gradient: number): number {
    return Math.max(-gradient - this.slope(j, z, 1), gradient + this.slope(j, z, -1))
  }

  /** The minimiser of gradient · (v − z) + curvature · (v − z)²/2 + the penalty at v. It lands on a break exactly. */
  proximal(j: number, z: number, gradient: number, curvature: number): number {
    const side = gradient + this.slope(j, z, 1) < 0 ? 1 : -1
    for (;;) {
      const slope = gradient + this.slope(j, z, side)
      if (!(side * slope < 0)) return z
      const target = z - slope / curvature
      const end = this.nextBreak(j, z, side)
      if (!(side * (target - end) >= 0)) return target
      gradient += curvature * (end - z)
      z = end
    }
  }

  /** Each term's slopes in its own argument: those of x's side, or at a kink those that best cancel the gradient. */
  slopesAt(x: Float64Array, gradient: Float64Array): Map<AtomNode, Float64Array> {
    const { firsts, nexts, places, jumps, coefficients } = this
    // The share of each jump that is taken.
    const shares = new Float64Array(places.length)
    for (let j = 0; j < x.length; j++) {
      let wanted = -gradient[j] - this.firstSlopes[j]
      for (let k = firsts[j]; k >= 0; k = nexts[k]) if (places[k] < x[j]) wanted -= (shares[k] = 1) * jumps[k]
      for (let k = firsts[j]; k >= 0; k = nexts[k])
        if (places[k] === x[j]) wanted -= (shares[k] = Math.min(Math.max(wanted / jumps[k], 0), 1)) * jumps[k]
    }
    let first = 0
    return new Map(
      this.terms.map(({ node }) => {
        const { left, right } = node.atom.kink!(node.parameter)
        const slopes = new Float64Array(node.size)
        for (let i = 0; i < slopes.length; i++, first++) {
          const share = coefficients[first] > 0 ? shares[first] : 1 - shares[first]
          const side = coefficients[first] === 0 ? Number(node.args[0].affine.offset[i] > 0) : share
          slopes[i] = side * right + (1 - side) * left
        }
        return [node, slopes]
      }),
    )
  }

  /** Enters a term's kinks from that place on, and returns how many entries it has. */
  private enter({ node, weights: row }: Part, first: number): number {
    const { left, right } = node.atom.kink!(node.parameter)
    const { matrix, firstColumn, offset } = node.args[0].affine
    const weights = toDense(row).values
    for (let i = 0, k = first; i < node.size; i++, k++)
      for (let p = startOf(matrix, i); p < startOf(matrix, i + 1); p++) {
        const a = matrix.values[p]
        if (a === 0 || weights[i] === 0) continue
        const j = firstColumn + (matrix.kind === 'sparse' ? matrix.indices[p] : p - startOf(matrix, i))
        this.firstSlopes[j] += weights[i] * Math.min(a * left, a * right)
        this.places[k] = -offset[i] / a + 0
        this.jumps[k] = weights[i] * Math.abs(a) * (right - left)
        this.coefficients[k] = a
        this.nexts[k] = this.firsts[j]
        this.firsts[j] = k
      }
    return node.size
  }
}
