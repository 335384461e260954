import type { Intervals } from '../numeric/intervals'
import { times, uniformIntervals } from '../numeric/intervals'
import { nodesOf } from './algebra'
import type { Enclosure } from './enclosure'
import type { AtomNode, Expression } from './expression'
import { startOf, type Matrix } from '../numeric/matrix'
import { addScaled } from '../numeric/vector'

/** into += matrixᵀ · from, from entry `shift` on. */
export function addTransposedIntervals(matrix: Matrix, from: Intervals, into: Intervals, shift = 0): void {
  const { values } = matrix
  const { lower, upper } = into
  const indices = matrix.kind === 'sparse' ? matrix.indices : null
  // An entry's sign picks its ends by their place, since the processor could not foresee a branch.
  const ends = new Float64Array(2)
  for (let i = 0; i < matrix.rows; i++) {
    ends[0] = from.upper[i]
    ends[1] = from.lower[i]
    for (let start = startOf(matrix, i), end = startOf(matrix, i + 1), k = start; k < end; k++) {
      const weight = values[k]
      if (weight === 0) continue
      const j = shift + (indices ? indices[k] : k - start)
      lower[j] += weight * ends[+(weight > 0)]
      upper[j] += weight * ends[1 - +(weight > 0)]
    }
  }
}

/** The products of two intervals. An `outer` of one entry serves for all. */
function multiplyIntervals(outer: Intervals, { lower, upper }: Intervals): Intervals {
  const products = uniformIntervals(lower.length, 0, 0)
  for (let i = 0, k = 0, stride = +(outer.lower.length > 1); i < lower.length; i++, k += stride) {
    const a = times(outer.lower[k], lower[i])
    const b = times(outer.lower[k], upper[i])
    const c = times(outer.upper[k], lower[i])
    const d = times(outer.upper[k], upper[i])
    products.lower[i] = Math.min(a, b, c, d)
    products.upper[i] = Math.max(a, b, c, d)
  }
  return products
}

/**
 * The tape's backward pass in intervals: for a scalar f and for each argument in it, what the derivative of f by each
 * entry can be on the enclosure's region.
 */
export function encloseAdjoints(f: Expression, enclosure: Enclosure): Map<Expression, Intervals> {
  const nodes = nodesOf(f)
  const ofNodes = new Map<AtomNode, Intervals>(nodes.map((node) => [node, uniformIntervals(node.size, 0, 0)]))
  const adjoints = new Map<Expression, Intervals>()
  const pass = (expression: Expression, adjoint: Intervals): void => {
    for (const { weights, node } of expression.parts) addTransposedIntervals(weights, adjoint, ofNodes.get(node)!)
    const sum = adjoints.get(expression) ?? uniformIntervals(expression.size, 0, 0)
    addScaled(sum.lower, 1, adjoint.lower)
    addScaled(sum.upper, 1, adjoint.upper)
    adjoints.set(expression, sum)
  }
  pass(f, uniformIntervals(1, 1, 1))
  for (const node of nodes.reverse())
    enclosure.slopesOf(node).forEach((slopes, k) => pass(node.args[k], multiplyIntervals(ofNodes.get(node)!, slopes)))
  return adjoints
}
