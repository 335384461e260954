import { balance, columnFactorsOf, type Balance } from '@shared/conic/balance'
import { lowerMedian, powerOfTwo, typicalLimit } from '@shared/conic/sizes'
import { forEachInRow } from '@shared/numeric/matrix'
import { largestMagnitude } from '@shared/numeric/vector'
import { withEvenPowerCones } from './power-cones'
import type { StandardForm } from './standard-form'

/** The original variables are `units` times those of `form`, entry by entry. */
export interface ScaledForm {
  form: StandardForm
  units: Float64Array
}

const EQUILIBRATION_PASSES = 8
/** The largest scaled cost, when the costs are too far apart for the typical one to be 1. */
const LARGEST_COST = 1e6

/** Numbers within this factor of 1 need no new units. */
const MODERATE = 32

function isModerate({ matrix, limits, lower, upper }: StandardForm): boolean {
  return [matrix.values, limits, lower, upper].every((numbers) => {
    const sizes = numbers.filter((value) => value !== 0 && Number.isFinite(value)).map(Math.abs)
    const odd = sizes.filter((size) => size > MODERATE || size < 1 / MODERATE)
    return odd.length <= 0.1 * sizes.length
  })
}

/**
 * The scalings to try, in order. Balancing finds good units for most programs, but nested power cones leave it room to
 * drift far from them. So a program with such cones is first tried in its own units, if they look sound.
 */
export function* scalingsOf(original: StandardForm): Generator<ScaledForm> {
  const { rows, columns } = original.matrix
  if (original.cones.some(({ kind }) => kind === 'power') && isModerate(original))
    yield scaleForm(original, { rowLogs: new Float64Array(rows), columnLogs: new Float64Array(columns + 1) })
  yield scaleForm(original, balance(original))
}

/**
 * Solvers' tolerances are absolute, so the matrix, the limits and the objective are each brought near 1. Every factor
 * is a power of two, which rounds nothing.
 */
function scaleForm(original: StandardForm, balanced: Balance): ScaledForm {
  const form = withEvenPowerCones(original, balanced.rowLogs)
  const columnFactors = columnFactorsOf(form.matrix, balanced)
  const rowFactors = equilibrate(form, columnFactors)
  const size = typicalSize(form, rowFactors, columnFactors)
  const used = new Set(form.matrix.indices)
  const isIdle = (j: number): boolean => form.lower[j] === form.upper[j] && !used.has(j)
  const units = columnFactors.map((factor, j) => (isIdle(j) ? powerOfTwo(Math.abs(form.lower[j])) : factor * size))

  const { starts, indices } = form.matrix
  const values = form.matrix.values.slice()
  for (let i = 0; i < form.matrix.rows; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) values[k] *= rowFactors[i] * columnFactors[indices[k]]

  const cost = form.cost.map((value, j) => value * units[j])
  const squares = form.squares.map((value, j) => value * units[j] * units[j])
  const weights = cost.map((value, j) => Math.max(Math.abs(value), squares[j]))
  const costUnit = powerOfTwo(Math.max(lowerMedian(weights), largestMagnitude(weights) / LARGEST_COST))

  const scaled = {
    ...form,
    matrix: { ...form.matrix, values },
    limits: form.limits.map((limit, i) => (limit * rowFactors[i]) / size),
    lower: form.lower.map((bound, j) => bound / units[j]),
    upper: form.upper.map((bound, j) => bound / units[j]),
    cost: cost.map((value) => value / costUnit),
    squares: squares.map((value) => value / costUnit),
  }
  return { form: scaled, units }
}

/** Ruiz's iteration, rows first. It adjusts the column factors, and returns the rows'; those of a cone share one. */
function equilibrate({ matrix, cones, limits }: StandardForm, columnFactors: Float64Array): Float64Array {
  const rowFactors = new Float64Array(matrix.rows).fill(1)
  for (let pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
    const rowSizes = new Float64Array(matrix.rows)
    const columnSizes = new Float64Array(matrix.columns)
    for (let i = 0; i < matrix.rows; i++)
      forEachInRow(matrix, i, (j, value) => {
        const entry = Math.abs(value) * rowFactors[i] * columnFactors[j]
        rowSizes[i] = Math.max(rowSizes[i], entry)
        columnSizes[j] = Math.max(columnSizes[j], entry)
      })
    for (const { first, size } of cones)
      rowSizes.fill(largestMagnitude(rowSizes.subarray(first, first + size)), first, first + size)

    if (pass === 0) {
      rowSizes.forEach((size, i) => (rowFactors[i] /= powerOfTwo(size || Math.abs(limits[i]))))
      continue
    }
    rowSizes.forEach((size, i) => (rowFactors[i] /= powerOfTwo(Math.sqrt(size))))
    columnSizes.forEach((size, j) => (columnFactors[j] /= powerOfTwo(Math.sqrt(size))))
  }
  return rowFactors
}

/** A guess at the size of the solution. Bounds count only where they are smaller, since many stand for "no bound". */
function typicalSize(form: StandardForm, rowFactors: Float64Array, columnFactors: Float64Array): number {
  const ofLimits = typicalLimit(form.limits.map((limit, i) => limit * rowFactors[i]))
  const reach = columnFactors.map((factor, j) => Math.max(-form.lower[j], form.upper[j]) / factor)
  const ofSquares = lowerMedian(columnFactors.map((factor, j) => form.cost[j] / (form.squares[j] * factor)))
  const ofBounds = typicalLimit(
    [...form.lower, ...form.upper].map((bound, k) => bound / columnFactors[k % reach.length]),
  )
  const guess = ofLimits || ofSquares || ofBounds
  return powerOfTwo(Math.min(guess, largestMagnitude(reach) || guess))
}
