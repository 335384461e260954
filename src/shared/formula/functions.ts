import { abs } from './atoms/abs'
import type { Atom } from './atoms/atom'
import { max } from './atoms/max'
import { maximum } from './atoms/maximum'
import { norm2 } from './atoms/norm2'
import { pNorm } from './atoms/p-norm'
import { pos } from './atoms/pos'
import { negativeSqrt } from './atoms/sqrt'
import { ATOMS } from './atoms/table'
import { identity, type Matrix } from '../numeric/matrix'
import { scaleMatrix } from '../numeric/arithmetic'
import { LIMITS } from '../base/limits'
import { Refusal } from '../base/refusal'
import { formatCount } from '../base/text'
import { add, constant, isConstant, scale, selectEntries, total, transform } from './algebra'
import type { Expression } from './expression'
import type { Graph } from './graph'
import { quadraticForm } from './quadratic/quadratic-form'
import { squareRoot } from './quadratic/square-root'
import { squaresOf } from './quadratic/squares'
import { checkNotTriangular, mirrored } from './quadratic/triangle'
import { aligned, asVector, describeShape, isMatrix, numberOf, scalar, vector, type Value } from './value'

export interface FunctionHelp {
  name: string
  signature: string
  summary: string
}

/** A function of the language. Its signature gives the number of arguments; "…" allows any number. */
export interface FormulaFunction extends FunctionHelp {
  /** How many of the last arguments may be left out. */
  optionalArguments?: number
  apply(graph: Graph, args: Value[]): Value
}

const define = (signature: string, summary: string, apply: FormulaFunction['apply']): FormulaFunction => ({
  name: signature.slice(0, signature.indexOf('(')),
  signature,
  summary,
  apply,
})

/** A function from one vector to a new one. */
const ofVector = (
  signature: string,
  summary: string,
  map: (e: Expression, graph: Graph) => Expression,
): FormulaFunction => define(signature, summary, (graph, [arg]) => vector(map(asVector(arg).expression, graph)))

function ofAtom(atom: Atom): FormulaFunction[] {
  if (!atom.help) return []
  const apply: FormulaFunction['apply'] = (graph, args) => {
    const parameter = !atom.variadic && args[1] ? numberOf(args[1]) : 0
    if (parameter === undefined || !Number.isFinite(parameter))
      throw new Refusal(`The second argument of ${atom.help!.signature} must be one finite number.`)
    const { expressions, isRow } = aligned(atom.variadic ? args : [args[0]])
    return vector(scale(graph.apply(atom, expressions, parameter), atom.isNegated ? -1 : 1), isRow)
  }
  return [define(atom.help.signature, atom.help.summary, apply)]
}

const isZero = (e: Expression): boolean => isConstant(e) && e.affine.offset.every((value) => value === 0)

function largest(graph: Graph, args: Expression[]): Expression {
  if (args.length === 1) return args[0].size === 1 ? args[0] : graph.apply(max, args)
  if (args.length === 2 && args.some(isZero)) return graph.apply(pos, [isZero(args[0]) ? args[1] : args[0]])
  return graph.apply(maximum, args)
}

/** min e = −max(−e) */
const extremum =
  (sign: number): FormulaFunction['apply'] =>
  (graph, args) => {
    const { expressions, isRow } = aligned(args)
    const signed = expressions.map((e) => scale(e, sign))
    return vector(scale(largest(graph, signed), sign), isRow)
  }

const sumSquares = (e: Expression, graph: Graph): Expression => total(squaresOf(graph, e))

function normOf(e: Expression, graph: Graph, p: number | undefined): Expression {
  if (p === undefined || !(p >= 1))
    throw new Refusal('In norm, p must be Inf or one number from 1 up. Below 1 it is not convex.')
  if (p === 1) return total(graph.apply(abs, [e]))
  if (p === Infinity) return largest(graph, [graph.apply(abs, [e])])
  return p === 2 ? graph.apply(norm2, [e]) : graph.apply(pNorm, [e], p)
}

const norm: FormulaFunction['apply'] = (graph, [arg, p = scalar(2)]) =>
  vector(normOf(asVector(arg).expression, graph, numberOf(p)))

function differences(e: Expression): Expression {
  if (e.size < 2) throw new Refusal('diff needs a vector of at least 2 entries.')
  const from = (first: number): Expression =>
    selectEntries(
      e,
      new Int32Array(e.size - 1).map((_, i) => first + i),
    )
  return add(from(1), scale(from(0), -1))
}

