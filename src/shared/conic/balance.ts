import type { SparseMatrix } from '../numeric/matrix'
import type { ConeBlock, StandardForm } from './program'

const MOST_PASSES = 1000
const FEWEST_PASSES = 4
/** The entries that all passes together may visit: for a solver, and where rough units will do. */
const MOST_VISITS = { solver: 5e6, rough: 2e6 }
/** The passes end when no logarithm to base 2 moves by more than this. Cones settle slowly. */
const SETTLED = { plain: 0.02, withCones: 0.002 }
/** An entry that is this many powers of two from the rest, such as a rounded 0, counts less the further it is. */
const OUTLYING = 4
const PULL = 0.05

/** Base-2 logarithms of factors. The last column is the right-hand side. */
export interface Balance {
  rowLogs: Float64Array
  columnLogs: Float64Array
}

/**
 * The rows of a cone in three dimensions may have factors of their own. Where the data leaves those open, they are drawn
 * to the middle row's, which is mostly the constant 1. A power cone needs a · log f₁ + (1 − a) · log f₂ = log f₃.
 */
function keepCone({ kind, first, exponent: a }: ConeBlock, rowLogs: Float64Array): void {
  rowLogs[first + 2] += PULL * (rowLogs[first + 1] - rowLogs[first + 2])
  if (kind !== 'power') return
  const miss = (a * rowLogs[first] + (1 - a) * rowLogs[first + 1] - rowLogs[first + 2]) / (1 + a)
  rowLogs[first] -= miss
  rowLogs[first + 2] += miss
}

/**
 * Factors that bring the geometric mean of each row and column near 1, with the right-hand side as one more column. Unlike
 * scaling by largest entries, this gives the same program whatever units the user chose for the variables
 * (Curtis and Reid, 1972).
 */
export function balance(
  { matrix, cones, rhs, lower, upper }: Pick<StandardForm, 'matrix' | 'cones' | 'rhs' | 'lower' | 'upper'>,
  visits = MOST_VISITS.solver,
): Balance {
  const { rows, columns, starts, indices } = matrix
  const logSize = (value: number): number => Math.log2(Math.abs(value))
  const [entries, rhsLogs] = [matrix.values.map(logSize), rhs.map(logSize)]
  const leastLogs = lower.map((low, j) => logSize(Math.max(low, -upper[j], 0)))
  const mostLogs = lower.map((low, j) => logSize(Math.max(-low, upper[j]) || Infinity))
  const triples = cones.filter(({ kind }) => kind !== 'secondOrder')
  const leaders = Int32Array.from(rhs.keys())
  for (const { kind, first, size } of cones)
    if (kind !== 'power') leaders.fill(first, first, first + (kind === 'exponential' ? 2 : size))
  const [rowLogs, columnLogs] = [new Float64Array(rows), new Float64Array(columns + 1)]
  // A variable is no smaller and no larger than its bounds allow.
  const excessOf = (j: number): number => {
    const log = columnLogs[j] - columnLogs[columns]
    return log - Math.min(Math.max(log, leastLogs[j]), mostLogs[j])
  }
  /** Takes from each row's logarithm, or each column's, the weighted mean of its entries'. */
  const center = (logs: Float64Array): void => {
    const [sums, weights] = [new Float64Array(logs.length), new Float64Array(logs.length)]
    const add = (row: number, column: number, value: number): void => {
      const group = logs === rowLogs ? row : column
      const weight = Math.min(1, OUTLYING / Math.abs(value))
      sums[group] += weight * value
      weights[group] += weight
    }
    for (let j = 0; logs === columnLogs && j < columns; j++)
      if (excessOf(j) !== 0) for (const sign of [1, -1]) add(0, sign > 0 ? j : columns, sign * excessOf(j))
    leaders.forEach((row, i) => {
      for (let k = starts[i]; k < starts[i + 1]; k++)
        add(row, indices[k], entries[k] + rowLogs[row] + columnLogs[indices[k]])
      if (rhs[i] !== 0) add(row, columns, rhsLogs[i] + rowLogs[row] + columnLogs[columns])
    })
    weights.forEach((weight, group) => (logs[group] -= weight > 0 ? sums[group] / weight : 0))
    if (logs === rowLogs) for (const cone of triples) keepCone(cone, rowLogs)
  }
  const settled = triples.length > 0 ? SETTLED.withCones : SETTLED.plain
  const passes = Math.min(MOST_PASSES, Math.max(FEWEST_PASSES, visits / entries.length))
  for (let pass = 0; pass < passes; pass++) {
    center(rowLogs)
    const before = columnLogs.slice()
    center(columnLogs)
    if (columnLogs.every((value, j) => Math.abs(value - before[j]) < settled)) break
  }
  for (let j = 0; j < columns; j++) columnLogs[j] -= excessOf(j)
  center(rowLogs)
  return { rowLogs: rowLogs.map((_, i) => rowLogs[leaders[i]]), columnLogs }
}

/** The balanced size of each variable, as a power of two; 1 for a variable that is in no row. */
export function columnFactorsOf(matrix: SparseMatrix, { columnLogs }: Balance): Float64Array {
  const factors = new Float64Array(matrix.columns).fill(1)
  const ofRhs = columnLogs[matrix.columns]
  for (const j of new Set(matrix.indices)) factors[j] = 2 ** Math.round(columnLogs[j] - ofRhs)
  return factors
}

/** Rough sizes of the variables in some rows, as powers of two. If `rhs` is 0, only their ratios mean anything. */
export function balancedUnits(matrix: SparseMatrix, rhs: Float64Array): Float64Array {
  const [lower, upper] = [-Infinity, Infinity].map((side) => new Float64Array(matrix.columns).fill(side))
  return columnFactorsOf(matrix, balance({ matrix, rhs, lower, upper, cones: [] }, MOST_VISITS.rough))
}
