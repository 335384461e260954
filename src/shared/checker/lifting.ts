import { nodesOf } from '../formula/algebra'
import type { AtomNode, Constraint, Expression } from '../formula/expression'
import { scaleMatrix, type Block } from '../numeric/arithmetic'
import { identity } from '../numeric/matrix'

/** offset + Σ block · variables, entry by entry. Blocks share no column. */
export interface LinearMap {
  blocks: Block[]
  offset: Float64Array
}

export interface LiftedRows extends LinearMap {
  relation: '<=' | '=='
  /** The constraint that they restate; null where they define an atom's argument. */
  constraint: number | null
}

/** The variables from `result` on are the atom of those from each of `args` on. */
export interface LiftedNode {
  node: AtomNode
  args: number[]
  result: number
}

/** A problem with a variable for each entry of each atom and of its arguments, so that all the rest is linear. */
export interface Lifted {
  /** The problem's own variables come first, and those of the cost's atoms last. */
  dimension: number
  columns: number
  rows: LiftedRows[]
  nodes: LiftedNode[]
  cost: LinearMap | null
}

/** Nothing is computed here, so nothing is rounded. */
export function lift(dimension: number, constraints: Constraint[], cost: Expression | null = null): Lifted {
  const [rows, nodes]: [LiftedRows[], Map<AtomNode, LiftedNode>] = [[], new Map()]
  let columns = dimension
  const reserve = (count: number): number => (columns += count) - count
  const mapOf = ({ affine, parts }: Expression): LinearMap => ({
    blocks: [affine, ...parts.map(({ weights, node }) => ({ matrix: weights, firstColumn: nodes.get(node)!.result }))],
    offset: affine.offset,
  })
  const define = (argument: Expression): number => {
    const { blocks, offset } = mapOf(argument)
    const own = { matrix: scaleMatrix(identity(argument.size), -1), firstColumn: reserve(argument.size) }
    rows.push({ blocks: [...blocks, own], offset, relation: '==', constraint: null })
    return own.firstColumn
  }
  const liftExpression = (expression: Expression): LinearMap => {
    for (const node of nodesOf(expression))
      if (!nodes.has(node)) nodes.set(node, { node, args: node.args.map(define), result: reserve(node.size) })
    return mapOf(expression)
  }
  constraints.forEach(({ relation, expression }, constraint) => {
    const map = liftExpression(expression)
    rows.push({ ...map, relation, constraint })
  })
  const liftedCost = cost && liftExpression(cost)
  return { dimension, columns, rows, nodes: [...nodes.values()], cost: liftedCost }
}

/** Visits the nonzero coefficients of one row. */
export function forEachCoefficient(blocks: Block[], row: number, visit: (column: number, value: number) => void): void {
  for (let b = 0; b < blocks.length; b++) {
    const { matrix, firstColumn } = blocks[b]
    const { values } = matrix
    if (matrix.kind === 'sparse') {
      for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++)
        if (values[k] !== 0) visit(firstColumn + matrix.indices[k], values[k])
    } else {
      for (let j = 0, k = row * matrix.columns; j < matrix.columns; j++, k++)
        if (values[k] !== 0) visit(firstColumn + j, values[k])
    }
  }
}

export const entriesOf = (maps: { blocks: Block[] }[]): number =>
  maps.reduce((sum, { blocks }) => blocks.reduce((more, { matrix }) => more + matrix.values.length, sum), 0)
