import { transpose } from '../../numeric/arithmetic'
import { productError, sumError } from '../../numeric/error-free'
import { forEachInRow, type Matrix } from '../../numeric/matrix'
import { rowNorms } from '../../numeric/row-norms'

/** For E = FᵀF − (Q + Qᵀ)/2: −Σ shortfall_i·e_i² ≤ eᵀEe ≤ Σ excess_i·e_i². */
export interface Residual {
  diagonal: Float64Array
  excess: Float64Array
  shortfall: Float64Array
}

/**
 * E is far smaller than the terms that it is the sum of, so they are added in twice the precision (Ogita, Rump and
 * Oishi, 2005). Gershgorin's discs are then taken in the units that give FᵀF a unit diagonal.
 */
export function residualOf(factor: Matrix, Q: Matrix): Residual {
  const size = Q.rows
  const [columns, mirrored] = [transpose(factor), transpose(Q)]
  const units = rowNorms(columns)
  const [diagonal, radii, sums, errors] = [0, 1, 2, 3].map(() => new Float64Array(size))
  const lastRow = new Int32Array(size).fill(-1)
  for (let i = 0; i < size; i++) {
    const touched: number[] = []
    const addRow = (matrix: Matrix, row: number, weight: number): void =>
      forEachInRow(matrix, row, (j, value) => {
        if (j > i) return
        if (lastRow[j] < i) touched.push(j)
        lastRow[j] = i
        const product = weight * value
        const sum = sums[j] + product
        errors[j] += productError(weight, value, product) + sumError(sums[j], product, sum)
        sums[j] = sum
      })
    forEachInRow(columns, i, (k, weight) => addRow(factor, k, weight))
    for (const half of [Q, mirrored]) addRow(half, i, -1 / 2)
    for (const j of touched) {
      const entry = sums[j] + errors[j]
      sums[j] = errors[j] = 0
      if (j === i) diagonal[i] = entry
      else if (entry !== 0) {
        const ratio = units[i] > 0 && units[j] > 0 ? units[i] / units[j] : 1
        radii[i] += Math.abs(entry) * ratio
        radii[j] += Math.abs(entry) / ratio
      }
    }
  }
  const [excess, shortfall] = [1, -1].map((sign) => radii.map((radius, i) => Math.max(0, radius + sign * diagonal[i])))
  return { diagonal, excess, shortfall }
}
