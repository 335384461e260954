// A method crawls where one variable is in millions and another in millionths. A solve steps in units that even them out.
import { powerOfTwo } from '../../conic/sizes'
import { curvedTermsOf } from '../../constants/curvature'
import type { Study } from '../../evidence/study'
import { nodesOf } from '../../formula/algebra'
import type { AtomNode, Expression } from '../../formula/expression'
import { startOf, type Matrix } from '../../numeric/matrix'
import { smoothPartOf } from '../../problem/composite'

/** Variables whose effects differ by no more than this factor keep their own units. */
const EVEN = 16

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

/**
 * A power of two for each variable, or nothing if its own units will do. Variables that a constraint links share one,
 * so that the nearest point of the set is the same in these units.
 */
export function unitsFor({ problem, method }: Study): Float64Array | undefined {
  const [{ cost, dimension, set }] = problem.players
  if (!cost || problem.bilinear || !method.stepsInUnits) return undefined
  const effects = (method.usesSmoothness ? curvatures : slopeSizes)(cost, dimension)
  const leaders = set.linkedVariables().map((leader, j) => (leader < 0 ? j : leader))
  leaders.forEach((leader, j) => (effects[leader] = Math.max(effects[leader], effects[j])))
  const shared = effects.map((_, j) => effects[leaders[j]])
  const known = shared.filter((effect) => effect > 0 && effect < Infinity).sort()
  if (!(known.at(-1)! > EVEN * known[0])) return undefined
  const typical = known[known.length >> 1]
  return shared.map((effect) => (effect > 0 && effect < Infinity ? powerOfTwo(typical / effect) : 1))
}
