import { transpose } from '../numeric/arithmetic'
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
  /** The nonzero entries of R's column for one of them; null if the finder has given up. */
  column(equation: number): { indices: number[]; values: number[] } | null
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
  const { starts, indices } = matrix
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
  const sizes = sizesOfInverse(equations, inverse, residuals)
  if (!sizes) return null
  const { defects, ofResiduals, ofScales } = sizes
  const largestShare = (shares: Float64Array): number =>
    padded(independent.reduce((most, e) => Math.max(most, scales[e] > 0 ? divideUp(shares[e], scales[e]) : NaN), 0))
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

/** At least |I − M·R|·s, |R|·|r| and |R|·s. Each column of R is carried only to the equations that it reaches. */
function sizesOfInverse(
  { matrix, radii }: Equations,
  inverse: RightInverse,
  residuals: Float64Array,
): Record<'defects' | 'ofResiduals' | 'ofScales', Float64Array> | null {
  const { rows, columns } = matrix
  const { starts, indices, values } = transpose(matrix) as SparseMatrix
  const spreads = transpose({ ...matrix, values: radii }).values
  const roundoffs = new Float64Array(rows).map((_, e) => roundoffOf(matrix.starts[e + 1] - matrix.starts[e] + 1))
  const [defects, entries, errors] = [0, 0, 0].map(() => new Float64Array(rows))
  const [ofResiduals, ofScales] = [new Float64Array(columns), new Float64Array(columns)]
  const reachedBy = new Int32Array(rows).fill(-1)
  for (const i of inverse.independent) {
    const column = inverse.column(i)
    const [scale, reached] = [inverse.scales[i], [i]]
    if (!column) return null
    reachedBy[i] = i
    entries[i] = 1
    errors[i] = roundoffs[i]
    for (let n = 0; n < column.indices.length; n++) {
      const j: number = column.indices[n]
      const value = column.values[n]
      ofResiduals[j] += sizeOfProduct(value, residuals[i])
      ofScales[j] += sizeOfProduct(value, scale)
      for (let k: number = starts[j]; k < starts[j + 1]; k++) {
        const e = indices[k]
        if (reachedBy[e] !== i) reached.push(e)
        reachedBy[e] = i
        entries[e] -= values[k] * value
        errors[e] += sizeOfProduct(roundoffs[e] * Math.abs(values[k]) + spreads[k], value)
      }
    }
    for (const e of reached) {
      defects[e] += sizeOfProduct(Math.abs(entries[e]) + errors[e], scale)
      entries[e] = errors[e] = 0
    }
  }
  return { defects, ofResiduals, ofScales }
}

/** Whether this combination of the equations is exactly 0 at every point within these distances of the guess. */
function vanishes(
  { matrix, radii, guess }: Equations,
  combination: Map<number, number>,
  distances: Float64Array,
): boolean {
  const places = new Map<number, number>()
  for (const e of combination.keys())
    for (const j of matrix.indices.subarray(matrix.starts[e], matrix.starts[e + 1]))
      if (!places.has(j)) places.set(j, places.size)
  const sums = new CompensatedSums(places.size)
  for (const [e, factor] of combination)
    for (let k = matrix.starts[e]; k < matrix.starts[e + 1]; k++) {
      sums.addProduct(places.get(matrix.indices[k])!, factor, matrix.values[k])
      sums.widen(places.get(matrix.indices[k])!, sizeOfProduct(factor, radii[k]))
    }
  const [mid, radius] = [guess, distances].map((all) => Float64Array.from(places.keys(), (j) => all[j]))
  const total = new CompensatedSums(1)
  total.addDot(0, sums.enclose(), { mid, radius })
  return isExactZero(total.enclose())
}
