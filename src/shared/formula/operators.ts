import { exp } from './atoms/exp'
import { power } from './atoms/power'
import { reciprocal } from './atoms/reciprocal'
import { addBlocks, diagonal, filled, multiply, scaleMatrix, transpose } from '../numeric/arithmetic'
import { dense, type Matrix } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { formatNumber } from '../base/text'
import { adviceOnQuotient } from './advice'
import { addAll, constant, isConstant, scale, scaleEntries, total, transform } from './algebra'
import type { Expression } from './expression'
import type { Graph } from './graph'
import { squareRoot } from './quadratic/square-root'
import { squaresOf } from './quadratic/squares'
import { aligned, asVector, describeShape, isMatrix, numberOf, vector, type Value } from './value'

const isWide = (value: Value): value is Matrix => isMatrix(value) && value.rows > 1 && value.columns > 1

const mismatch = (verb: string, a: Value, b: Value, hint = ''): Refusal =>
  new Refusal(`The sizes do not match: ${describeShape(a)} cannot be ${verb} ${describeShape(b)}.${hint}`)

export const scaleValue = (value: Value, factor: number): Value =>
  isMatrix(value) ? scaleMatrix(value, factor) : vector(scale(value.expression, factor), value.isRow)

export function addValues(terms: Value[]): Value {
  const shape = terms.find(isWide)
  if (!shape) {
    const { expressions, isRow } = aligned(terms)
    return vector(addAll(expressions), isRow)
  }
  const blocks = terms.map((term) => {
    const number = numberOf(term)
    const matrix = number === undefined ? term : filled(shape.rows, shape.columns, number)
    if (!isMatrix(matrix) || matrix.rows !== shape.rows || matrix.columns !== shape.columns)
      throw mismatch('added to', term, shape)
    return { matrix, firstColumn: 0 }
  })
  return addBlocks(blocks).matrix
}

/** `.*`; a vector of data scales the rows of a matrix, and a row its columns. */
export function multiplyEntries(graph: Graph, a: Value, b: Value): Value {
  if (numberOf(a) !== undefined || numberOf(b) !== undefined) return multiplyValues(graph, a, b)
  const matrix = [a, b].find(isWide)
  if (!matrix) {
    const { expressions, isRow } = aligned([a, b])
    return vector(graph.multiply(expressions[0], expressions[1]), isRow)
  }
  const { expression, isRow } = asVector(matrix === a ? b : a)
  if (!isConstant(expression) || expression.size !== (isRow ? matrix.columns : matrix.rows))
    throw mismatch('multiplied entry by entry with', a, b, ' The matrix product is written *.')
  const factors = diagonal(expression.affine.offset)
  return isRow ? multiply(matrix, factors) : multiply(factors, matrix)
}

function multiplyWithMatrix(graph: Graph, a: Value, b: Value): Value {
  if (isMatrix(a) && isMatrix(b)) {
    if (a.columns === b.rows) return multiply(a, b)
  } else if (isMatrix(a) && !isMatrix(b)) {
    if (!b.isRow && a.columns === b.expression.size) return vector(transform(a, b.expression))
  } else if (!isMatrix(a) && isMatrix(b)) {
    const { expression, isRow } = a
    if (expression.size === b.rows && (isRow || b.rows === 1)) return vector(transform(transpose(b), expression), true)
    if (expression.size === b.rows) throw mismatch('multiplied by', a, b, " Make it a row with ', as in x'*A.")
  }
  const hasScalar = [a, b].some((value) => !isMatrix(value) && value.expression.size === 1)
  if (hasScalar && !isWide(a) && !isWide(b)) return multiplyEntries(graph, a, b)
  throw mismatch('multiplied by', a, b)
}

/** `*`: by a scalar, or a matrix product. */
export function multiplyValues(graph: Graph, a: Value, b: Value): Value {
  const [left, right] = [numberOf(a), numberOf(b)]
  if (left !== undefined) return scaleValue(b, left)
  if (right !== undefined) return scaleValue(a, right)
  if (isMatrix(a) || isMatrix(b)) return multiplyWithMatrix(graph, a, b)
  const [first, second] = [a.expression, b.expression]
  if (first.size === 1 || second.size === 1) return multiplyEntries(graph, a, b)
  if (a.isRow && !b.isRow && first.size === second.size) return vector(total(graph.multiply(first, second)))
  if (!a.isRow && b.isRow && isConstant(first) && isConstant(second))
    return multiply(dense(first.size, 1, first.affine.offset), dense(1, second.size, second.affine.offset))
  throw mismatch('multiplied by', a, b, ' Write dot(a, b) for the inner product, or a .* b to go entry by entry.')
}

