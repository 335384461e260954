import type { Box, Form } from '../../conic/program'
import type { Expression } from '../../formula/expression'
import { isOpenBox } from '../outer-bounds'
import { entryOf, expressionOf, type Scalar } from './scalar'

/** lower ≤ Σ values[k] · x[columns[k]] ≤ upper. The columns ascend, and the largest value has size 1. */
export interface Row {
  columns: Int32Array
  values: Float64Array
  lower: number
  upper: number
}

/** g ≤ 0 for a convex g that is not affine. Its variable k is x[columns[k]]. */
export interface NonlinearConstraint {
  columns: Int32Array
  expression: Expression
}

/** Constraints with their spelling taken away: limits on single variables, linear rows, and what is left. */
export interface Conditions extends Box {
  dimension: number
  rows: Row[]
  nonlinear: NonlinearConstraint[]
}

export const isEquality = (row: Row): boolean => row.lower === row.upper

/** The conditions of a nonlinear constraint alone, in its own variables. */
export function constraintAlone({ columns, expression }: NonlinearConstraint, box: Box): Conditions {
  return { ...box, dimension: columns.length, rows: [], nonlinear: [{ columns: columns.map((_, k) => k), expression }] }
}

/** The only row, if it has every variable and there is no nonlinear constraint. */
export function onlyRow({ dimension, rows, nonlinear }: Conditions): Row | null {
  return rows.length === 1 && nonlinear.length === 0 && rows[0].columns.length === dimension ? rows[0] : null
}

/** The only nonlinear constraint's g, if there is nothing else. */
export function onlyNonlinear(conditions: Conditions): Scalar | null {
  const { dimension, rows, nonlinear } = conditions
  const isAlone = nonlinear.length === 1 && rows.length === 0 && nonlinear[0].columns.length === dimension
  return isAlone && isOpenBox(conditions) ? entryOf(nonlinear[0].expression, 0) : null
}

/** The limits of one variable, as a row. */
export const limitRow = ({ lower, upper }: Box, j: number): Row => ({
  columns: Int32Array.of(j),
  values: Float64Array.of(1),
  lower: lower[j],
  upper: upper[j],
})

/** The least and the greatest value of each term of a row over a box. */
export const termsOn = ({ lower, upper }: Box, { columns, values }: Row): Float64Array[] =>
  [1, -1].map((side) => values.map((a, k) => a * (side * a > 0 ? lower : upper)[columns[k]]))

/** The nonlinear constraint's g in all the variables. */
export const fullExpression = ({ columns, expression }: NonlinearConstraint, dimension: number): Expression =>
  expressionOf([entryOf(expression, 0)], dimension, (k) => columns[k])

/** lower ≤ the linear part of a form ≤ upper */
export const rowOf = ({ indices, coefficients }: Form, lower: number, upper: number): Row => ({
  columns: Int32Array.from(indices),
  values: Float64Array.from(coefficients),
  lower,
  upper,
})
