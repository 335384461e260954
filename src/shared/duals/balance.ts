import type { SparseMatrix } from '../numeric/matrix'

/** The passes stop when no scale moves by this many bits, or when they have read so many entries. */
const SETTLED_BITS = 0.1
const MOST_PASSES = 200
const MOST_WORK = 1e7

/**
 * A power of two for each column, such that with some scale for each row the entries are as near to 1 as they can be,
 * by least squares in their logarithms (Curtis and Reid 1972). So the units that a problem came in do not matter.
 */
export function columnUnits({ rows, columns, starts, indices, values }: SparseMatrix): Float64Array {
  const bits = values.map((value) => Math.log2(Math.abs(value)))
  const [exponents, sums, counts] = [0, 0, 0].map(() => new Float64Array(columns))
  for (const j of indices) counts[j]++
  const passes = Math.min(MOST_PASSES, Math.max(8, MOST_WORK / (1 + values.length)))
  for (let pass = 0, change = Infinity; pass < passes && change > SETTLED_BITS; pass++) {
    sums.fill(0)
    for (let i = 0; i < rows; i++) {
      let mean = 0
      for (let k = starts[i]; k < starts[i + 1]; k++) mean += bits[k] + exponents[indices[k]]
      mean /= starts[i + 1] - starts[i]
      for (let k = starts[i]; k < starts[i + 1]; k++) sums[indices[k]] += mean - bits[k]
    }
    change = 0
    for (let j = 0; j < columns; j++) {
      if (counts[j] === 0) continue
      change = Math.max(change, Math.abs(sums[j] / counts[j] - exponents[j]))
      exponents[j] = sums[j] / counts[j]
    }
  }
  return exponents.map((exponent) => 2 ** Math.round(exponent))
}