function innerProduct(graph: Graph, args: Value[]): Value {
  const [a, b] = args.map((arg) => asVector(arg).expression)
  if (a.size !== b.size) throw new Refusal(`The sizes do not match: dot has ${a.size} entries, and then ${b.size}.`)
  return vector(total(graph.multiply(a, b)))
}

function quadForm(graph: Graph, [arg, form]: Value[]): Value {
  const { expression } = asVector(arg)
  const number = numberOf(form)
  const matrix: Value | Matrix = number === undefined ? form : scaleMatrix(identity(expression.size), number)
  if (!isMatrix(matrix) || matrix.rows !== expression.size || matrix.columns !== expression.size)
    throw new Refusal(`quadForm needs a ${expression.size}×${expression.size} matrix here, not ${describeShape(form)}.`)
  checkNotTriangular(matrix)
  if (isConstant(expression)) return innerProduct(graph, [arg, vector(transform(matrix, expression))])
  return vector(quadraticForm(graph, expression, matrix))
}

function symmetric(_: Graph, [triangle]: Value[]): Value {
  if (numberOf(triangle) !== undefined) return triangle
  if (isMatrix(triangle) && triangle.rows === triangle.columns) return mirrored(triangle)
  throw new Refusal(`symmetric needs a square matrix, not ${describeShape(triangle)}.`)
}

function ones(_: Graph, [length]: Value[]): Value {
  const size = numberOf(length) ?? NaN
  if (!Number.isInteger(size) || size < 1 || size > LIMITS.sparseSide)
    throw new Refusal(`ones needs a whole number from 1 to ${formatCount(LIMITS.sparseSide)}.`)
  return vector(constant(new Float64Array(size).fill(1)))
}

const ALL: FormulaFunction[] = [
  ofVector('sum(e)', 'The sum of the entries.', total),
  ofVector('mean(e)', 'The mean of the entries.', (e) => scale(total(e), 1 / e.size)),
  define('dot(a, b)', 'The inner product. One side is data, or in a game each is one player’s.', innerProduct),
  ofVector('diff(e)', 'The differences e[i+1] − e[i].', differences),
  ...ATOMS.filter((atom) => atom !== negativeSqrt).flatMap(ofAtom),
  ofVector('norm1(e)', 'The sum of the sizes of the entries.', (e, graph) => normOf(e, graph, 1)),
  ofVector('normInf(e)', 'The largest size of an entry.', (e, graph) => normOf(e, graph, Infinity)),
  {
    ...define('norm(e, p)', 'The p-norm, for p from 1 to Inf. Without p, the Euclidean length.', norm),
    optionalArguments: 1,
  },
  ofVector('sumSquares(e)', 'The sum of the squares of the entries.', sumSquares),
  define('quadForm(e, Q)', 'eᵀQe, for a semidefinite matrix Q.', quadForm),
  define('max(e, …)', 'The largest entry of one argument; of several, the largest entry by entry.', extremum(1)),
  define('min(e, …)', 'The least entry of one argument; of several, the least entry by entry.', extremum(-1)),
  define(negativeSqrt.help!.signature, negativeSqrt.help!.summary, (graph, [arg]) => {
    const { expression, isRow } = asVector(arg)
    return vector(squareRoot(graph, expression), isRow)
  }),
  define('symmetric(T)', 'The symmetric matrix of which the data T is the upper or the lower triangle.', symmetric),
  define('ones(n)', 'A vector of n ones.', ones),
]

export const FUNCTIONS = new Map(ALL.map((each) => [each.name, each]))

/** The functions of the first release, which could always be called beside data of the same name. */
const FIRST_FUNCTIONS = new Set(
  `sum mean dot diff abs pos exp logistic huber pinball norm2 sumLargest logSumExp norm1 normInf sumSquares quadForm
   max min sqrt log ones`.split(/\s+/),
)

/** Whether data or a variable of this name hides the function, so that adding one changes no saved formula. */
export const yieldsToNames = (name: string): boolean => !FIRST_FUNCTIONS.has(name)

/** What the editor and the manual list. `simplex` is a whole constraint, and no part of a formula. */
export const FUNCTION_HELP: FunctionHelp[] = [
  ...ALL.map(({ name, signature, summary }) => ({ name, signature, summary })),
  {
    name: 'simplex',
    signature: 'simplex(x, total)',
    summary: 'A constraint: no entry is negative, and they add up to the total, or to 1 if it is left out.',
  },
]
