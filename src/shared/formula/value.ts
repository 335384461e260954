import { transpose } from '../numeric/arithmetic'
import { toDense, type Matrix } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { countOf } from '../base/text'
import { broadcast, constant, isConstant } from './algebra'
import type { Expression } from './expression'

/** A scalar is a vector of one entry. */
export interface VectorValue {
  expression: Expression
  isRow: boolean
}

/** What a piece of a formula stands for. Matrices are always data. */
export type Value = VectorValue | Matrix

export const isMatrix = (value: Value): value is Matrix => 'kind' in value

export const vector = (expression: Expression, isRow = false): VectorValue => ({
  expression,
  isRow: isRow && expression.size > 1,
})

export const scalar = (number: number): VectorValue => vector(constant([number]))

/** The number that a value is, if it is a constant scalar. */
export function numberOf(value: Value): number | undefined {
  if (isMatrix(value)) return value.rows * value.columns === 1 ? toDense(value).values[0] : undefined
  const { expression } = value
  return expression.size === 1 && isConstant(expression) ? expression.affine.offset[0] : undefined
}

export function describeShape(value: Value): string {
  if (isMatrix(value)) return `a ${value.rows}×${value.columns} matrix`
  const { size } = value.expression
  return size === 1 ? 'a scalar' : `a ${value.isRow ? 'row' : 'vector'} of ${countOf(size, 'entry', 'entries')}`
}

/** A matrix of one row or column serves as a vector. */
export function asVector(value: Value): VectorValue {
  if (!isMatrix(value)) return value
  if (value.rows > 1 && value.columns > 1) throw new Refusal(`A vector is needed here, not ${describeShape(value)}.`)
  return vector(constant(toDense(value).values), value.columns > 1)
}

export const transposeValue = (value: Value): Value =>
  isMatrix(value) ? transpose(value) : vector(value.expression, !value.isRow)

/** Operands that go together entry by entry, with scalars repeated. */
export function aligned(values: Value[]): { expressions: Expression[]; isRow: boolean } {
  const vectors = values.map(asVector)
  const long = vectors.filter(({ expression }) => expression.size > 1)
  const [first = vectors[0]] = long
  const odd = long.find(({ expression, isRow }) => expression.size !== first.expression.size || isRow !== first.isRow)
  if (odd) {
    const hint = odd.expression.size === first.expression.size ? " Transpose one of them with '." : ''
    throw new Refusal(`The sizes do not match: ${describeShape(first)} and ${describeShape(odd)}.${hint}`)
  }
  return {
    expressions: vectors.map(({ expression }) => broadcast(expression, first.expression.size)),
    isRow: first.isRow,
  }
}
