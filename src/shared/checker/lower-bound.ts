import { transpose } from '../numeric/arithmetic'
import { bottomOf, CompensatedSums, exactly, topOf, type Enclosed } from '../numeric/enclosed'
import { addTransposed } from '../numeric/enclosed-products'
import { startOf, type SparseMatrix } from '../numeric/matrix'
import type { Intervals } from '../numeric/intervals'
import { addDown, addUp, divideDown, multiplyDown, sizeOfProduct } from '../numeric/outward'
import { greatest } from '../numeric/vector'
import { encloseSolution, type Equations, type InverseFinder } from './exact-solution'
import type { Limits } from './limits'
import type { Rows } from './relaxation'

/** Rows of one relaxation, and a finder's multipliers for them. */
export interface Term {
  rows: Rows
  multipliers: Float64Array
}

/** Σ multipliers · rows, which is at most `weight` times the cost at every feasible point. */
export interface Lagrangian {
  height: Enclosed
  slope: Enclosed
  weight: Enclosed
}

/** What a claim is checked on: the relaxation's center, and the limits of its variables. */
export interface Region {
  center: Float64Array
  limits: Limits
  findInverse: InverseFinder
}

interface Least {
  least: number
  weight: Enclosed
}

/** Cancelling some slopes can unsettle others, which then join them. */
const MOST_CANCELLING_ROUNDS = 8
const MOST_CANCELLED = 3e4

/** Visits the coefficients of a row that are not exactly 0. */
function forEachEntry({ blocks, radii }: Rows, row: number, visit: (j: number, a: number, r: number) => void): void {
  for (const { matrix, firstColumn } of blocks) {
    const start = startOf(matrix, row)
    for (let k = start; k < startOf(matrix, row + 1); k++)
      if (matrix.values[k] !== 0 || (radii && radii[k] !== 0))
        visit(
          firstColumn + (matrix.kind === 'sparse' ? matrix.indices[k] : k - start),
          matrix.values[k],
          radii ? radii[k] : 0,
        )
  }
}

/** With `distances`, it encloses the sum for all multipliers that near to the terms', counted through all terms. */
export function lagrangianOf(terms: Term[], columns: number, distances?: Float64Array): Lagrangian {
  const [height, slope, weight] = [1, columns, 1].map((size) => new CompensatedSums(size))
  let first = 0
  for (const { rows, multipliers: mid } of terms) {
    const y = distances ? { mid, radius: distances.subarray(first, (first += mid.length)) } : exactly(mid)
    height.addDot(0, y, rows.heights)
    for (const block of rows.blocks) addTransposed(slope, block, y)
    for (let i = 0; i < mid.length; i++) {
      const size = Math.abs(mid[i]) + y.radius[i]
      if (rows.radii && size !== 0) forEachEntry(rows, i, (j, _, radius) => slope.widen(j, sizeOfProduct(radius, size)))
      if (rows.relation !== 'cost') continue
      weight.add(0, mid[i])
      weight.widen(0, y.radius[i])
    }
  }
  return { height: height.enclose(), slope: slope.enclose(), weight: weight.enclose() }
}

/** At most the least of slope_j · (v_j − center_j) within the limits. */
function leastTerm(slope: Enclosed, j: number, center: Float64Array, { lower, upper }: Intervals): number {
  const [low, high] = [bottomOf(slope, j), topOf(slope, j)]
  const [from, to] = [addDown(lower[j], -center[j]), addUp(upper[j], -center[j])]
  if (low >= 0) return multiplyDown(from < 0 ? high : low, from)
  if (high <= 0) return multiplyDown(to > 0 ? low : high, to)
  return Math.min(multiplyDown(high, from), multiplyDown(low, to))
}

