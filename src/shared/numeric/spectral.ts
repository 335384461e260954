import { oncePer } from '../base/once'
import { largestEntry, transpose } from './arithmetic'
import { entryBounds, magnitudeBound } from './entry-bounds'
import { Gram, gramCost } from './gram'
import type { Matrix, SparseMatrix } from './matrix'
import { LEAST_PROVABLE_SINGULAR_VALUE, LEAST_SAFE_ENTRY } from './tolerances/linear-algebra'
import { largestMagnitude } from './vector'

/** Multiplications, of which a core does one or two thousand million a second. */
const PROOF_BUDGET = 3e9
const REFINEMENT_BUDGET = 4e8
const FEWEST_BISECTIONS = 8

// A proof reads the matrix many times, and several constants ask for the same one.
const gramOf = oncePer((matrix: Matrix) => new Gram(matrix))

/** A proved upper bound on ‖A‖₂. It is tight unless A is too large to bound within a second or two. */
export const spectralNormBound = oncePer((matrix: Matrix) => atSafeScale(matrix, 'up', boundNorm))

/** A proved lower bound on min ‖Ax‖/‖x‖; 0 if no better one is known. */
export const smallestSingularBound = oncePer((matrix: Matrix) =>
  matrix.rows < matrix.columns ? 0 : atSafeScale(matrix, 'down', boundSmallest),
)

/** Brings extreme entries near 1, by a power of two, so that no square overflows and none that matters vanishes. */
function atSafeScale(matrix: Matrix, side: 'up' | 'down', bound: (scaled: Matrix) => number): number {
  const largest = largestEntry(matrix)
  if (largest === 0) return 0
  if (!Number.isFinite(largest)) return side === 'up' ? Infinity : 0
  if (largest > LEAST_SAFE_ENTRY && largest < 1 / LEAST_SAFE_ENTRY) return bound(matrix)
  const scale = 2 ** Math.min(1000, -Math.floor(Math.log2(largest)))
  const result = bound({ ...matrix, values: matrix.values.map((value) => value * scale) }) / scale
  // A subnormal quotient may have been rounded the wrong way.
  if (side === 'up') return result + Number.MIN_VALUE
  return Math.min(Math.max(0, result - Number.MIN_VALUE), Number.MAX_VALUE)
}

function boundNorm(matrix: Matrix): number {
  const { largest, orthogonalColumns, orthogonalRows } = entryBounds(matrix)
  if (orthogonalColumns || orthogonalRows) return largest
  const tall = tallForm(matrix)
  if (!isAffordable(tall)) return Math.min(largest, magnitudeBound(matrix))
  const gram = gramOf(tall)
  return bisect(gram, 'below', largest, Math.sqrt(largestMagnitude(gram.diagonal)))
}

function boundSmallest(matrix: Matrix): number {
  const { smallest, orthogonalColumns } = entryBounds(matrix)
  if (orthogonalColumns || !isAffordable(matrix)) return smallest
  const gram = gramOf(matrix)
  const shortestColumn = Math.sqrt(gram.diagonal.reduce((least, square) => Math.min(least, square)))
  const floor = shortestColumn * Math.sqrt(gram.margin)
  if (floor < LEAST_PROVABLE_SINGULAR_VALUE || !proves(gram, 'above', floor)) return smallest
  return bisect(gram, 'above', Math.max(smallest, floor), shortestColumn)
}

const choleskyCost = (size: number): number => size ** 3 / 6

const isAffordable = (matrix: Matrix): boolean =>
  gramCost(matrix) + FEWEST_BISECTIONS * choleskyCost(matrix.columns) <= PROOF_BUDGET

/** The Gram matrix's margin also covers the rounding of this square. */
const proves = (gram: Gram, side: 'above' | 'below', sigma: number): boolean =>
  gram.provesEigenvalues(side, sigma * sigma)

/** Moves a proved bound on the singular values toward a limit that it cannot pass, by proved steps only. */
function bisect(gram: Gram, side: 'above' | 'below', proved: number, limit: number): number {
  const steps = Math.max(FEWEST_BISECTIONS, REFINEMENT_BUDGET / choleskyCost(gram.size))
  for (let step = 0; step < steps && Math.abs(proved - limit) > gram.margin * proved; step++) {
    const middle = Math.sqrt(proved * limit)
    if (proves(gram, side, middle)) proved = middle
    else limit = middle
  }
  return proved
}

/** A matrix of the same norm with as few columns as transposing and leaving out empty ones can give. */
function tallForm(matrix: Matrix): Matrix {
  if (matrix.kind === 'dense') return matrix.rows < matrix.columns ? transpose(matrix) : matrix
  const packed = withoutEmptyLines(matrix)
  return packed.rows < packed.columns ? transpose(packed) : packed
}

function withoutEmptyLines(matrix: SparseMatrix): SparseMatrix {
  const starts = matrix.starts.filter((start, i) => i === 0 || start > matrix.starts[i - 1])
  const places = new Int32Array(matrix.columns + 1)
  for (const column of matrix.indices) places[column + 1] = 1
  for (let j = 0; j < matrix.columns; j++) places[j + 1] += places[j]
  const indices = matrix.indices.map((column) => places[column])
  return { ...matrix, rows: starts.length - 1, columns: places[matrix.columns], starts, indices }
}
