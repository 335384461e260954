import { oncePer } from '../base/once'
import { addBlocks, applyTo, diagonal, filled, isIdentity, isZero, multiply } from '../numeric/arithmetic'
import { scaleMatrix, selection, stackBlocks, trimBlock } from '../numeric/arithmetic'
import { forEachInRow, identity, zeros, type Matrix } from '../numeric/matrix'
import { addScaled, largestMagnitude, scaled } from '../numeric/vector'
import type { Affine, AtomNode, Expression, Part } from './expression'

export function constant(values: ArrayLike<number>): Expression {
  const size = values.length
  return { size, affine: { matrix: zeros(size, 0), firstColumn: 0, offset: Float64Array.from(values) }, parts: [] }
}

/** matrix · x[firstColumn …] */
export function linear(matrix: Matrix, firstColumn = 0): Expression {
  const affine = { ...trimBlock({ matrix, firstColumn }), offset: new Float64Array(matrix.rows) }
  return { size: matrix.rows, affine, parts: [] }
}

export const ofNode = (node: AtomNode): Expression => ({
  ...constant(new Float64Array(node.size)),
  parts: [{ weights: identity(node.size), node }],
})

export const isAffine = (expression: Expression): boolean => expression.parts.length === 0
/** Whether the node is a kink of an affine argument. */
export const isKinkOfAffine = ({ atom, args }: AtomNode): boolean => atom.kink !== undefined && isAffine(args[0])

/** The same, with no more than one variable in each entry. */
export const isSeparableKink = oncePer((node: AtomNode): boolean => {
  if (!isKinkOfAffine(node)) return false
  const { matrix } = node.args[0].affine
  let count = 0
  for (let i = 0; i < matrix.rows && count <= 1; i++) {
    count = 0
    forEachInRow(matrix, i, () => count++)
  }
  return count <= 1
})

export const isConstant = (expression: Expression): boolean =>
  isAffine(expression) && expression.affine.matrix.columns === 0

const withoutZeros = (parts: Part[]): Part[] => parts.filter(({ weights }) => !isZero(weights))

/** map · expression */
export function transform(map: Matrix, expression: Expression): Expression {
  if (isIdentity(map)) return expression
  const { matrix, firstColumn, offset } = expression.affine
  const isLinear = largestMagnitude(offset) === 0
  return {
    size: map.rows,
    affine: {
      ...trimBlock({ matrix: multiply(map, matrix), firstColumn }),
      offset: isLinear ? new Float64Array(map.rows) : applyTo(map, offset),
    },
    parts: withoutZeros(expression.parts.map(({ weights, node }) => ({ weights: multiply(map, weights), node }))),
  }
}

export function scale(expression: Expression, factor: number): Expression {
  if (factor === 1) return expression
  if (factor === 0) return constant(new Float64Array(expression.size))
  const { matrix, firstColumn, offset } = expression.affine
  return {
    size: expression.size,
    affine: { matrix: scaleMatrix(matrix, factor), firstColumn, offset: scaled(offset, factor) },
    parts: expression.parts.map(({ weights, node }) => ({ weights: scaleMatrix(weights, factor), node })),
  }
}

export const scaleEntries = (expression: Expression, factors: Float64Array): Expression =>
  transform(diagonal(factors), expression)

/** These entries, counted from 0. */
export const selectEntries = (expression: Expression, entries: ArrayLike<number>): Expression =>
  transform(selection(entries, expression.size), expression)

/** A scalar repeated; any other expression as it is. */
export const broadcast = (expression: Expression, size: number): Expression =>
  expression.size === size ? expression : transform(filled(size, 1, 1), expression)

export const total = (expression: Expression): Expression => transform(filled(1, expression.size, 1), expression)

function mergeParts(parts: Part[]): Part[] {
  const byNode = new Map<AtomNode, Matrix[]>()
  for (const { node, weights } of parts) {
    if (byNode.has(node)) byNode.get(node)!.push(weights)
    else byNode.set(node, [weights])
  }
  const sum = (all: Matrix[]): Matrix => addBlocks(all.map((matrix) => ({ matrix, firstColumn: 0 }))).matrix
  return withoutZeros([...byNode].map(([node, all]) => ({ node, weights: sum(all) })))
}

