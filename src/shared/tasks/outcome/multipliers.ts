import { isAffine } from '../../formula/algebra'
import type { CompiledPlayer } from '../../formula/compile'
import { forEachInRow } from '../../numeric/matrix'
import { BINDING } from '../../numeric/tolerances/answers'
import { linkVariables } from '../../sets/conditions/groups'
import type { Accuracy } from './accuracy'

/** For each variable, whether something but linear constraints pulls on it. Only of a linear program is that ever denied. */
function pulledVariables({ cost, constraints, dimension }: CompiledPlayer): Uint8Array {
  const pulled = new Uint8Array(dimension)
  if (!cost || !isAffine(cost) || !constraints.every(({ expression }) => isAffine(expression))) return pulled.fill(1)
  forEachInRow(cost.affine.matrix, 0, (j, value) => (pulled[cost.affine.firstColumn + j] = Number(value !== 0)))
  return pulled
}

/**
 * The multipliers with their errors. In ∇f + Aᵀλ = 0, column j is known to its slope's error and a share of (|A|ᵀ|λ|)_j,
 * and λ_i is read from the column that gives it best. So multipliers that share no variable have no bearing on each
 * other. A multiplier becomes 0 if its row cannot bind, or if no chain of columns in which it counts leads to the cost:
 * then it is the rounding of terms that cancel.
 */
export function settledMultipliers(
  player: CompiledPlayer,
  multipliers: Float64Array[],
  mayBind: Uint8Array[],
  { slopes, isExact }: Accuracy,
): { values: Float64Array; errors: Float64Array }[] {
  const { constraints, dimension } = player
  const isLinear = constraints.map(({ expression }) => isAffine(expression))
  const forEachTerm = (k: number, i: number, visit: (j: number, size: number) => void): void => {
    const { matrix, firstColumn } = constraints[k].expression.affine
    if (isLinear[k]) forEachInRow(matrix, i, (j, value) => value !== 0 && visit(firstColumn + j, Math.abs(value)))
  }
  const values = multipliers.map((own, k) => own.map((value, i) => (mayBind[k][i] ? value : 0)))
  const roundings = new Float64Array(dimension)
  const rows: { k: number; i: number; columns: number[] }[] = []
  values.forEach((own, k) => own.forEach((value, i) => value !== 0 && isLinear[k] && rows.push({ k, i, columns: [] })))
  for (const { k, i } of rows) forEachTerm(k, i, (j, size) => (roundings[j] += BINDING * size * Math.abs(values[k][i])))
  for (const { k, i, columns } of rows)
    forEachTerm(k, i, (j, size) => size * Math.abs(values[k][i]) > roundings[j] && columns.push(j))

  const leaders = linkVariables({ dimension, rows, nonlinear: [] })
  const isPulled = new Uint8Array(dimension)
  pulledVariables(player).forEach((pull, j) => pull && leaders[j] >= 0 && (isPulled[leaders[j]] = 1))
  for (const { k, i, columns } of rows) if (columns.length === 0 || !isPulled[leaders[columns[0]]]) values[k][i] = 0

  const errorOf = (k: number, i: number, value: number): number => {
    if (!mayBind[k][i] || (value === 0 && isExact)) return 0
    let error = isLinear[k] ? Infinity : (BINDING + slopes.share) * Math.abs(value)
    forEachTerm(k, i, (j, size) => (error = Math.min(error, (roundings[j] + slopes.errors[j]) / size)))
    return error
  }
  return values.map((own, k) => ({ values: own, errors: own.map((value, i) => errorOf(k, i, value)) }))
}
