import { multiply, selection, transpose } from '../numeric/arithmetic'
import { Refusal } from '../base/refusal'
import { formatCount, formatNumber } from '../base/text'
import { NO_MATRIX_VARIABLES } from '../experiment/schema'
import { isConstant, selectEntries } from './algebra'
import { asVector, describeShape, isMatrix, vector, type Value } from './value'

/** Gives the entries, counted from 0, that a subscript picks out of `length`. */
export type Subscript = (length: number) => Int32Array

/** The user's indices, checked and counted from 0. */
export function entriesOf(value: Value, length: number): Int32Array {
  const { expression } = asVector(value)
  if (!isConstant(expression)) throw new Refusal('An index must be a number, not an expression in the variables.')
  return Int32Array.from(expression.affine.offset, (index) => {
    if (!Number.isInteger(index)) throw new Refusal(`An index must be a whole number, not ${formatNumber(index)}.`)
    if (index < 1) throw new Refusal(`The index is ${formatNumber(index)}, but indices start from 1.`)
    if (index > length)
      throw new Refusal(`The index is ${formatNumber(index)}, but the last is ${formatCount(length)}.`)
    return index - 1
  })
}

export function entriesBetween(first: Int32Array, last: Int32Array): Int32Array {
  if (first.length > 1 || last.length > 1) throw new Refusal('Each end of a range must be one number.')
  if (first[0] > last[0]) throw new Refusal(`The range ${first[0] + 1}:${last[0] + 1} has no entries.`)
  return new Int32Array(last[0] - first[0] + 1).map((_, i) => first[0] + i)
}

/** As in Julia, one row or one column of a matrix is a plain vector. */
export function indexValue(value: Value, subscripts: Subscript[]): Value {
  if (subscripts.length === 2 && isMatrix(value)) {
    const rows = selection(subscripts[0](value.rows), value.rows)
    const columns = selection(subscripts[1](value.columns), value.columns)
    const part = multiply(multiply(rows, value), transpose(columns))
    return part.rows > 1 && part.columns > 1 ? part : vector(asVector(part).expression)
  }
  if (subscripts.length > 1 && !isMatrix(value) && !isConstant(value.expression))
    throw new Refusal(`This is ${describeShape(value)}, which takes one index. ${NO_MATRIX_VARIABLES}`)
  if (subscripts.length > 1 || (isMatrix(value) && value.rows > 1 && value.columns > 1))
    throw new Refusal(`This is ${describeShape(value)}, which takes ${isMatrix(value) ? 'two indices' : 'one index'}.`)
  const { expression, isRow } = asVector(value)
  return vector(selectEntries(expression, subscripts[0](expression.size)), isRow)
}
