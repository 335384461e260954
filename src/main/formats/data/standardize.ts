import { toDense, type Matrix } from '@shared/numeric/matrix'
import { denseValues } from '@shared/numeric/simd/heap'

/** The original is mean + deviation · standardised. */
export interface Standardized {
  matrix: Matrix
  means: Float64Array
  deviations: Float64Array
  /** Columns with one value throughout. Their deviation is given as 1. */
  constant: number[]
}

function forEachStored(matrix: Matrix, visit: (column: number, value: number, at: number) => void): void {
  const { values, columns } = matrix
  if (matrix.kind === 'sparse') {
    for (let at = 0; at < values.length; at++) visit(matrix.indices[at], values[at], at)
  } else {
    for (let at = 0; at < values.length;) for (let j = 0; j < columns; j++, at++) visit(j, values[at], at)
  }
}

function moments(matrix: Matrix): Omit<Standardized, 'matrix'> {
  const { rows, columns } = matrix
  const filled = (value: number): Float64Array => new Float64Array(columns).fill(value)
  const [means, least, greatest, zeros] = [filled(0), filled(Infinity), filled(-Infinity), filled(rows)]
  forEachStored(matrix, (j, value) => {
    means[j] += value / rows
    if (value < least[j]) least[j] = value
    if (value > greatest[j]) greatest[j] = value
    zeros[j]--
  })
  // Half the range, in units of which squares neither overflow nor vanish. It is exactly 0 for a constant column.
  const spreads = zeros.map((count, j) =>
    count > 0 ? Math.max(greatest[j], 0) / 2 - Math.min(least[j], 0) / 2 : greatest[j] / 2 - least[j] / 2,
  )
  const squares = zeros.map((count, j) => count && count * (means[j] / spreads[j]) ** 2)
  forEachStored(matrix, (j, value) => (squares[j] += (value / spreads[j] - means[j] / spreads[j]) ** 2))
  const deviations = spreads.map((spread, j) => spread * Math.sqrt(squares[j] / rows) || 1)
  const constant = [...spreads.keys()].filter((j) => spreads[j] === 0)
  for (const j of constant) means[j] = zeros[j] > 0 ? 0 : least[j]
  return { means, deviations, constant }
}

/**
 * Population deviation 1 and, with `center`, mean 0, which makes a sparse matrix dense. Unless it `isShared`, the
 * original is overwritten, to save memory.
 */
export function standardize(original: Matrix, center: boolean, isShared: boolean): Standardized {
  const { means, deviations, constant } = moments(original)
  if (!center) means.fill(0)
  const source = center ? toDense(original) : original
  let { values } = source
  if (isShared && source === original)
    values = source.kind === 'dense' ? denseValues(source.rows, source.columns) : new Float64Array(values.length)
  forEachStored(source, (j, value, at) => (values[at] = (value - means[j]) / deviations[j]))
  return { matrix: { ...source, values }, means, deviations, constant }
}
