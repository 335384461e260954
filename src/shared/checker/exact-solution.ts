import { CompensatedSums, exactly, isExactZero } from '../numeric/enclosed'
import { addProduct } from '../numeric/enclosed-products'
import type { SparseMatrix } from '../numeric/matrix'
import { divideUp, padded, sizeOfProduct } from '../numeric/outward'
import { roundoffOf } from '../numeric/tolerances/float64'

/** M·v = 0, which `guess` nearly solves. Each entry of M lies within its radius of the matrix's. */
export interface Equations {
  matrix: SparseMatrix
  radii: Float64Array
  guess: Float64Array
  /** How far each unknown may move. */
  room: Float64Array
}

/** A finder's approximate right inverse R of the independent equations. Nothing here is trusted. */
export interface RightInverse {
  independent: number[]
  /** The column of R for one of them. */
  column(equation: number): Float64Array
  /** The size of each equation's terms. */
  scales: Float64Array
  /** Factors for another equation and for some independent ones, with which they add up to 0. */
  combination(equation: number): Map<number, number>
}

export type InverseFinder = (equations: Equations) => RightInverse | null

/**
 * Distances from the guess, each within its room, within which an exact solution lies; null if that is not shown.
 * With E = I − M·R and |E|·s ≤ κ·s for a κ < 1, some y has M·R·y = −r, and |y| ≤ |r| + κ·s·max(|r|/s)/(1 − κ)
 * (Krawczyk 1969; Rump 2010, section 10). The solution is guess + R·y.
 */
export function encloseSolution(equations: Equations, findInverse: InverseFinder): Float64Array | null {
  const { matrix, radii, guess, room } = equations
  const { starts, indices, values } = matrix
  const sums = new CompensatedSums(matrix.rows)
  addProduct(sums, { matrix, firstColumn: 0 }, exactly(guess), Infinity)
  for (let e = 0; e < matrix.rows; e++)
    for (let k = starts[e]; k < starts[e + 1]; k++) sums.widen(e, sizeOfProduct(radii[k], guess[indices[k]]))
  const { mid, radius } = sums.enclose()
  const residuals = mid.map((value, e) => Math.abs(value) + radius[e])
  if (residuals.every((size) => size === 0)) return new Float64Array(guess.length)

  const inverse = findInverse(equations)
  if (!inverse) return null
  const { independent, scales } = inverse
  const defects = new Float64Array(matrix.rows)
  const [ofResiduals, ofScales] = [new Float64Array(guess.length), new Float64Array(guess.length)]
  for (const i of independent) {
    const column = inverse.column(i)
    for (let j = 0; j < guess.length; j++) {
      ofResiduals[j] += sizeOfProduct(column[j], residuals[i])
      ofScales[j] += sizeOfProduct(column[j], scales[i])
    }
    for (const e of independent) {
      const roundoff = roundoffOf(starts[e + 1] - starts[e] + 1)
      let entry = e === i ? 1 : 0
      let error = roundoff * entry
      for (let k = starts[e]; k < starts[e + 1]; k++) {
        entry -= values[k] * column[indices[k]]
        error += sizeOfProduct(roundoff * Math.abs(values[k]) + radii[k], column[indices[k]])
      }
      defects[e] += sizeOfProduct(Math.abs(entry) + error, scales[i])
    }
  }
  const largestShare = (sizes: Float64Array): number =>
    padded(independent.reduce((most, e) => Math.max(most, scales[e] > 0 ? divideUp(sizes[e], scales[e]) : NaN), 0))
  const contraction = largestShare(defects)
  if (!(contraction <= 1 / 2)) return null
  const excess = 2 * sizeOfProduct(contraction, largestShare(residuals))
  const distances = ofResiduals.map((size, j) => padded(size + sizeOfProduct(excess, ofScales[j])))
  if (!distances.every((distance, j) => distance <= room[j] && distance < Infinity)) return null

  const solved = new Set(independent)
  for (let e = 0; e < matrix.rows; e++) {
    if (solved.has(e)) continue
    const combination = inverse.combination(e)
    if (!combination.get(e) || ![...combination.keys()].every((other) => other === e || solved.has(other))) return null
    if (!vanishes(equations, combination, distances)) return null
  }
  return distances
}

/** Whether this combination of the equations is exactly 0 at every point within these distances of the guess. */
function vanishes(
  { matrix, radii, guess }: Equations,
  combination: Map<number, number>,
  distances: Float64Array,
): boolean {
  const sums = new CompensatedSums(guess.length)
  for (const [e, factor] of combination)
    for (let k = matrix.starts[e]; k < matrix.starts[e + 1]; k++) {
      sums.addProduct(matrix.indices[k], factor, matrix.values[k])
      sums.widen(matrix.indices[k], sizeOfProduct(factor, radii[k]))
    }
  const total = new CompensatedSums(1)
  total.addDot(0, sums.enclose(), { mid: guess, radius: distances })
  return isExactZero(total.enclose())
}
