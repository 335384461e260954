import type { Linearisation } from '../checker/minorants'
import type { Touch } from '../checker/tangents'
import { isAffine, isConstant, nodesOf } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import { applyTo } from '../numeric/arithmetic'
import { createProduct } from '../numeric/kernels'
import { addScaled } from '../numeric/vector'

/** The arguments of the atoms at x, by the kernels and in the tape's order, so that ties fall as they did in the run. */
export function touchesAt(f: Expression, x: Float64Array): Map<AtomNode, Touch> {
  const results = new Map<AtomNode, Float64Array>()
  const valuesOf = ({ size, affine, parts }: Expression): Float64Array => {
    const values = new Float64Array(size)
    if (affine.matrix.columns > 0) createProduct(affine.matrix, affine.firstColumn).multiply(x, values)
    addScaled(values, 1, affine.offset)
    for (const { weights, node } of parts) addScaled(values, 1, applyTo(weights, results.get(node)!))
    return values
  }
  const touches = new Map<AtomNode, Touch>()
  for (const node of nodesOf(f)) {
    const [args, out] = [node.args.map(valuesOf), new Float64Array(node.size)]
    node.atom.evaluate({ args, fixed: node.args.map(isConstant), parameter: node.parameter, out })
    results.set(node, out)
    touches.set(node, { args })
  }
  return touches
}

export interface WeightedPoint {
  point: Float64Array
  weight: number
}

/** The mean slope of a kink of an affine argument over the points. */
function meanSlopes({ atom, parameter, size, args: [{ affine }] }: AtomNode, points: WeightedPoint[]): Float64Array {
  const { left, right } = atom.kink!(parameter)
  const product = createProduct(affine.matrix, affine.firstColumn)
  const slopeAt = (value: number): number => (value > 0 ? right : value < 0 ? left : Math.min(Math.max(0, left), right))
  const total = points.reduce((sum, { weight }) => sum + weight, 0)
  const [first, values, slopes] = [0, 0, 0].map(() => new Float64Array(size))
  const { offset } = affine
  if (points.length > 0) product.multiply(points[0].point, first)
  addScaled(first, 1, offset)
  // The points are close together, so few entries change sides.
  for (const { point, weight } of points.slice(1)) {
    product.multiply(point, values)
    for (let i = 0; i < size; i++) {
      const value = values[i] + offset[i]
      if (!(value * first[i] > 0)) slopes[i] += (weight / total) * (slopeAt(value) - slopeAt(first[i]))
    }
  }
  for (let i = 0; i < size; i++) slopes[i] += slopeAt(first[i])
  return slopes
}

/** The weighted tangents of a scalar at these points. Sums of kinks need only one, with the mean slopes. */
export function* linearisationsAt(f: Expression, points: WeightedPoint[]): Generator<Linearisation> {
  const nodes = nodesOf(f)
  if (nodes.every(({ atom, args }) => atom.kink && isAffine(args[0]))) {
    const touches = new Map(nodes.map((node) => [node, { slopes: meanSlopes(node, points) }]))
    yield { weights: Float64Array.of(1), touches }
    return
  }
  for (const { point, weight } of points) yield { weights: Float64Array.of(weight), touches: touchesAt(f, point) }
}
