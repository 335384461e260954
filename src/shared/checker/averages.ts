import { encloseAdjoints } from '../formula/adjoints'
import { nodesOf } from '../formula/algebra'
import { Enclosure } from '../formula/enclosure'
import type { Affine, Expression } from '../formula/expression'
import { lineNormsOf, productSizes } from '../numeric/enclosed-products'
import { magnitudes, times, type Intervals } from '../numeric/intervals'
import { addDown, padded } from '../numeric/outward'
import { roundoffOf } from '../numeric/tolerances/float64'
import type { Minorant } from './minorants'
import { roundoffOfNode } from './tangents'

/** The sizes below are those of exact arithmetic, and the errors are of first order. This factor covers the rest. */
const SAFETY = 4

/** What float64 can do to a minorant that is taken anywhere in a ball about the origin. */
export interface EvaluationErrors {
  height: number
  slope: Float64Array
  /** At least the size of each entry of the slope. */
  slopeSizes: Float64Array
}

/** A run's weighted average of minorants, intercept + slope · z, with the sizes that bound its rounding. */
export interface Average {
  intercept: number
  slope: Float64Array
  magnitude: number
  additions: number
}

/**
 * A computed minorant is the exact one at the computed arguments, but for the rounding of each sum and atom times its
 * adjoint. All are bounded on the ball.
 */
export function evaluationErrors(f: Expression, dimension: number, reach: number): EvaluationErrors {
  const spreadOf = ({ matrix }: Affine): Float64Array => lineNormsOf(matrix).rows.norms.map((size) => size * reach)
  const enclosure = new Enclosure((affine): Intervals => {
    const spread = spreadOf(affine)
    return { lower: affine.offset.map((b, i) => b - spread[i]), upper: affine.offset.map((b, i) => b + spread[i]) }
  })
  const adjoints = encloseAdjoints(f, enclosure)
  const nodes = nodesOf(f)
  // No chain of roundings, forward or backward, is longer than all the sums and atoms together.
  const roundoff = nodes.reduce(
    (sum, node) => sum + roundoffOfNode(node) + roundoffOf((node.args.length + 1) * node.args[0].size),
    roundoffOf(dimension + 4),
  )
  const floors = new Map(nodes.flatMap(({ atom, args }) => args.map((arg) => [arg, atom.roundingFloor ?? 0])))
  const slopeSizes = new Float64Array(dimension)
  let magnitude = 0
  for (const [expression, adjoint] of adjoints) {
    const { affine, parts } = expression
    const weights = magnitudes(adjoint).map((size) => size * (1 + (floors.get(expression) ?? 0)))
    const spread = spreadOf(affine)
    const terms = parts.map(({ weights: matrix, node }) =>
      productSizes(
        lineNormsOf(matrix).rows,
        magnitudes(enclosure.ofNode(node)).map((size) => size + (node.atom.roundingFloor ?? 0)),
      ),
    )
    for (let i = 0; i < weights.length; i++) {
      let size = Math.abs(affine.offset[i]) + spread[i]
      for (const term of terms) size += term[i]
      magnitude += times(weights[i], size)
    }
    productSizes(lineNormsOf(affine.matrix).columns, weights).forEach(
      (size, j) => (slopeSizes[affine.firstColumn + j] += SAFETY * size),
    )
  }
  return { height: SAFETY * roundoff * magnitude, slope: slopeSizes.map((size) => roundoff * size), slopeSizes }
}

/** The average as a minorant about the origin. Without `errors`, as for a user's oracle, its slope is taken as given. */
export function averagedMinorant(average: Average, reach: number, errors: EvaluationErrors | null): Minorant {
  const { intercept, slope, magnitude, additions } = average
  // The sums and their total weight are both rounded, and each term holds an inner product.
  const ofSums = roundoffOf(2 * additions + 4)
  let error = padded(ofSums + roundoffOf(slope.length)) * magnitude
  const radius = new Float64Array(slope.length)
  if (errors) {
    let squares = 0
    for (let j = 0; j < radius.length; j++) {
      radius[j] = errors.slope[j] + ofSums * errors.slopeSizes[j]
      squares += errors.slope[j] ** 2
    }
    error += errors.height + times(Math.sqrt(squares), reach)
  }
  return { height: addDown(intercept, -padded(error)), slope: { mid: slope, radius } }
}
