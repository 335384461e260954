// A solver stops near the optimum, and Newton's method on the active constraints reaches it to rounding. The steps are
// those of the proximal method of multipliers (Rockafellar 1976), with an exact line search on its augmented Lagrangian.
// So dependent constraints and flat directions do no harm, and a wrong guess of what is active is put right.
import { applyTo, applyTransposed, transpose } from '../numeric/arithmetic'
import { NEWTON_REGULARISATION, REFINED, SCALED_ZERO, SIGN_NOISE } from '../numeric/tolerances/solvers'
import { dot, greatest, largestMagnitude } from '../numeric/vector'
import { apexesOf, Conditions } from './conditions'
import { dualMargin } from './cone-boundary'
import { NewtonSystem } from './kkt'
import type { PrimalDual, StandardForm } from './program'
import { clamped, reducedCosts, withBoundsAsRows } from './standard-form'
import { rowSums } from './sums'

const MOST_STEPS = 150
/** The method ends after so many full steps in a row that do not halve the residual. */
const PATIENCE = 4
/** Along a flat direction a step may be stretched by up to this factor. */
const LONGEST = 2 ** 20

export interface Refined extends PrimalDual {
  /** The largest miss of the conditions for an optimum, each as a share of its terms. */
  residual: number
  /** The size of the Newton step that is left in each variable: an estimate of its error. */
  errors: Float64Array
}

function advance(values: Float64Array, step: Float64Array, length = 1): void {
  for (let k = 0; k < step.length; k++) {
    values[k] += length * step[k]
    if (Math.abs(values[k]) <= SCALED_ZERO) values[k] = 0
  }
}

/** An entry that is only noise away from a bound at 0 is put there. A row of such entries could never be met to its own terms. */
const onBounds = (point: Float64Array, { lower, upper }: StandardForm): Float64Array =>
  point.map((value, j) => (Math.abs(value) <= SIGN_NOISE && (lower[j] === 0 || upper[j] === 0) ? 0 : value))

/**
 * The t that minimises the augmented Lagrangian along a step. Its derivative is piecewise linear: it starts from `slope`
 * and `curvature`, and an inequality adds to it while its multiplier would be positive.
 */
function bestLength(
  { kinds, slacks, sizes, multipliers }: Conditions,
  changes: Float64Array,
  slope: number,
  curvature: number,
  softness: number,
): number {
  const kinks: { at: number; rise: number }[] = []
  changes.forEach((change, i) => {
    if (change === 0) return
    const rise = change ** 2 * (kinds[i] === 'bend' ? sizes[i] : 1 / softness)
    const room = slacks[i] - softness * multipliers[i]
    const isHeld = kinds[i] !== 'inequality' || room < 0 || (room === 0 && change > 0)
    slope -= change * (isHeld ? slacks[i] / softness : multipliers[i])
    if (isHeld) curvature += rise
    if (kinds[i] === 'inequality' && room / change > 0 && room / change < LONGEST)
      kinks.push({ at: room / change, rise: isHeld ? -rise : rise })
  })
  let t = 0
  for (const { at, rise } of kinks.sort((a, b) => a.at - b.at)) {
    if (slope + curvature * (at - t) >= 0) break
    slope += curvature * (at - t)
    curvature = Math.max(curvature + rise, 0)
    t = at
  }
  return slope < 0 ? Math.min(t - slope / curvature, LONGEST) : t
}