/** The equations "the slope in each of these columns is 0", whose unknowns are the multipliers. One that is 0 need not move. */
export function equationsFor(
  terms: Term[],
  cancelled: Set<number>,
  moves: (y: number, rows: Rows) => boolean,
): Equations {
  const places = new Map(Array.from(cancelled, (j, place) => [j, place]))
  const [starts, indices, values, radii, guess, room]: number[][] = [[0], [], [], [], [], []]
  for (const { rows, multipliers } of terms)
    multipliers.forEach((y, i) => {
      guess.push(y)
      room.push(!moves(y, rows) ? 0 : rows.relation === '==' ? Infinity : y)
      if (moves(y, rows))
        forEachEntry(rows, i, (j, value, radius) => {
          if (!places.has(j)) return
          indices.push(places.get(j)!)
          values.push(value)
          radii.push(radius)
        })
      starts.push(indices.length)
    })
  const shape = {
    rows: guess.length,
    columns: places.size,
    starts: Int32Array.from(starts),
    indices: Int32Array.from(indices),
  }
  const [matrix, spreads] = [values, radii].map((entries) =>
    transpose({ kind: 'sparse', ...shape, values: Float64Array.from(entries) }),
  )
  return {
    matrix: matrix as SparseMatrix,
    radii: spreads.values,
    guess: Float64Array.from(guess),
    room: Float64Array.from(room),
  }
}

/**
 * The least of the Lagrangian within the limits (Neumaier and Shcherbina 2004). Slope toward an open side is never taken
 * for 0: nearby multipliers are shown to exist that cancel it exactly, or there is no result.
 */
function leastOf(given: Term[], region: Region, alsoCancel: number[]): Least | null {
  const terms = given.map(({ rows, multipliers }) => ({
    rows,
    multipliers: rows.heights.mid.map((_, i) =>
      rows.relation === '==' ? multipliers[i] : Math.max(multipliers[i], 0),
    ),
  }))
  // An equality that is not in use unsettles other slopes when it is brought in, so it is the second choice.
  const hasUnused = terms.some(({ rows, multipliers }) => rows.relation === '==' && multipliers.includes(0))
  return (
    leastByCancelling(terms, region, alsoCancel, true) ??
    (hasUnused ? leastByCancelling(terms, region, alsoCancel, false) : null)
  )
}

function leastByCancelling(terms: Term[], region: Region, alsoCancel: number[], keepsZeros: boolean): Least | null {
  const { center, limits } = region
  const cancelled = new Set(alsoCancel)
  const moves = (y: number, { relation }: Rows): boolean => y !== 0 || (relation === '==' && !keepsZeros)
  for (let round = 0; round < MOST_CANCELLING_ROUNDS; round++) {
    const distances =
      cancelled.size > 0 ? encloseSolution(equationsFor(terms, cancelled, moves), region.findInverse) : undefined
    if (distances === null) return null
    const { height, slope, weight } = lagrangianOf(terms, center.length, distances)
    const sum = new CompensatedSums(1)
    sum.addEach(height)
    const before = cancelled.size
    for (let j = 0; j < center.length; j++) {
      if (before > 0 && cancelled.has(j)) continue
      const term = leastTerm(slope, j, center, limits)
      if (term !== -Infinity) sum.add(0, term)
      else if (cancelled.add(j).size > MOST_CANCELLED) return null
    }
    if (cancelled.size === before) return { least: bottomOf(sum.enclose()), weight }
  }
  return null
}

/** The same rows for the cost less a constant. */
function lowered(rows: Rows, level: number): Rows {
  if (rows.relation !== 'cost') return rows
  const heights = new CompensatedSums(rows.heights.mid.length)
  heights.addEach(rows.heights)
  for (let i = 0; i < rows.heights.mid.length; i++) heights.add(i, -level)
  return { ...rows, heights: heights.enclose() }
}

/**
 * At most the cost at every feasible point; −∞ if the terms show nothing. `alsoCancel` spares columns with far limits.
 * The cost is measured from the highest row, so that doubt about the weights counts only against differences.
 */
export function lowerBound(terms: Term[], region: Region, alsoCancel: number[] = []): number {
  const heights = terms.flatMap(({ rows }) => (rows.relation === 'cost' ? Array.from(rows.heights.mid) : []))
  const level = greatest(Float64Array.from(heights))
  const shifted = terms.map(({ rows, multipliers }) => ({ rows: lowered(rows, level), multipliers }))
  const found = Number.isFinite(level) && leastOf(shifted, region, alsoCancel)
  if (!found || !(bottomOf(found.weight) > 0) || !Number.isFinite(found.least)) return -Infinity
  const { least, weight } = found
  return Math.min(addDown(level, divideDown(least, least > 0 ? topOf(weight) : bottomOf(weight))), region.limits.cutoff)
}
