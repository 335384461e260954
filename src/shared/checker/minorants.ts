import { nodesOf } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import {
  bottomOf,
  CompensatedSums,
  encloseProducts,
  EnclosedSum,
  exactly,
  topOf,
  type Enclosed,
} from '../numeric/enclosed'
import { hasNoNegative } from '../numeric/arithmetic'
import { addTransposed, encloseTransposed } from '../numeric/enclosed-products'
import { forEachInRow } from '../numeric/matrix'
import { addDown, divideDown, padded, sizeOfProduct } from '../numeric/outward'
import { UNIT_ROUNDOFF } from '../numeric/tolerances/float64'
import { tangentOf, type Touch } from './tangents'
import type { Values } from './values'

/** For some slope within this one, and all z: the function at z ≥ height + slope · (z − center). */
export interface Minorant {
  height: number
  slope: Enclosed
}

/** Weights for an expression's entries, and where to touch its atoms; by default at the center's arguments. */
export interface Linearisation {
  weights: Float64Array
  touches?: Map<AtomNode, Touch>
}

/** Whether these slopes give every atom in the expression a weight that is not negative. */
function keepsConvex({ size, parts }: Expression, slopes: Float64Array): boolean {
  let isConvex = true
  for (const { weights } of parts)
    for (let i = 0; i < size; i++)
      if (slopes[i] !== 0 && !(slopes[i] > 0 && hasNoNegative(weights)))
        forEachInRow(weights, i, (_, weight) => (isConvex &&= weight > 0 === slopes[i] > 0))
  return isConvex
}

/**
 * A minorant of the sum of weights · expression over the linearisations, about the center of the values. From the
 * outside in, each atom gives way to a tangent. That leaves a constant, and a weight (the adjoint) on each entry of
 * each affine map, so one product with each matrix serves them all. Null if an atom would get a negative weight.
 */
export function minorantOf(f: Expression, linearisations: Iterable<Linearisation>, values: Values): Minorant | null {
  const height = new CompensatedSums(1)
  const adjoints = new Map<Expression, EnclosedSum>()
  const nodes = nodesOf(f).reverse()
  for (const { weights, touches } of linearisations) {
    const ofNodes = new Map(nodes.map((node) => [node, new EnclosedSum()]))
    const pass = (expression: Expression, adjoint: Enclosed): void => {
      if (!adjoints.has(expression)) adjoints.set(expression, new EnclosedSum())
      adjoints.get(expression)!.add(adjoint)
      for (const { weights: matrix, node } of expression.parts)
        ofNodes.get(node)!.add(encloseTransposed(matrix, adjoint))
    }
    if (!keepsConvex(f, weights)) return null
    pass(f, exactly(weights))
    for (const node of nodes) {
      const outer = ofNodes.get(node)!.enclose()
      const touch = touches?.get(node) ?? { args: node.args.map((arg) => values.of(arg).mid) }
      const { intercepts, slopes } = tangentOf(node, touch)
      if (!node.atom.kink) height.addDot(0, outer, exactly(intercepts))
      for (const [k, arg] of node.args.entries()) {
        if (!keepsConvex(arg, slopes[k].mid)) return null
        pass(arg, encloseProducts(outer, slopes[k]))
      }
    }
  }
  const slope = new CompensatedSums(values.box.mid.length)
  for (const [expression, sums] of adjoints) {
    const adjoint = sums.enclose()
    height.addDot(0, adjoint, values.ofAffinePart(expression))
    addTransposed(slope, expression.affine, adjoint, values.mostCompensated)
  }
  return { height: bottomOf(height.enclose()), slope: slope.enclose() }
}

/** A minorant of a scalar from a bundle. The weights are clipped to 0 or more, and divided by their sum. */
export function meanMinorantOf(f: Expression, bundle: Iterable<Linearisation>, values: Values): Minorant | null {
  const weights = new CompensatedSums(1)
  function* clipped(): Generator<Linearisation> {
    for (const each of bundle) {
      if (!(each.weights[0] > 0)) continue
      weights.add(0, each.weights[0])
      yield each
    }
  }
  const sum = minorantOf(f, clipped(), values)
  const total = weights.enclose()
  const [least, most] = [bottomOf(total), topOf(total)]
  if (least === 1 && most === 1) return sum
  if (!sum || !(least > 0)) return null
  const mid = sum.slope.mid.map((value) => value / least)
  const share = (most - least) / least + UNIT_ROUNDOFF
  const radius = sum.slope.radius.map((size, j) =>
    padded(sizeOfProduct(size, 1 / least) + sizeOfProduct(sum.slope.mid[j], share / least)),
  )
  return { height: divideDown(sum.height, sum.height > 0 ? most : least), slope: { mid, radius } }
}

/** The minorant height + slope · (z − origin), about another center. */
export function recentered({ height, slope }: Minorant, origin: Float64Array, center: Float64Array): Minorant {
  const shift = new CompensatedSums(center.length)
  for (let j = 0; j < center.length; j++) {
    shift.add(j, center[j])
    shift.add(j, -origin[j])
  }
  const sum = new CompensatedSums(1)
  sum.add(0, height)
  sum.addDot(0, shift.enclose(), slope)
  return { height: bottomOf(sum.enclose()), slope }
}

/** A minorant of the sum of two functions, from theirs about one center. The first slope may be the shorter. */
export function addMinorants(first: Minorant, second: Minorant): Minorant {
  const slope = new CompensatedSums(second.slope.mid.length)
  slope.addEach(first.slope)
  slope.addEach(second.slope)
  return { height: addDown(first.height, second.height), slope: slope.enclose() }
}
