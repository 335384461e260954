import { rowSums } from '@shared/conic/sums'
import { REFINED_ROW } from '@shared/numeric/tolerances/solvers'
import { SMALLEST_SCALE } from './evidence'
import type { StandardForm } from './standard-form'

/**
 * The program for the correction to a point that misses a row by more than rounding; null if it misses none. What was
 * small beside a large offset is then balanced afresh (Gleixner, Steffy and Wolter, 2016). The inequalities give way by
 * their rounding, so that this alone empties no set.
 */
export function correctionProgram(form: StandardForm, point: Float64Array): StandardForm | null {
  const { values, magnitudes } = rowSums(form.matrix, point)
  const allowances = magnitudes.map((size) => REFINED_ROW * (size + SMALLEST_SCALE))
  const slacks = form.limits.map((limit, i) => limit - values[i])
  const isEquality = (i: number): boolean => i < form.equalities
  if (slacks.every((slack, i) => (isEquality(i) ? Math.abs(slack) : -slack) <= allowances[i])) return null
  return {
    ...form,
    limits: slacks.map(
      (slack, i) =>
        (Math.abs(slack) <= allowances[i] / 4 ? 0 : slack) + (isEquality(i) ? 0 : (REFINED_ROW * magnitudes[i]) / 4),
    ),
    lower: form.lower.map((low, j) => low - point[j]),
    upper: form.upper.map((high, j) => high - point[j]),
    cost: form.cost.map((value, j) => value + 2 * form.squares[j] * point[j]),
  }
}
