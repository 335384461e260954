// A point that nearly meets the constraints, and multipliers that nearly cancel a slope, are mended in the same way.
import { balancedUnits } from '../conic/balance'
import type { Box, Solvers } from '../conic/program'
import { powerOfTwo, sizesOf } from '../conic/sizes'
import { forEachInRow, SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { CANCELLED } from '../numeric/tolerances/checker'

/** The cost of a move, of one that leaves a zero or a bound, and of a margin that is given up. */
const COSTS = { move: 1e-3, leaving: 1, margin: 1e3 }
/** The unit is the largest change that a row needs. Rows and bounds more than so many units away are left out. */
const FAR = 1e7
/** Multiplications for a move: where an end depends on it, and where it can only improve one a little. */
export const MOVE_WORK = { needed: 3e9, wanted: 2e7 }
const MOST = { rows: 3e4, entries: 1e6 }

/** Rows heights + matrix · (v − guess), for v in a box. Each is to be at most −margin, or 0 where its margin is NaN. */
export interface NearlyMet extends Box {
  matrix: SparseMatrix
  heights: Float64Array
  margins: Float64Array
  guess: Float64Array
}

export interface Move {
  point: Float64Array
  /** The inequalities that could not be given their margin, since there is no room for it. */
  cramped: number[]
}

/** The size of each unknown: its own, or if that is small, what is usual in balanced units. */
export function unitsFor(matrix: SparseMatrix, guess: Float64Array): Float64Array {
  const units = balancedUnits(matrix, new Float64Array(matrix.rows))
  const sizes = sizesOf(guess.map((value, j) => value / units[j]))
  const usual = sizes[Math.floor(0.75 * sizes.length)] ?? 1
  return units.map((unit, j) => powerOfTwo(Math.max(unit * usual, Math.abs(guess[j]))))
}

/** The nearest point in a weighted ℓ1 norm that meets the rows, each inequality with its margin where it can; or null. */
export function shortestMove(problem: NearlyMet, solvers: Solvers, mostWork: number): Move | null {
  const { matrix, heights, margins, guess, ...box } = problem
  const { rows, columns, values } = matrix
  if (rows > MOST.rows || values.length > MOST.entries || !values.every(Number.isFinite)) return null
  const units = unitsFor(matrix, guess)
  const rowUnits = heights.map((_, i) => {
    let largest = 0
    forEachInRow(matrix, i, (j, value) => (largest = Math.max(largest, Math.abs(value) * units[j])))
    return powerOfTwo(largest)
  })
  const isEquality = (i: number): boolean => Number.isNaN(margins[i])
  const needs = heights.map((height, i) => (isEquality(i) ? Math.abs(height) : height + margins[i]) / rowUnits[i])
  const zoom = 1 / powerOfTwo(needs.reduce((most, need) => Math.max(most, need), 0))
  const equalities = [...heights.keys()].filter(isEquality)
  const inequalities = [...heights.keys()].filter((i) => !isEquality(i) && needs[i] * zoom > -FAR)

  // The variables are the rises, the falls, and the margins that are given up.
  const count = 2 * columns + inequalities.length
  const [builder, upper, cost] = [new SparseBuilder(count), new Float64Array(count), new Float64Array(count)]
  guess.forEach((value, j) => {
    const rooms = [box.upper[j] - value, value - box.lower[j]].map((room) => (Math.max(room, 0) * zoom) / units[j])
    rooms.forEach((room, side) => (upper[side * columns + j] = room > FAR ? Infinity : room))
    cost[j] = cost[columns + j] = value === 0 || rooms.includes(0) ? COSTS.leaving : COSTS.move
  })
  const rhs = Float64Array.from([...equalities, ...inequalities], (i, place) => {
    for (const side of [0, 1])
      forEachInRow(matrix, i, (j, a) => builder.add(side * columns + j, ((1 - 2 * side) * a * units[j]) / rowUnits[i]))
    const forgone = 2 * columns + place - equalities.length
    if (margins[i] > 0) {
      builder.add(forgone, -1)
      upper[forgone] = (margins[i] * zoom) / rowUnits[i]
      cost[forgone] = COSTS.margin
    }
    builder.endRow()
    return (-(heights[i] + (margins[i] || 0)) * zoom) / rowUnits[i]
  })
  if (!rhs.every(Number.isFinite)) return null
  const shape = { matrix: builder.build(), equalities: equalities.length, inequalities: inequalities.length, cones: [] }
  const form = { ...shape, rhs, cost, upper, lower: new Float64Array(count), squares: new Float64Array(count) }
  const answer = solvers.simplex(form, mostWork / (1 + values.length))
  if (answer.status !== 'optimal') return null
  const point = guess.map((value, j) => {
    const moved = value + ((answer.point[j] - answer.point[columns + j]) * units[j]) / zoom
    return Math.min(Math.max(Math.abs(moved) <= CANCELLED * Math.abs(value) ? 0 : moved, box.lower[j]), box.upper[j])
  })
  return { point, cramped: inequalities.filter((_, k) => answer.point[2 * columns + k] > upper[2 * columns + k] / 2) }
}
