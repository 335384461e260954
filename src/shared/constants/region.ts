import type { Intervals } from '../atoms/atom'
import { magnitudes, times } from '../atoms/intervals'
import type { Affine } from '../formula/expression'
import { applyTo } from '../linalg/arithmetic'
import { forEachInRow, rowValues, type Matrix } from '../linalg/matrix'
import { addScaled, largestMagnitude, norm } from '../linalg/vector'
import type { Hull } from '../sets/feasible-set'

/** All points within `margin` of a hull. */
export interface Region {
  hull: Hull
  margin: number
}

export const pointHull = (point: Float64Array): Hull => ({
  lower: point,
  upper: point,
  center: point,
  radius: 0,
  norm1: Infinity,
})

/** The margin is a hair wider than asked, so that float64's rounding takes no iterate out of the region. */
export function around(hull: Hull, margin: number): Region {
  const size = norm(hull.center) + (Number.isFinite(hull.radius) ? hull.radius : 0)
  return { hull, margin: margin + 1e-12 * (size + margin) }
}

const knownRowNorms = new WeakMap<Matrix, Float64Array>()

export function rowNorms(matrix: Matrix): Float64Array {
  if (!knownRowNorms.has(matrix))
    knownRowNorms.set(
      matrix,
      new Float64Array(matrix.rows).map((_, i) => norm(rowValues(matrix, i))),
    )
  return knownRowNorms.get(matrix)!
}

/** Each row's range on the box, on the ball and on the ℓ1 ball; all three hold, so the tightest ends are kept. */
function rangeOnHull(hull: Hull, { matrix, firstColumn, offset }: Affine): Intervals {
  const { values, columns } = matrix
  const range = { lower: offset.slice(), upper: offset.slice() }
  const lengths = rowNorms(matrix)
  const [starts, indices] = matrix.kind === 'sparse' ? [matrix.starts, matrix.indices] : [null, null]
  for (let i = 0; i < matrix.rows; i++) {
    let [low, high, atCenter, least, most] = [0, 0, 0, 0, 0]
    const from = starts ? starts[i] : i * columns
    for (let k = from, end = starts ? starts[i + 1] : from + columns; k < end; k++) {
      const a = values[k]
      if (a === 0) continue
      const j = firstColumn + (indices ? indices[k] : k - from)
      low += a * (a > 0 ? hull.lower[j] : hull.upper[j])
      high += a * (a > 0 ? hull.upper[j] : hull.lower[j])
      atCenter += a * hull.center[j]
      const mirrored = hull.lower[j] < 0 ? -a : a
      least = Math.min(least, a, mirrored)
      most = Math.max(most, a, mirrored)
    }
    const spread = times(hull.radius, lengths[i])
    range.lower[i] += Math.max(low, atCenter - spread, times(least, hull.norm1))
    range.upper[i] += Math.min(high, atCenter + spread, times(most, hull.norm1))
  }
  return range
}

const knownRanges = new WeakMap<Hull, WeakMap<Affine, Intervals>>()

export function rangeOn({ hull, margin }: Region, affine: Affine): Intervals {
  if (!knownRanges.has(hull)) knownRanges.set(hull, new WeakMap())
  const known = knownRanges.get(hull)!
  if (!known.has(affine)) known.set(affine, rangeOnHull(hull, affine))
  const { lower, upper } = known.get(affine)!
  const lengths = rowNorms(affine.matrix)
  return {
    lower: lower.map((value, i) => value - times(margin, lengths[i])),
    upper: upper.map((value, i) => value + times(margin, lengths[i])),
  }
}

function longestColumn(matrix: Matrix): number {
  const squares = new Float64Array(matrix.columns)
  for (let i = 0; i < matrix.rows; i++) forEachInRow(matrix, i, (j, value) => (squares[j] += value * value))
  return Math.sqrt(largestMagnitude(squares))
}

/** At least ‖Ax + b‖ on the region, given a bound on ‖A‖₂. */
export function normOn(region: Region, affine: Affine, spectralNorm: number): number {
  const { hull, margin } = region
  const { matrix, firstColumn, offset } = affine
  const atCenter = applyTo(matrix, hull.center.subarray(firstColumn))
  addScaled(atCenter, 1, offset)
  const onBall = norm(atCenter) + times(spectralNorm, hull.radius)
  const onDiamond = hull.norm1 < Infinity ? norm(offset) + hull.norm1 * longestColumn(matrix) : Infinity
  return Math.min(norm(magnitudes(rangeOn(region, affine))), Math.min(onBall, onDiamond) + times(spectralNorm, margin))
}

/** At least ‖z‖ for every z in the hull. */
export const outerRadius = (hull: Hull): number =>
  Math.min(norm(magnitudes(hull)), norm(hull.center) + hull.radius, hull.norm1)
