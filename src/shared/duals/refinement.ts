import type { Box, LinearRows } from '../conic/program'
import { columnSums, rowSums } from '../conic/sums'
import { multiply, selection, transpose } from '../numeric/arithmetic'
import { CompensatedSums, exactly } from '../numeric/enclosed'
import { addTransposed } from '../numeric/enclosed-products'
import { SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { MEANT_TO_VANISH } from '../numeric/tolerances/checker'
import type { BalancedProgram } from './balanced-program'
import { Elimination } from './elimination'

/** Rows that are equalities or not in any order, and a cost. */
export interface DualProblem {
  matrix: SparseMatrix
  limits: Float64Array
  isEquality: boolean[]
  cost: Float64Array
}

/**
 * Solves again, on the rows that have multipliers, for the reduced costs that the solver left near 0 and not at it.
 * Those are the `basic` columns.
 */
export function refined(
  { matrix, isEquality, cost }: DualProblem,
  y: Float64Array,
  box: Box,
): { y: Float64Array; basic: number[] } {
  const sums = new CompensatedSums(cost.length)
  sums.addEach(exactly(cost))
  addTransposed(sums, { matrix, firstColumn: 0 }, exactly(y))
  const slopes = sums.enclose().mid
  const { magnitudes } = columnSums(matrix, y)
  const isBasic = (j: number): boolean =>
    magnitudes[j] > 0 &&
    Math.abs(slopes[j]) <= MEANT_TO_VANISH * magnitudes[j] &&
    box.lower[j] < box.upper[j] &&
    !(Math.abs(slopes[j]) > 64 * Number.EPSILON * magnitudes[j] && (slopes[j] > 0 ? box.lower[j] : box.upper[j]) === 0)
  const basic = Array.from(cost.keys()).filter(isBasic)
  const equations = multiply(selection(basic, cost.length), transpose(matrix))
  const room = y.map((value, i) => (isEquality[i] && value !== 0 ? Infinity : value))
  const elimination = Elimination.ofMatrix(equations, y, room)
  const change = elimination?.solve(Float64Array.from(basic, (j) => -slopes[j]))
  if (!change?.every(Number.isFinite)) return { y, basic }
  // A multiplier that all but cancels was the solver's rounding.
  const better = y.map((value, i) => {
    const next = value + change[i]
    return Math.abs(next) <= MEANT_TO_VANISH * Math.abs(value) || (next < 0 && !isEquality[i]) ? 0 : next
  })
  return { y: better, basic }
}

/** How far inside their signs the multipliers and reduced costs are asked to lie, in balanced units. */
const MARGIN = 1e-4
const MOST_RAYS = 200

/**
 * Multipliers that are positive, with reduced costs of the harmless sign toward each open side, wherever any are
 * (Jansson 2004). The cost is shifted by the margins. A ray of descent then shows which of them cannot be had.
 */
export function interiorMultipliers(
  program: BalancedProgram,
  { matrix, limits, isEquality, cost }: DualProblem,
  { units, limits: { lower, upper }, usualSlack }: { units: Float64Array; limits: Box; usualSlack: number },
): Float64Array | null {
  const size = cost.reduce((most, value, j) => Math.max(most, Math.abs(value) * units[j]), 0)
  const margin = size * Math.min(MARGIN, 0.1 / limits.length)
  const isOpen = Array.from(lower, (low, j) => upper[j] - low === Infinity)
  const ofColumns = units.map(
    (unit, j) => ((Number(upper[j] === Infinity) - Number(lower[j] === -Infinity)) * margin) / unit,
  )
  const ofRows = limits.map((limit, i) => {
    const factor = program.factorOf(i)
    const reachesOpenSide = matrix.indices.subarray(matrix.starts[i], matrix.starts[i + 1]).some((j) => isOpen[j])
    return isEquality[i] || !reachesOpenSide ? 0 : margin * factor * Math.min(1, usualSlack / Math.abs(limit * factor))
  })
  for (let rays = 0; rays < MOST_RAYS; rays++) {
    const pulls = columnSums(matrix, ofRows).values
    const answer = program.minimize(cost.map((value, j) => value + pulls[j] - ofColumns[j]))
    if (!answer) return null
    if (!('ray' in answer)) return answer.multipliers.map((y, i) => y + ofRows[i])
    const { ray } = answer
    const noise = MEANT_TO_VANISH * ray.reduce((most, value, j) => Math.max(most, Math.abs(value) / units[j]), 0)
    const moves = rowSums(matrix, ray).values
    const columns = Array.from(ray.keys()).filter((j) => ofColumns[j] !== 0 && Math.abs(ray[j]) / units[j] > noise)
    const rows = Array.from(moves.keys()).filter((i) => ofRows[i] !== 0 && -moves[i] * program.factorOf(i) > noise)
    if (columns.length + rows.length === 0) return null
    for (const j of columns) ofColumns[j] = 0
    for (const i of rows) ofRows[i] = 0
  }
  return null
}

/** The batches of rows as one problem. */
export function joined(batches: LinearRows[], cost: Float64Array): DualProblem {
  const builder = new SparseBuilder(cost.length)
  for (const { matrix } of batches)
    for (let i = 0; i < matrix.rows; i++) {
      for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) builder.add(matrix.indices[k], matrix.values[k])
      builder.endRow()
    }
  return {
    matrix: builder.build(),
    limits: Float64Array.from(batches.flatMap(({ limits }) => Array.from(limits))),
    isEquality: batches.flatMap(({ limits, equalities }) => Array.from(limits, (_, i) => i < equalities)),
    cost,
  }
}