/** `@`, as in NumPy: a plain vector on the left acts as a row, and two vectors give their inner product. */
export function multiplyAsArrays(graph: Graph, a: Value, b: Value): Value {
  const inner = (value: Value, side: 'rows' | 'columns'): number =>
    isMatrix(value) ? value[side] : value.expression.size
  if (inner(a, 'columns') === inner(b, 'rows')) {
    if (isMatrix(a)) return isMatrix(b) ? multiply(a, b) : vector(transform(a, b.expression))
    if (isMatrix(b)) return vector(transform(transpose(b), a.expression), a.isRow)
  }
  if (isWide(a) || isWide(b)) throw mismatch('multiplied by', a, b)
  const [left, right] = [asVector(a), asVector(b)]
  if (left.expression.size !== right.expression.size) throw mismatch('multiplied by', a, b, ' A scalar takes *, not @.')
  return right.isRow ? multiplyValues(graph, a, b) : vector(total(graph.multiply(left.expression, right.expression)))
}

export function divideValues(graph: Graph, a: Value, b: Value): Value {
  const { expression: divisor, isRow: isDivisorRow } = asVector(b)
  if (!isConstant(divisor)) {
    if (!isConstant(asVector(a).expression)) throw new Refusal(adviceOnQuotient(asVector(a).expression))
    return multiplyEntries(graph, a, vector(graph.apply(reciprocal, [divisor]), isDivisorRow))
  }
  if (divisor.affine.offset.includes(0)) throw new Refusal('This divides by zero.')
  if (divisor.size === 1 && (isMatrix(a) || !isConstant(a.expression)))
    return scaleValue(a, 1 / divisor.affine.offset[0])
  const { expressions, isRow } = aligned([a, b])
  const [top, bottom] = expressions.map(({ affine }) => affine.offset)
  if (isConstant(expressions[0])) return vector(constant(top.map((value, i) => value / bottom[i])), isRow)
  const reciprocals = bottom.map((value) => 1 / value)
  return vector(scaleEntries(expressions[0], reciprocals), isRow)
}

function powerOfVariables(graph: Graph, base: Expression, p: number): Expression {
  if (p === 0) return constant(new Float64Array(base.size).fill(1))
  if (p === 1) return base
  if (p === 0.5) return squareRoot(graph, base)
  if (p === -1) return graph.apply(reciprocal, [base])
  if (!(p > 1 && p < Infinity))
    throw new Refusal(`The power ${formatNumber(p)} is not supported. A power must be −1, 0, 0.5, or at least 1.`)
  const [{ node, weights } = {}] = base.parts
  const isLone = base.size === 1 && base.parts.length === 1 && base.affine.matrix.columns === 0
  // A squared norm is a sum of squares, which has no kink and better constants.
  if (p === 2 && isLone && node?.atom.isEuclideanNorm && !node.atom.entrywise && base.affine.offset[0] === 0)
    return scale(total(squaresOf(graph, node.args[0])), weights!.values[0] ** 2)
  if (p === 2) return squaresOf(graph, base)
  if (p % 2 !== 0 && graph.enclosure.of(base).lower.some((least) => least < 0))
    throw new Refusal(
      `e^${formatNumber(p)} is convex only where e ≥ 0, and iterates may leave the set. ` +
        `Write abs(e)^${formatNumber(p)} or pos(e)^${formatNumber(p)}.`,
    )
  return graph.apply(power, [base], p)
}

export function raiseValue(graph: Graph, a: Value, b: Value): Value {
  const { expressions, isRow } = aligned([a, b])
  const [base, exponent] = expressions
  if (isConstant(base) && isConstant(exponent))
    return vector(constant(base.affine.offset.map((value, i) => value ** exponent.affine.offset[i])), isRow)
  if (isConstant(base) && base.affine.offset.every((value) => value > 0))
    return vector(graph.apply(exp, [scaleEntries(exponent, base.affine.offset.map(Math.log))]), isRow)
  const p = numberOf(b)
  if (p === undefined) throw new Refusal('A power needs one number as its exponent, or positive numbers as its base.')
  return vector(powerOfVariables(graph, base, p), isRow)
}
