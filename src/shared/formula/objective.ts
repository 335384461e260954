import { addBlocks, diagonal, multiply, scaleMatrix, transpose } from '../numeric/arithmetic'
import { toDense, zeros, type Matrix } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { add, columnSpan, constant, linear, nodesOf, ofNode, scale, shiftColumns } from './algebra'
import type { Compiler } from './compiler'
import { requireConvex } from './curvature'
import type { AtomNode, Expression } from './expression'
import { checkFinite, type Columns, type Pairing } from './graph'
import { before, columnsOf, WHERE_PARAMETERS_STAND, type ParametricCost } from './parameters'
import { located, refusalAt } from './source'
import { parseExpression } from './syntax'
import { asVector, describeShape } from './value'

/** From the first column up to the one after the last. */
type Span = [from: number, to: number]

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

/** The sum of the products in f as one matrix: Σ w_i (u_i·a)(v_i·b) = aᵀ(Uᵀ diag(w) V)b, with a and b in these columns. */
function bilinearTerm(f: Expression, pairings: Pairing[], rows: Span, columns: Span): Matrix {
  const terms = pairings.map(({ firstColumn, left, right }) => {
    const weights = toDense(columnsOf(f.affine, firstColumn, firstColumn + left.size)).values
    const weighted = multiply(transpose(columnsOf(left.affine, ...rows)), diagonal(weights))
    return multiply(weighted, columnsOf(right.affine, ...columns))
  })
  const blocks = [zeros(rows[1] - rows[0], columns[1] - columns[0]), ...terms]
  return addBlocks(blocks.map((matrix) => ({ matrix, firstColumn: 0 }))).matrix
}

/** Takes the terms without variables out of f. Inside another term a parameter must be affine. */
function separate({ source, graph }: Compiler, f: Expression, { variables, end }: Columns): [Expression, Expression] {
  if (end === variables) return [f, constant([0])]
  const lacksVariables = (node: AtomNode): boolean => columnSpan(ofNode(node))!.from >= variables
  const rest = { ...f, affine: before(f.affine, variables), parts: f.parts.filter(({ node }) => !lacksVariables(node)) }
  const ofParameters = {
    ...linear(columnsOf(f.affine, variables, end), variables),
    parts: f.parts.filter(({ node }) => lacksVariables(node)),
  }
  const misplaced =
    nodesOf(rest).find(lacksVariables) ??
    nodesOf(ofParameters).find(({ atom, alteration }) => atom.domain ?? alteration?.isIndefinite)
  if (misplaced) throw refusalAt(source, graph.spans.get(misplaced)!, WHERE_PARAMETERS_STAND)
  return [rest, shiftColumns(ofParameters, -variables)]
}

/**
 * The formula times `sign`, as one convex cost; or a game's as costs[0](x) − costs[1](y) + yᵀ·coupling·x, with both
 * costs convex.
 */
export function compileCosts(compiler: Compiler, sign: number): { costs: ParametricCost[]; coupling: Matrix | null } {
  const { graph } = compiler
  const { split, variables, end } = graph.columns
  const whole = scale(compileScalar(compiler), sign)
  const [f, ofParameters] = separate(compiler, whole, graph.columns)
  const slopesOf = (own: Span): Matrix => bilinearTerm(whole, graph.coefficients, own, [variables, end])
  const first = { firstParameter: variables, slopes: slopesOf([0, split]), ofParameters }
  if (split === variables) {
    const demand = sign > 0 ? 'A formula to minimise must be convex.' : 'A formula to maximise must be concave.'
    requireConvex(compiler, f, demand)
    return { costs: [{ ...first, joint: f }], coupling: null }
  }

  const own = (player: number, from: number, to: number): Expression => ({
    ...linear(columnsOf(f.affine, from, to), from),
    parts: f.parts.filter(({ node }) => graph.playerOf(ofNode(node)) === player),
  })
  const [ofX, ofY] = [add(own(0, 0, split), constant(f.affine.offset)), scale(own(1, split, variables), -1)]
  requireConvex(compiler, ofX, "A game's formula must be convex in the minimiser's variables.")
  requireConvex(compiler, ofY, "A game's formula must be concave in the maximiser's variables.")
  const second = {
    joint: shiftColumns(ofY, -split),
    firstParameter: variables - split,
    slopes: scaleMatrix(slopesOf([split, variables]), -1),
    ofParameters: constant([0]),
  }
  return {
    costs: [{ ...first, joint: ofX }, second],
    coupling: bilinearTerm(whole, graph.pairings, [split, variables], [0, split]),
  }
}
