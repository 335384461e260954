import { oncePer } from '../base/once'
import type { Intervals } from '../numeric/intervals'
import { magnitudes, times } from '../numeric/intervals'
import type { Affine } from '../formula/expression'
import { applyTo } from '../numeric/arithmetic'
import { forEachInRow, type Matrix } from '../numeric/matrix'
import { rowNorms } from '../numeric/row-norms'
import { addScaled, largestMagnitude, norm } from '../numeric/vector'
import type { OuterBounds } from '../sets/feasible-set'

/** All points within `margin` of the outer bounds. */
export interface Region {
  outerBounds: OuterBounds
  margin: number
}

/** Each row's range on the box, on the ball and on the ℓ1 ball; all three hold, so the tightest ends are kept. */
function rangeWithin(outerBounds: OuterBounds, { matrix, firstColumn, offset }: Affine): Intervals {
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
      low += a * (a > 0 ? outerBounds.lower[j] : outerBounds.upper[j])
      high += a * (a > 0 ? outerBounds.upper[j] : outerBounds.lower[j])
      atCenter += a * outerBounds.center[j]
      const mirrored = outerBounds.lower[j] < 0 ? -a : a
      least = Math.min(least, a, mirrored)
      most = Math.max(most, a, mirrored)
    }
    const spread = times(outerBounds.radius, lengths[i])
    range.lower[i] += Math.max(low, atCenter - spread, times(least, outerBounds.norm1))
    range.upper[i] += Math.min(high, atCenter + spread, times(most, outerBounds.norm1))
  }
  return range
}

const rangesWithin = oncePer((outerBounds: OuterBounds) =>
  oncePer((affine: Affine) => rangeWithin(outerBounds, affine)),
)

export function rangeOn({ outerBounds, margin }: Region, affine: Affine): Intervals {
  const { lower, upper } = rangesWithin(outerBounds)(affine)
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
  const { outerBounds, margin } = region
  const { matrix, firstColumn, offset } = affine
  const atCenter = applyTo(matrix, outerBounds.center.subarray(firstColumn))
  addScaled(atCenter, 1, offset)
  const onBall = norm(atCenter) + times(spectralNorm, outerBounds.radius)
  const onDiamond = outerBounds.norm1 < Infinity ? norm(offset) + outerBounds.norm1 * longestColumn(matrix) : Infinity
  return Math.min(norm(magnitudes(rangeOn(region, affine))), Math.min(onBall, onDiamond) + times(spectralNorm, margin))
}
