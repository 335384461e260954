import { nodesOf } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import { bottomOf, CompensatedSums, encloseProducts, EnclosedSum, exactly, type Enclosed } from '../numeric/enclosed'
import { hasNoNegative } from '../numeric/arithmetic'
import { addTransposed, encloseTransposed } from '../numeric/enclosed-products'
import { forEachInRow } from '../numeric/matrix'
import { addDown } from '../numeric/outward'
import { tangentOf, type Touch } from './tangents'
import type { Values } from './values'

/** For some slope within this one, and all z: the function at z ≥ height + slope · (z − center). */
export interface Minorant {
  height: number
  slope: Enclosed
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
 * A minorant of one entry of f, about the center of the values. From the outside in, each atom gives way to a tangent at
 * its touch, or else at the center. That leaves a constant, and a weight (the adjoint) on each entry of each affine map.
 * Null if an atom would get a negative weight.
 */
export function minorantOf(f: Expression, values: Values, touches?: Map<AtomNode, Touch>, entry = 0): Minorant | null {
  const height = new CompensatedSums(1)
  const adjoints = new Map<Expression, EnclosedSum>()
  const ofNodes = new Map(
    nodesOf(f)
      .reverse()
      .map((node) => [node, new EnclosedSum()]),
  )
  const pass = (expression: Expression, adjoint: Enclosed): void => {
    if (!adjoints.has(expression)) adjoints.set(expression, new EnclosedSum())
    adjoints.get(expression)!.add(adjoint)
    for (const { weights, node } of expression.parts) ofNodes.get(node)!.add(encloseTransposed(weights, adjoint))
  }
  const weights = new Float64Array(f.size).with(entry, 1)
  if (!keepsConvex(f, weights)) return null
  pass(f, exactly(weights))
  for (const [node, sum] of ofNodes) {
    const outer = sum.enclose()
    const touch = touches?.get(node) ?? { args: node.args.map((arg) => values.of(arg).mid) }
    const { intercepts, slopes } = tangentOf(node, touch)
    if (!node.atom.kink) height.addDot(0, outer, exactly(intercepts))
    for (const [k, arg] of node.args.entries()) {
      if (!keepsConvex(arg, slopes[k].mid)) return null
      pass(arg, encloseProducts(outer, slopes[k]))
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
