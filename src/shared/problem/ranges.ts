import { sum } from 'd3-array'
import { oncePer } from '../base/once'
import type { Intervals } from '../numeric/intervals'
import { magnitudes, times } from '../numeric/intervals'
import type { Affine } from '../formula/expression'
import { multiply, transpose } from '../numeric/arithmetic'
import { forEachInRow, type Matrix } from '../numeric/matrix'
import { rowNorms } from '../numeric/row-norms'
import { spectralNormBound } from '../numeric/spectral'
import { roundoffOf } from '../numeric/tolerances/float64'
import { addScaled, largestMagnitude, norm } from '../numeric/vector'
import type { OuterBounds } from '../sets/feasible-set'

/** A Gram matrix is formed up to so many multiplications. */
const MOST_GRAM_WORK = 1e8

/** All points within `margin` of the outer bounds. */
export interface Region {
  outerBounds: OuterBounds
  margin: number
}

/** At least the size of each entry of V·s, and its length, for every s in [−1, 1]ᵏ. */
export const reachOf = oncePer((spread: Matrix): { entries: Float64Array; length: number } => {
  const entries = new Float64Array(spread.rows)
  for (let i = 0; i < spread.rows; i++) forEachInRow(spread, i, (_, value) => (entries[i] += Math.abs(value)))
  const byEntries = norm(entries)
  if (byEntries === 0 || spread.columns * spread.values.length > MOST_GRAM_WORK) return { entries, length: byEntries }
  // ‖Vs‖² = sᵀVᵀVs, which is at most the sum of the sizes of VᵀV's entries, and at most k‖V‖².
  const byGram = Math.sqrt(sum(multiply(transpose(spread), spread).values, (value) => Math.abs(value)))
  const bySpectrum = Math.sqrt(spread.columns) * spectralNormBound(spread)
  const margin = 1 + roundoffOf(spread.values.length * spread.columns)
  return { entries, length: Math.min(byEntries, byGram || Infinity, bySpectrum) * margin }
})

interface RangeWithin extends Intervals {
  /** Ax + b at the ball's center. */
  atCenter: Float64Array
}

/** Each row's range on the box, on the ball and on the ℓ1 ball; all three hold, so the tightest ends are kept. */
function rangeWithin(outerBounds: OuterBounds, { matrix, firstColumn, offset, spread }: Affine): RangeWithin {
  const { values, columns } = matrix
  const range = { lower: offset.slice(), upper: offset.slice(), atCenter: offset.slice() }
  if (spread) {
    addScaled(range.lower, -1, reachOf(spread).entries)
    addScaled(range.upper, 1, reachOf(spread).entries)
  }
  const lengths = rowNorms(matrix)
  const [starts, indices] = matrix.kind === 'sparse' ? [matrix.starts, matrix.indices] : [null, null]
  for (let i = 0; i < matrix.rows; i++) {
    let [low, high, atCenter, least, most] = [0, 0, 0, 0, 0]
    const from = starts ? starts[i] : i * columns
    for (let k = from, end = starts ? starts[i + 1] : from + columns; k < end; k++) {
      const a = values[k]
      if (a === 0) continue
      const j = firstColumn + (indices ? indices[k] : k - from)
      low += a * (a > 0 ? outerBounds.lower[j] : outerBounds.upper[j])
      high += a * (a > 0 ? outerBounds.upper[j] : outerBounds.lower[j])
      atCenter += a * outerBounds.center[j]
      const mirrored = outerBounds.lower[j] < 0 ? -a : a
      least = Math.min(least, a, mirrored)
      most = Math.max(most, a, mirrored)
    }
    const onBall = times(outerBounds.radius, lengths[i])
    range.atCenter[i] += atCenter
    range.lower[i] += Math.max(low, atCenter - onBall, times(least, outerBounds.norm1))
    range.upper[i] += Math.min(high, atCenter + onBall, times(most, outerBounds.norm1))
  }
  return range
}

const rangesWithin = oncePer((outerBounds: OuterBounds) =>
  oncePer((affine: Affine) => rangeWithin(outerBounds, affine)),
)

export function rangeOn({ outerBounds, margin }: Region, affine: Affine): Intervals {
  const within = rangesWithin(outerBounds)(affine)
  const [lower, upper, lengths] = [within.lower.slice(), within.upper.slice(), rowNorms(affine.matrix)]
  for (let i = 0; i < lengths.length; i++) {
    lower[i] -= times(margin, lengths[i])
    upper[i] += times(margin, lengths[i])
  }
  return { lower, upper }
}

const longestColumn = oncePer((matrix: Matrix): number => {
  const squares = new Float64Array(matrix.columns)
  for (let i = 0; i < matrix.rows; i++) forEachInRow(matrix, i, (j, value) => (squares[j] += value * value))
  return Math.sqrt(largestMagnitude(squares))
})

/** At least ‖Ax + b‖ on the region, given a bound on ‖A‖₂. */
export function normOn(region: Region, affine: Affine, spectralNorm: number): number {
  const { outerBounds, margin } = region
  const { matrix, offset, spread } = affine
  const { atCenter } = rangesWithin(outerBounds)(affine)
  const onBall = norm(atCenter) + times(spectralNorm, outerBounds.radius)
  const onDiamond = outerBounds.norm1 < Infinity ? norm(offset) + outerBounds.norm1 * longestColumn(matrix) : Infinity
  const further = times(spectralNorm, margin) + (spread ? reachOf(spread).length : 0)
  return Math.min(norm(magnitudes(rangeOn(region, affine))), Math.min(onBall, onDiamond) + further)
}