/** The sum of expressions of one size. */
export function addAll(terms: Expression[]): Expression {
  const { size } = terms[0]
  const offset = new Float64Array(size)
  for (const term of terms) addScaled(offset, 1, term.affine.offset)
  const affine = { ...trimBlock(addBlocks(terms.map((term) => term.affine))), offset }
  return { size, affine, parts: mergeParts(terms.flatMap((term) => term.parts)) }
}

export const add = (...terms: Expression[]): Expression => addAll(terms)

/** The entries of all the pieces, one after another. */
export function concatenate(pieces: Expression[]): Expression {
  const size = pieces.reduce((sum, piece) => sum + piece.size, 0)
  const offset = new Float64Array(size)
  const parts: Part[] = []
  let row = 0
  for (const piece of pieces) {
    offset.set(piece.affine.offset, row)
    for (const { weights, node } of piece.parts) {
      const padded = [zeros(row, node.size), weights, zeros(size - row - piece.size, node.size)]
      parts.push({ node, weights: stackBlocks(padded.map((matrix) => ({ matrix, firstColumn: 0 }))).matrix })
    }
    row += piece.size
  }
  return { size, affine: { ...stackBlocks(pieces.map((piece) => piece.affine)), offset }, parts: mergeParts(parts) }
}

/** Every node that the expression rests on, each after the nodes in its arguments. */
export function nodesOf(expression: Expression): AtomNode[] {
  const order = new Set<AtomNode>()
  const visit = ({ parts }: Expression): void => {
    for (const { node } of parts) {
      if (order.has(node)) continue
      node.args.forEach(visit)
      order.add(node)
    }
  }
  visit(expression)
  return [...order]
}

/** The expression and the distinct arguments of all its nodes. */
const expressionsOf = (expression: Expression): Expression[] => [
  ...new Set([expression, ...nodesOf(expression).flatMap((node) => node.args)]),
]

/** The first variable that the expression uses, and the one after its last; null for a constant. */
export function columnSpan(expression: Expression): { from: number; to: number } | null {
  let [from, to] = [Infinity, 0]
  for (const { affine } of expressionsOf(expression)) {
    if (affine.matrix.columns === 0) continue
    from = Math.min(from, affine.firstColumn)
    to = Math.max(to, affine.firstColumn + affine.matrix.columns)
  }
  return from < to ? { from, to } : null
}

/** A copy with each affine map and each node replaced. A node is handed over with its arguments done. */
export function rewrite(
  expression: Expression,
  ofAffine: (affine: Affine) => Affine,
  replace: (node: AtomNode) => AtomNode = (node) => node,
): Expression {
  const done = new Map<AtomNode, AtomNode>()
  const visit = ({ size, affine, parts }: Expression): Expression => ({
    size,
    affine: ofAffine(affine),
    parts: parts.map(({ weights, node }) => ({ weights, node: done.get(node) ?? visitNode(node) })),
  })
  const visitNode = (node: AtomNode): AtomNode => {
    const { args, alteration: old } = node
    const alteration = old && { ...old, excess: visit(old.excess), shortfall: visit(old.shortfall) }
    done.set(node, replace({ ...node, args: args.map(visit), alteration }))
    return done.get(node)!
  }
  return visit(expression)
}

/** The same function of variables that are numbered `by` higher. */
export const shiftColumns = (expression: Expression, by: number): Expression =>
  by === 0
    ? expression
    : rewrite(expression, (affine) =>
        affine.matrix.columns ? { ...affine, firstColumn: affine.firstColumn + by } : affine,
      )

/** Visits every nonzero weight: the entry of the expression, the node, and the weight. */
export function forEachWeight(
  expression: Expression,
  visit: (entry: number, node: AtomNode, weight: number) => void,
): void {
  for (const { weights, node } of expression.parts)
    for (let i = 0; i < expression.size; i++) forEachInRow(weights, i, (_, weight) => visit(i, node, weight))
}

/** How many numbers one evaluation reads: a measure of its cost that is the same on every machine. */
export const workOf = (expression: Expression): number =>
  expressionsOf(expression).reduce((sum, { size, affine }) => sum + size + affine.matrix.values.length, 0)