/** The best point of Newton's method from a solver's answer to a scaled program; null if it could take no step. */
export function refine(boxed: StandardForm, start: PrimalDual, isVertex: boolean, mostWork: number): Refined | null {
  const { form, multipliersFor, rowsOf } = withBoundsAsRows(boxed)
  const point = clamped(start.point, boxed)
  let z = multipliersFor(start)
  const [atApex, system] = [apexesOf(form, { point, multipliers: z }), new NewtonSystem(form, mostWork)]
  const byColumn = transpose(form.matrix)
  let best: Refined | null = null
  // A large regularisation holds whatever has a multiplier and little slack, and lets many constraints change in one step.
  let softness = NEWTON_REGULARISATION[isVertex ? 'last' : 'first']
  let floor = NEWTON_REGULARISATION.last
  for (let count = 0, idle = 0, wasFull = true; count < MOST_STEPS && idle < PATIENCE; count++) {
    const conditions = new Conditions(form, { point, multipliers: z }, atApex)
    const { kinds, slacks, sizes, matrix, multipliers: z0 } = conditions
    const noise = sizes.map((size) => SIGN_NOISE * (1 + size))
    const softnesses = new Float64Array(kinds.length).map((_, i) => {
      if (kinds[i] === 'bend') return Math.max(1 / sizes[i], NEWTON_REGULARISATION.last)
      const isPressed = z0[i] > 0 || (isVertex && count === 0)
      return kinds[i] === 'equality' || slacks[i] <= softness * z0[i] + (isPressed ? noise[i] : 0) ? softness : Infinity
    })
    const weights = softnesses.map((soft, i) => (soft < Infinity ? z0[i] : 0))
    const multipliers = applyTransposed(matrix, weights)
    const [slopes, pulls] = [reducedCosts(form, { point, multipliers }), rowSums(byColumn, multipliers).magnitudes]
    const misses = softnesses.map((soft, i) => (soft < Infinity ? slacks[i] : 0))
    const residual = Math.max(
      largestMagnitude(slopes.map((slope, j) => slope / (1 + pulls[j]))),
      largestMagnitude(misses.map((miss, i) => (kinds[i] === 'bend' ? 0 : miss / (1 + sizes[i])))),
      greatest(Float64Array.from(form.cones, (cone, k) => (atApex[k] ? -dualMargin(cone, multipliers) || 0 : 0))),
    )
    const step = residual < Infinity && system.solve(matrix, softnesses, softness, slopes, misses)
    if (!step) break
    const { move, shifts } = step
    // The factor has no pivoting, so its rounding grows like 1/softness². Where that swamps a step, the floor is raised.
    if (!step.isStable) {
      floor = softness *= NEWTON_REGULARISATION.rise
      continue
    }
    if (wasFull) idle = best && residual > best.residual / 2 && softness === floor ? idle + 1 : 0
    if (!best || residual <= Math.max(best.residual, Number.EPSILON))
      best = { point: point.slice(), multipliers, residual, errors: move.map(Math.abs) }
    const isStill = move.every((change, j) => Math.abs(change) <= Number.EPSILON * Math.abs(point[j]))
    if (residual <= REFINED && (idle > 0 || isStill)) break

    const changes = applyTo(matrix, applyTo(form.matrix, move))
    const keepsSide = (i: number): boolean =>
      softnesses[i] < Infinity
        ? weights[i] + shifts[i] >= -noise[i] / softness
        : slacks[i] - changes[i] >= softness * z0[i] - noise[i]
    wasFull = kinds.every((kind, i) => kind !== 'inequality' || keepsSide(i))
    let length = 1
    if (!wasFull || (idle > 0 && residual > REFINED)) {
      const pulled = applyTransposed(matrix, new Float64Array(z0))
      const slope = dot(reducedCosts(form, { point, multipliers: pulled }), move)
      const proximal = wasFull ? 0 : softness
      const curvature = move.reduce((sum, change, j) => sum + (2 * form.squares[j] + proximal) * change ** 2, 0)
      length = Math.max(Number(wasFull), bestLength(conditions, changes, slope, curvature, softness))
    }
    advance(point, move, length)
    if (!wasFull) continue
    advance(weights, shifts)
    z = applyTransposed(matrix, weights)
    softness = Math.max(softness * NEWTON_REGULARISATION.fall, floor)
  }
  return best && { ...best, point: clamped(onBounds(best.point, boxed), boxed), multipliers: rowsOf(best.multipliers) }
}
