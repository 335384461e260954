import type { Touch } from '../checker/tangents'
import { isConstant, nodesOf } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import { applyTo } from '../numeric/arithmetic'
import { createProduct } from '../numeric/kernels'
import { addScaled } from '../numeric/vector'

/** The entries of the expression's affine part at x. */
export function affineValues({ size, affine }: Expression, x: Float64Array): Float64Array {
  const values = new Float64Array(size)
  if (affine.matrix.columns > 0) createProduct(affine.matrix, affine.firstColumn).multiply(x, values)
  addScaled(values, 1, affine.offset)
  return values
}

/** The arguments of the atoms at x, by the kernels and in the tape's order, so that ties fall as they did in the run. */
export function touchesAt(f: Expression, x: Float64Array): Map<AtomNode, Touch> {
  const results = new Map<AtomNode, Float64Array>()
  const valuesOf = (expression: Expression): Float64Array => {
    const values = affineValues(expression, x)
    for (const { weights, node } of expression.parts) addScaled(values, 1, applyTo(weights, results.get(node)!))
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
