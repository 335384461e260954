import { range } from 'd3-array'
import { constant, isAffine, workOf } from '../formula/algebra'
import type { Affine, Expression, Part } from '../formula/expression'
import { addBlocks, applyTo, diagonal, multiply, scaleMatrix, selection, transpose } from '../numeric/arithmetic'
import { toDense, zeros, type Matrix } from '../numeric/matrix'
import { addScaled } from '../numeric/vector'
import { twinArguments } from './minorants'

/** The Hessians of the squares are formed up to so many entries, and so many multiplications. */
const HESSIAN = { entries: 1e6, work: 2e9 }

/** What rounding the data adds to an expression's affine term, and to the weights of each of its parts. */
export interface Change {
  affine: Affine
  weights: Matrix[]
}

/** A formula as a device computes it. */
export interface Computation {
  cost: Expression
  changes: Map<Expression, Change>
  /** Whether the slope that δ_f is measured from is taken at the device's value of this argument. */
  follows(argument: Expression): boolean
}

/** A cost as a sum of computations, and an affine map that rounded data adds to its gradient beside them. */
export interface DeviceCost {
  computations: Computation[]
  gradientChange?: Affine
}

export const matrixChange = (exact: Matrix, rounded: Matrix): Matrix => sumOf([rounded, scaleMatrix(exact, -1)])!

const sumOf = (matrices: Matrix[]): Matrix | undefined =>
  matrices.length > 0 ? addBlocks(matrices.map((matrix) => ({ matrix, firstColumn: 0 }))).matrix : undefined

/** Both spreads multiply the same s, so what they share cancels. */
const spreadChange = (exact?: Matrix, rounded?: Matrix): Matrix | undefined =>
  sumOf([rounded, exact && scaleMatrix(exact, -1)].filter((spread) => spread !== undefined))

const affineChange = (exact: Affine, rounded: Affine): Affine => ({
  ...addBlocks([rounded, { ...exact, matrix: scaleMatrix(exact.matrix, -1) }]),
  offset: rounded.offset.map((entry, i) => entry - exact.offset[i]),
  spread: spreadChange(exact.spread, rounded.spread),
  slopeSpread: spreadChange(exact.slopeSpread, rounded.slopeSpread),
})

/** Enters each expression of `exact` with its twin in `rounded`. False if the two differ in more than their numbers. */
function pairUp(exact: Expression, rounded: Expression, pairs: Map<Expression, Expression>): boolean {
  if (pairs.has(exact)) return pairs.get(exact) === rounded
  pairs.set(exact, rounded)
  const isAlike = ({ node: { atom, parameter, args } }: Part, p: number): boolean => {
    const twin = rounded.parts[p].node
    if (twin.atom !== atom || twin.parameter !== parameter || twin.args.length !== args.length) return false
    return args.every((arg, k) => pairUp(arg, twin.args[k], pairs))
  }
  return exact.size === rounded.size && exact.parts.length === rounded.parts.length && exact.parts.every(isAlike)
}

/** The gradient of Σ w·(Ax + b)², which is Σ 2AᵀW(Ax + b). */
function gradientOfSquares(squares: Part[], dimension: number): Affine {
  const offset = new Float64Array(dimension)
  const spreads: Matrix[] = []
  const blocks = squares.map(({ weights, node }) => {
    const { matrix, firstColumn, offset: shift, spread } = node.args[0].affine
    const placed = multiply(matrix, selection(range(firstColumn, firstColumn + matrix.columns), dimension))
    const back = transpose(multiply(diagonal(toDense(weights).values.map((weight) => 2 * weight)), placed))
    addScaled(offset, 1, applyTo(back, shift))
    if (spread) spreads.push(multiply(back, spread))
    return { matrix: multiply(back, matrix), firstColumn }
  })
  return { ...addBlocks([{ matrix: zeros(dimension, 0), firstColumn: 0 }, ...blocks]), offset, spread: sumOf(spreads) }
}

/**
 * Compares a cost with the same from rounded data; null if rounding changed its shape. Squares are compared by their
 * Hessians, since the factors of a quadForm's two matrices need not be alike.
 */
export function withRoundedData(exact: Expression, rounded: Expression, dimension: number): DeviceCost | null {
  const twins = twinArguments(exact, rounded)
  const followed = new Set([...twins].flat())
  const isAffordable = dimension ** 2 <= HESSIAN.entries && dimension * workOf(exact) <= HESSIAN.work
  const isSquare = ({ node: { atom, parameter, args } }: Part): boolean =>
    isAffordable && atom.isSquare?.(parameter) === true && isAffine(args[0]) && !followed.has(args[0])
  const [squares, roundedSquares] = [exact, rounded].map(({ parts }) => parts.filter(isSquare))
  const [rest, roundedRest] = [exact, rounded].map((cost) => ({
    ...cost,
    parts: cost.parts.filter((part) => !isSquare(part)),
  }))
  const pairs = new Map<Expression, Expression>()
  if (!pairUp(rest, roundedRest, pairs) || [...twins].some(([arg, twin]) => pairs.get(arg) !== twin)) return null
  const changes = [...pairs].map(([own, twin]): [Expression, Change] => [
    own,
    {
      affine: affineChange(own.affine, twin.affine),
      weights: own.parts.map(({ weights }, p) => matrixChange(weights, twin.parts[p].weights)),
    },
  ])
  return {
    computations: [
      { cost: rest, changes: new Map(changes), follows: (argument) => twins.has(argument) },
      { cost: { ...constant([0]), parts: roundedSquares }, changes: new Map(), follows: () => false },
    ],
    gradientChange: affineChange(gradientOfSquares(squares, dimension), gradientOfSquares(roundedSquares, dimension)),
  }
}
