import type { Intervals } from '../numeric/intervals'
import { times, uniformIntervals } from '../numeric/intervals'
import { nodesOf } from './algebra'
import type { Enclosure } from './enclosure'
import type { AtomNode, Expression } from './expression'
import { forEachInRow, type Matrix } from '../numeric/matrix'

/** into += matrixᵀ · from, from entry `shift` on. */
export function addTransposedIntervals(matrix: Matrix, from: Intervals, into: Intervals, shift = 0): void {
  for (let i = 0; i < matrix.rows; i++) {
    const [low, high] = [from.lower[i], from.upper[i]]
    forEachInRow(matrix, i, (j, weight) => {
      into.lower[shift + j] += weight * (weight > 0 ? low : high)
      into.upper[shift + j] += weight * (weight > 0 ? high : low)
    })
  }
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
    const sum = adjoints.get(expression)
    adjoints.set(expression, {
      lower: adjoint.lower.map((value, i) => value + (sum?.lower[i] ?? 0)),
      upper: adjoint.upper.map((value, i) => value + (sum?.upper[i] ?? 0)),
    })
  }
  pass(f, uniformIntervals(1, 1, 1))
  for (const node of nodes.reverse()) {
    const outer = ofNodes.get(node)!
    enclosure.slopesOf(node).forEach(({ lower, upper }, k) => {
      const products = (pick: typeof Math.min): Float64Array =>
        lower.map((low, i) => {
          const [a, b] = node.atom.entrywise ? [outer.lower[i], outer.upper[i]] : [outer.lower[0], outer.upper[0]]
          return pick(times(a, low), times(a, upper[i]), times(b, low), times(b, upper[i]))
        })
      pass(node.args[k], { lower: products(Math.min), upper: products(Math.max) })
    })
  }
  return adjoints
}
