import { columnSums, rowSums } from '@shared/conic/sums'
import { OPTIMUM_ACCURACY, RAY_ACCURACY, RAY_NOISE_LEVELS } from '@shared/numeric/tolerances/solvers'
import { dot, largestMagnitude } from '@shared/numeric/vector'
import { inCones, inDualCones } from './membership'
import type { Claim, StandardForm } from './standard-form'

/** In a scaled program, a sum whose terms are smaller than this is judged as if they were this large. */
export const SMALLEST_SCALE = 0.1

/** Checks a solver's evidence against the scaled program. For `unbounded` that leaves open whether it is feasible. */
export function isSupported(form: StandardForm, claim: Claim): boolean {
  switch (claim.status) {
    case 'optimal':
      return isOptimal(form, claim.point, claim.multipliers)
    case 'infeasible':
      return RAY_NOISE_LEVELS.some((level) => provesInfeasible(form, withoutNoise(claim.multipliers, level)))
    case 'unbounded':
      return RAY_NOISE_LEVELS.some((level) => descendsForever(form, withoutNoise(claim.ray, level)))
  }
}

/** The point is feasible, and the Lagrangian's slope and the complementarity leave no room for a lower value. */
function isOptimal(form: StandardForm, point: Float64Array, multipliers: Float64Array): boolean {
  const rows = rowSums(form.matrix, point)
  const slacks = form.limits.map((limit, i) => limit - rows.values[i])
  const allowances = rows.magnitudes.map(
    (size, i) => OPTIMUM_ACCURACY * (size + Math.abs(form.limits[i]) + SMALLEST_SCALE),
  )
  if (!inCones(form, slacks, allowances)) return false

  const columns = columnSums(form.matrix, multipliers)
  let gap = Math.abs(dot(multipliers, slacks))
  let scale = SMALLEST_SCALE
  point.forEach((value, j) => {
    const curvature = 2 * form.squares[j] * value
    const slope = form.cost[j] + curvature + columns.values[j]
    const size = Math.abs(form.cost[j]) + Math.abs(curvature) + columns.magnitudes[j]
    const room = Math.abs(value - (slope > 0 ? form.lower[j] : form.upper[j]))
    const isFlat = Math.abs(slope) <= OPTIMUM_ACCURACY * (size + SMALLEST_SCALE)
    gap += Math.abs(slope) * (isFlat ? Math.min(room, Math.abs(value)) : room)
    scale += Math.abs(form.cost[j] * value) + form.squares[j] * value * value
  })
  return gap <= OPTIMUM_ACCURACY * scale && scale < Infinity
}

/** Farkas: the rows add up to an inequality that no point of the box satisfies. */
function provesInfeasible(form: StandardForm, multipliers: Float64Array): boolean {
  if (!inDualCones(form, multipliers, RAY_ACCURACY)) return false
  const columns = columnSums(form.matrix, multipliers)
  const terms = Array.from(multipliers, (multiplier, i) => multiplier * form.limits[i])
  columns.values.forEach((slope, j) => {
    const bound = slope > 0 ? form.lower[j] : form.upper[j]
    const cancels = Math.abs(slope) <= RAY_ACCURACY * columns.magnitudes[j]
    if (!cancels) terms.push(-slope * bound)
  })
  return isClearlyNegative(terms)
}

/** Along the ray no constraint is ever met and the cost falls linearly. */
function descendsForever(form: StandardForm, ray: Float64Array): boolean {
  const isOpen = (step: number, j: number): boolean =>
    step === 0 || (form.squares[j] === 0 && !Number.isFinite(step > 0 ? form.upper[j] : form.lower[j]))
  if (!ray.every(isOpen)) return false
  const rows = rowSums(form.matrix, ray)
  const slacks = rows.values.map((value) => -value)
  const allowances = rows.magnitudes.map((size) => RAY_ACCURACY * size)
  return inCones(form, slacks, allowances) && isClearlyNegative(Array.from(ray, (step, j) => step * form.cost[j]))
}

function isClearlyNegative(terms: number[]): boolean {
  return terms.reduce((sum, term) => sum + term + RAY_ACCURACY * Math.abs(term), 0) < 0
}

function withoutNoise(ray: Float64Array, level: number): Float64Array {
  const noise = level * largestMagnitude(ray)
  return ray.map((value) => (Math.abs(value) <= noise ? 0 : value))
}
