import { rowValues, toDense, type Matrix } from '../../numeric/matrix'
import { concatenate, constant, scale, scaleEntries, transform } from '../algebra'
import { hypot } from '../atoms/hypot'
import { norm2 } from '../atoms/norm2'
import { negativeSqrt } from '../atoms/sqrt'
import type { AtomNode, Expression, Part } from '../expression'
import type { Graph } from '../graph'

const rootsOf = (matrix: Matrix): Matrix => ({ ...matrix, values: matrix.values.map(Math.sqrt) })

const isSquare = ({ atom, parameter }: AtomNode): boolean => Boolean(atom.squareOf ?? atom.isSquare?.(parameter))

/** What the node is the square of. */
const baseOf = (graph: Graph, { atom, args }: AtomNode): Expression =>
  atom.squareOf ? graph.apply(atom.squareOf, args) : args[0]

/** Whether each entry is a constant ≥ 0 plus squares with weights ≥ 0. */
const isSumOfSquares = ({ affine, parts }: Expression): boolean =>
  parts.length > 0 &&
  affine.matrix.columns === 0 &&
  affine.offset.every((value) => value >= 0) &&
  parts.every(({ weights, node }) => isSquare(node) && weights.values.every((w) => w >= 0))

/** Whether no entry of the sum takes more than one square from this part. */
function isEntrywise({ weights, node }: Part): boolean {
  for (let i = 0; i < weights.rows; i++) if (rowValues(weights, i).filter((w) => w !== 0).length > 1) return false
  return !node.alteration
}

/** √(Σ w_j u_j² + c) = ‖(√w_j u_j, √c)‖. What was changed in the quadForms among the squares goes with them. */
function lengthOf(graph: Graph, parts: Part[], constants: Expression[]): Expression {
  const pieces = parts.map(({ weights, node }) => scaleEntries(baseOf(graph, node), toDense(rootsOf(weights)).values))
  const argument = concatenate([...pieces, ...constants])
  const altered = parts.filter(({ node }) => node.alteration)
  if (altered.length > 0) {
    const joined = (side: 'excess' | 'shortfall'): Expression =>
      concatenate(altered.map(({ weights, node }) => scale(node.alteration![side], Math.sqrt(weights.values[0]))))
    const { node } = altered.find(({ node }) => node.alteration!.isIndefinite) ?? altered[0]
    graph.alterations.set(argument, { ...node.alteration!, excess: joined('excess'), shortfall: joined('shortfall') })
  }
  return graph.apply(norm2, [argument])
}

/** √e, which is a norm where e is a sum of squares, and concave where e is affine. */
export function squareRoot(graph: Graph, e: Expression): Expression {
  if (isSumOfSquares(e)) {
    const { offset } = e.affine
    const constants = offset.some((value) => value > 0) ? [constant(offset.map(Math.sqrt))] : []
    if (e.size === 1) return lengthOf(graph, e.parts, constants)
    if (e.parts.every(isEntrywise))
      return graph.apply(hypot, [
        ...e.parts.map(({ weights, node }) => transform(rootsOf(weights), baseOf(graph, node))),
        ...constants,
      ])
  }
  return scale(graph.apply(negativeSqrt, [e]), -1)
}
