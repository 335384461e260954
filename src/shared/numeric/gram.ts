import type { Block } from './arithmetic'
import { Cholesky } from './cholesky'
import type { Matrix } from './matrix'
import { OuterSum } from './outer-sum'

/** The lower triangle of AᵀA as computed in float64, for proving bounds on the eigenvalues of the exact one. */
export class Gram {
  readonly size: number
  readonly diagonal: Float64Array
  /** The share of the diagonal that covers the rounding of the product and of a Cholesky factorisation. */
  readonly margin: number
  private readonly entries: Float64Array
  private readonly stride: number
  private readonly cholesky: Cholesky

  /** With `weighted`, it is that of all these rows together, each times the root of its weight. */
  constructor(matrix: Matrix | { columns: number; weighted: [Block, Float64Array][] }) {
    const size = matrix.columns
    const sum = new OuterSum(size)
    const parts: [Block, Float64Array][] =
      'weighted' in matrix ? matrix.weighted : [[{ matrix, firstColumn: 0 }, new Float64Array(matrix.rows).fill(1)]]
    for (const [block, weights] of parts) sum.add(block, weights)
    this.size = size
    this.entries = sum.entries
    this.stride = sum.stride
    this.cholesky = new Cholesky(new Int32Array(size))
    this.diagonal = new Float64Array(size).map((_, j) => this.entries[j * this.stride + j])
    const rows = parts.reduce((count, [, weights]) => count + weights.filter((weight) => weight !== 0).length, 0)
    this.margin = size * (rows + size + 4) * Number.EPSILON
  }

  /**
   * True only if every eigenvalue of the exact AᵀA is on that side of λ.
   *
   * It factorises ±(G − λI) − margin·S², with S² = diag(G) + λI. If that succeeds, the rounding of G and of the
   * factorisation has changed entry (j, k) by at most γ·s_j·s_k, with γ = (rows + size + 4)·ε. Such a change is at most
   * size·γ·S² in the semidefinite order, which is what was taken off.
   */
  provesEigenvalues(side: 'above' | 'below', lambda: number): boolean {
    return this.provesDefinite(side === 'above' ? 1 : -1, () => lambda)
  }

  /** True only if the exact AᵀA is at least this share of `diagonal`, which the columns' units do not change. */
  provesShareOfDiagonal(share: number): boolean {
    return this.provesDefinite(1, (i) => share * this.diagonal[i])
  }

  private provesDefinite(sign: number, shiftOf: (i: number) => number): boolean {
    const { size, entries, cholesky } = this
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) cholesky.entries[cholesky.origins[i] + j] = sign * entries[i * this.stride + j]
      const lambda = shiftOf(i)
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
    for (let i = 0; i < size; i++)
      cholesky.entries.set(entries.subarray(i * this.stride, i * this.stride + i), cholesky.origins[i])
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
