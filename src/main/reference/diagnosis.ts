import { forEachInRow, SparseBuilder } from '@shared/numeric/matrix'
import type { StandardForm } from './standard-form'

// Programs whose optima are the evidence that another program has none.

export function withoutObjective(form: StandardForm): StandardForm {
  const none = new Float64Array(form.cost.length)
  return { ...form, cost: none, squares: none }
}

/** Lets each row give way, at the cost of a square. If the rows conflict, the optimal multipliers show how. */
export function elasticProgram(form: StandardForm): StandardForm {
  const { rows, columns } = form.matrix
  const builder = new SparseBuilder(columns + rows)
  for (let i = 0; i < rows; i++) {
    forEachInRow(form.matrix, i, (j, value) => builder.add(j, value))
    builder.add(columns + i, 1)
    builder.endRow()
  }
  const extended = (values: Float64Array, added: number): Float64Array => {
    const longer = new Float64Array(columns + rows).fill(added)
    longer.set(values)
    return longer
  }
  const { cost, squares } = withoutObjective(form)
  return {
    ...form,
    matrix: builder.build(),
    cost: extended(cost, 0),
    squares: extended(squares, 1),
    lower: extended(form.lower, -Infinity),
    upper: extended(form.upper, Infinity),
  }
}

/** Seeks the steepest direction in the unit cube that never leaves the feasible set and changes no square. */
export function recessionProgram(form: StandardForm): StandardForm {
  const reach = (bound: number, j: number): number =>
    Number.isFinite(bound) || form.squares[j] > 0 ? 0 : Math.sign(bound)
  return {
    ...form,
    squares: new Float64Array(form.squares.length),
    limits: new Float64Array(form.limits.length),
    lower: form.lower.map(reach),
    upper: form.upper.map(reach),
  }
}
