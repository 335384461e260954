// Products with a large dense matrix. The upper halves of two factors multiply exactly, and those products are summed
// without error. All that is left is small, and is summed in plain float64.
import type { CompensatedSums, Enclosed } from './enclosed'
import { sumError, TINY, upperHalf } from './error-free'
import type { DenseMatrix } from './matrix'
import { sizeOfProduct } from './outward'
import { roundoffOf, UNIT_ROUNDOFF } from './tolerances/float64'

/**
 * For each entry of v, what a sum of `count` products can miss for each unit of the other factor. What is left of a
 * product is at most 2⁻²⁴ of it, and what is left of an addition at most two roundings of Σ|products|.
 */
function blurOf({ mid, radius }: Enclosed, count: number): Float64Array {
  const share = roundoffOf(count + 3) * (2 ** -24 + 2 * count * UNIT_ROUNDOFF)
  const blur = new Float64Array(mid.length)
  for (let j = 0; j < mid.length; j++) blur[j] = sizeOfProduct(share, mid[j]) + radius[j]
  return blur
}

/** sums += matrix · x */
export function addDenseProduct(sums: CompensatedSums, { rows, columns, values }: DenseMatrix, x: Enclosed): void {
  const [{ mid }, blur, halves] = [x, blurOf(x, columns), x.mid.map(upperHalf)]
  if (blur.every((size) => size === 0)) return
  for (let i = 0, k = 0; i < rows; i++) {
    let high = 0
    let low = 0
    let lost = columns * TINY
    for (let j = 0; j < columns; j++, k++) {
      const half = upperHalf(values[k])
      const product = half * halves[j]
      const sum = high + product
      low += sumError(high, product, sum) + (half * (mid[j] - halves[j]) + (values[k] - half) * mid[j])
      high = sum
      lost += Math.abs(values[k]) * blur[j]
    }
    sums.add(i, high)
    sums.add(i, low)
    sums.widen(i, lost)
  }
}

/** sums[first …] += matrixᵀ · y */
export function addDenseTransposed(sums: CompensatedSums, first: number, matrix: DenseMatrix, y: Enclosed): void {
  const { rows, columns, values } = matrix
  const blurs = blurOf(y, rows)
  if (blurs.every((size) => size === 0)) return
  const [high, low, lost] = [0, 0, rows * TINY].map((value) => new Float64Array(columns).fill(value))
  for (let i = 0; i < rows; i++) {
    const factor = y.mid[i]
    const blur = blurs[i]
    if (blur === 0) continue
    const upper = upperHalf(factor)
    const lower = factor - upper
    for (let j = 0, k = i * columns; j < columns; j++, k++) {
      const half = upperHalf(values[k])
      const product = half * upper
      const sum = high[j] + product
      low[j] += sumError(high[j], product, sum) + (half * lower + (values[k] - half) * factor)
      high[j] = sum
      lost[j] += Math.abs(values[k]) * blur
    }
  }
  for (let j = 0; j < columns; j++) {
    sums.add(first + j, high[j])
    sums.add(first + j, low[j])
    sums.widen(first + j, lost[j])
  }
}
