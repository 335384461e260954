import { Cholesky } from './cholesky'
import type { DenseMatrix, Matrix, SparseMatrix } from './matrix'

/** The lower triangle of AᵀA as computed in float64, for proving bounds on the eigenvalues of the exact one. */
export class Gram {
  readonly size: number
  readonly diagonal: Float64Array
  /** The share of the diagonal that covers the rounding of the product and of a Cholesky factorisation. */
  readonly margin: number
  private readonly entries: Float64Array
  private readonly cholesky: Cholesky

  constructor(matrix: Matrix) {
    const size = matrix.columns
    this.size = size
    this.entries = new Float64Array(size * size)
    this.cholesky = new Cholesky(new Int32Array(size))
    if (matrix.kind === 'dense') addDenseProducts(matrix, this.entries)
    else addSparseProducts(matrix, this.entries)
    this.diagonal = new Float64Array(size).map((_, j) => this.entries[j * size + j])
    this.margin = size * (matrix.rows + size + 4) * Number.EPSILON
  }

  /**
   * True only if every eigenvalue of the exact AᵀA is on that side of λ.
   *
   * It factorises ±(G − λI) − margin·S², with S² = diag(G) + λI. If that succeeds, the rounding of G and of the
   * factorisation has changed entry (j, k) by at most γ·s_j·s_k, with γ = (rows + size + 4)·ε. Such a change is at most
   * size·γ·S² in the semidefinite order, which is what was taken off.
   */
  provesEigenvalues(side: 'above' | 'below', lambda: number): boolean {
    const { size, entries, cholesky } = this
    const sign = side === 'above' ? 1 : -1
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) cholesky.entries[cholesky.origins[i] + j] = sign * entries[i * size + j]
      const shifted = sign * (this.diagonal[i] - lambda) - this.margin * (this.diagonal[i] + lambda)
      if (!cholesky.factoriseRow(i, shifted)) return false
    }
    return true
  }

  /** The factor of AᵀA, until the next proof; null if AᵀA is singular as computed. */
  factor(): Cholesky | null {
    const cholesky = this.factorOfIndependent(0)
    return cholesky.entries.includes(Infinity) ? null : cholesky
  }

  /** The same, without each column whose pivot is at most this share of its squared length. */
  factorOfIndependent(leastPivot: number): Cholesky {
    const { size, entries, cholesky } = this
    for (let i = 0; i < size; i++) cholesky.entries.set(entries.subarray(i * size, i * size + i), cholesky.origins[i])
    this.diagonal.forEach((square, i) => cholesky.factoriseRow(i, square, leastPivot * square))
    return cholesky
  }
}

/** The multiplications that forming AᵀA takes. */
export function gramCost(matrix: Matrix): number {
  if (matrix.kind === 'dense') return (matrix.rows * matrix.columns ** 2) / 2
  let cost = 0
  for (let i = 0; i < matrix.rows; i++) cost += (matrix.starts[i + 1] - matrix.starts[i]) ** 2 / 2
  return cost
}

/** Four rows at a time, so that the result is read and written a quarter as often. */
function addDenseProducts({ rows, columns, values }: DenseMatrix, gram: Float64Array): void {
  const block = new Float64Array(4 * columns)
  for (let first = 0; first < rows; first += 4) {
    for (let r = 0; r < 4; r++)
      for (let j = 0; j < columns; j++) block[4 * j + r] = first + r < rows ? values[(first + r) * columns + j] : 0
    addBlockProducts(block, columns, gram)
  }
}

function addBlockProducts(block: Float64Array, columns: number, gram: Float64Array): void {
  for (let j = 0; j < columns; j++) {
    const a = block[4 * j]
    const b = block[4 * j + 1]
    const c = block[4 * j + 2]
    const d = block[4 * j + 3]
    for (let k = 0, at = j * columns; k <= 4 * j; k += 4, at++)
      gram[at] += a * block[k] + b * block[k + 1] + (c * block[k + 2] + d * block[k + 3])
  }
}

function addSparseProducts({ rows, columns, starts, indices, values }: SparseMatrix, gram: Float64Array): void {
  for (let i = 0; i < rows; i++)
    for (let p = starts[i]; p < starts[i + 1]; p++)
      for (let q = starts[i]; q <= p; q++) gram[indices[p] * columns + indices[q]] += values[p] * values[q]
}
