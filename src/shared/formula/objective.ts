import { addBlocks, diagonal, multiply, sliceColumns, transpose } from '../numeric/arithmetic'
import { toDense, zeros, type Matrix } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { add, constant, linear, ofNode, scale, shiftColumns } from './algebra'
import type { Compiler } from './compiler'
import { requireConvex } from './curvature'
import type { Affine, Expression } from './expression'
import { checkFinite, type Pairing } from './graph'
import { located } from './source'
import { parseExpression } from './syntax'
import { asVector, describeShape } from './value'

function compileScalar(compiler: Compiler): Expression {
  const syntax = parseExpression(compiler.source)
  return located(compiler.source, syntax, () => {
    const value = asVector(compiler.compile(syntax))
    if (value.expression.size > 1)
      throw new Refusal(`The objective must be one number, not ${describeShape(value)}. Use sum, mean, max or a norm.`)
    checkFinite(value.expression)
    return value.expression
  })
}

/** The convex function to minimise: the formula, or its negative where `sign` is −1. */
export function compileCost(compiler: Compiler, sign: number): Expression {
  const cost = scale(compileScalar(compiler), sign)
  const demand = sign > 0 ? 'A formula to minimise must be convex.' : 'A formula to maximise must be concave.'
  requireConvex(compiler, cost, demand)
  return cost
}

/** The columns from `from` up to `to` of the map, as if it spanned all variables. */
const columnsOf = ({ matrix, firstColumn }: Affine, from: number, to: number): Matrix =>
  sliceColumns(matrix, from - firstColumn, to - firstColumn)

/** Σ w_i (u_i·x)(v_i·y) = yᵀ(Vᵀ diag(w) U)x */
function couplingOf(f: Expression, { firstColumn, minimiser, maximiser }: Pairing, split: number, end: number): Matrix {
  const weights = toDense(columnsOf(f.affine, firstColumn, firstColumn + minimiser.size)).values
  const left = multiply(transpose(columnsOf(maximiser.affine, split, end)), diagonal(weights))
  return multiply(left, columnsOf(minimiser.affine, 0, split))
}

/** A game's formula as costs[0](x) − costs[1](y) + yᵀ·coupling·x, with both costs convex. */
export function compileGame(compiler: Compiler, split: number, end: number): { costs: Expression[]; coupling: Matrix } {
  const f = compileScalar(compiler)
  const own = (player: number, from: number, to: number): Expression => ({
    ...linear(columnsOf(f.affine, from, to), from),
    parts: f.parts.filter(({ node }) => compiler.graph.playerOf(ofNode(node)) === player),
  })
  const costs = [add(own(0, 0, split), constant(f.affine.offset)), scale(own(1, split, end), -1)]
  requireConvex(compiler, costs[0], "A game's formula must be convex in the minimiser's variables.")
  requireConvex(compiler, costs[1], "A game's formula must be concave in the maximiser's variables.")
  const terms = compiler.graph.pairings.map((pairing) => couplingOf(f, pairing, split, end))
  const blocks = [zeros(end - split, split), ...terms].map((matrix) => ({ matrix, firstColumn: 0 }))
  return { costs: [costs[0], shiftColumns(costs[1], -split)], coupling: addBlocks(blocks).matrix }
}
