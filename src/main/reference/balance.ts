import type { StandardForm } from './standard-form'

const MOST_PASSES = 200
const FEWEST_PASSES = 4
/** The entries that all passes together may visit. */
const MOST_VISITS = 2e7
/** The passes end when no logarithm to base 2 moves by more than this. */
const SETTLED = 0.02
/** An entry that is this many powers of two from the rest, such as a rounded 0, counts less the further it is. */
const OUTLYING = 4

/** Weighted means, one for each of some groups. */
class Means {
  private readonly sums: Float64Array
  private readonly weights: Float64Array

  constructor(groups: number) {
    this.sums = new Float64Array(groups)
    this.weights = new Float64Array(groups)
  }

  add(group: number, value: number): void {
    const weight = Math.min(1, OUTLYING / Math.abs(value))
    this.sums[group] += weight * value
    this.weights[group] += weight
  }

  /** Takes each mean from its entry of `logs`, starts afresh, and returns the largest in size. */
  takeFrom(logs: Float64Array): number {
    let largest = 0
    this.weights.forEach((weight, group) => {
      const mean = weight > 0 ? this.sums[group] / weight : 0
      logs[group] -= mean
      largest = Math.max(largest, Math.abs(mean))
    })
    this.sums.fill(0)
    this.weights.fill(0)
    return largest
  }
}

/**
 * Column factors that bring the geometric mean of each row and column near 1, with the limits as one more column. Unlike
 * scaling by largest entries, this gives the same program whatever units the user chose for the variables.
 */
export function balanceColumns({ matrix, cones, limits }: StandardForm): Float64Array {
  const { rows, columns, starts, indices } = matrix
  const logSize = (value: number): number => Math.log2(Math.abs(value))
  const [entries, limitLogs] = [matrix.values.map(logSize), limits.map(logSize)]
  const leaders = Int32Array.from(limits.keys())
  for (const { first, size } of cones) leaders.fill(first, first, first + size)
  const [rowLogs, columnLogs] = [new Float64Array(rows), new Float64Array(columns + 1)]
  const [rowMeans, columnMeans] = [new Means(rows), new Means(columns + 1)]

  const gather = (means: Means): Means => {
    for (let i = 0; i < rows; i++) {
      const row = leaders[i]
      for (let k = starts[i]; k < starts[i + 1]; k++)
        means.add(means === rowMeans ? row : indices[k], entries[k] + rowLogs[row] + columnLogs[indices[k]])
      if (limits[i] !== 0)
        means.add(means === rowMeans ? row : columns, limitLogs[i] + rowLogs[row] + columnLogs[columns])
    }
    return means
  }
  const passes = Math.min(MOST_PASSES, Math.max(FEWEST_PASSES, MOST_VISITS / entries.length))
  for (let pass = 0; pass < passes; pass++)
    if (Math.max(gather(rowMeans).takeFrom(rowLogs), gather(columnMeans).takeFrom(columnLogs)) < SETTLED) break

  const isUsed = new Uint8Array(columns)
  for (const j of indices) isUsed[j] = 1
  return Float64Array.from(isUsed, (used, j) => (used ? 2 ** Math.round(columnLogs[j] - columnLogs[columns]) : 1))
}
