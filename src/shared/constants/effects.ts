import { nodesOf } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import { startOf, type Matrix } from '../numeric/matrix'
import { smoothPartOf } from '../problem/composite'
import { curvedTermsOf } from './curvature'

/** into += Σ weights_i · |row i|, or with the entries squared. */
function addColumnSizes(into: Float64Array, matrix: Matrix, weights: Float64Array, isSquared = false): void {
  const { values } = matrix
  const indices = matrix.kind === 'sparse' ? matrix.indices : null
  for (let i = 0; i < matrix.rows; i++)
    for (let first = startOf(matrix, i), k = first, end = startOf(matrix, i + 1); k < end; k++)
      into[indices ? indices[k] : k - first] += weights[i] * Math.abs(values[k] * (isSquared ? values[k] : 1))
}

/** The root of the diagonal of the Hessian's bound (Jacobi's preconditioner). */
function curvatures(cost: Expression, dimension: number): Float64Array {
  const diagonal = new Float64Array(dimension)
  for (const { matrix, firstColumn, factors } of curvedTermsOf(smoothPartOf(cost), 'most'))
    addColumnSizes(diagonal.subarray(firstColumn), matrix, factors, true)
  return diagonal.map(Math.sqrt)
}

/** How steep the cost could be in each variable, if every atom had the slope 1. */
function slopeSizes(cost: Expression, dimension: number): Float64Array {
  const slopes = new Float64Array(dimension)
  const nodes = nodesOf(cost).reverse()
  const weightsOf = new Map<AtomNode, Float64Array>(nodes.map((node) => [node, new Float64Array(node.size)]))
  const pass = ({ affine, parts }: Expression, weights: Float64Array): void => {
    addColumnSizes(slopes.subarray(affine.firstColumn), affine.matrix, weights)
    for (const part of parts) addColumnSizes(weightsOf.get(part.node)!, part.weights, weights)
  }
  pass(cost, Float64Array.of(1))
  for (const node of nodes) {
    const weights = weightsOf.get(node)!
    for (const arg of node.args) pass(arg, node.atom.entrywise ? weights : new Float64Array(arg.size).fill(weights[0]))
  }
  return slopes
}

/** How strongly a unit of each variable acts on the cost: by its curvature for a smooth method, and else by its slope. */
export const effectsOn = (cost: Expression, dimension: number, isSmooth: boolean): Float64Array =>
  (isSmooth ? curvatures : slopeSizes)(cost, dimension)
