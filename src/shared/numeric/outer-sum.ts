import type { Block } from './arithmetic'
import type { SparseMatrix } from './matrix'
import { heapWithRoom, padded } from './simd/heap'
import { kernelsOn, type Kernels } from './simd/instance'

/** Dense rows are copied to the kernel so many at a time. */
const BATCH = 48
/** Below this size the kernel saves less than the copies cost. */
const LEAST_KERNEL_SIZE = 8

/** The lower triangle of Σ weight · a aᵀ over rows a of matrices: a Gram matrix, or the Hessian of a sum of losses. */
export class OuterSum {
  /** Entry (i, j) with j ≤ i is at i · stride + j. */
  readonly entries: Float64Array
  readonly stride: number
  private readonly kernels?: Kernels
  private readonly rows: Float64Array
  private readonly scaled: Float64Array
  private readonly weights: Float64Array

  constructor(readonly size: number) {
    const stride = (this.stride = 4 * Math.ceil(size / 4))
    const lengths = [stride * stride, BATCH * stride, BATCH * stride, BATCH]
    const bytes = lengths.reduce((sum, length) => sum + padded(8 * length), 0)
    const heap = size >= LEAST_KERNEL_SIZE ? heapWithRoom(bytes) : undefined
    this.kernels = heap && kernelsOn(heap.memory)
    ;[this.entries, this.rows, this.scaled, this.weights] = lengths.map(
      (length) => heap?.floats(length) ?? new Float64Array(length),
    )
  }

  /** Adds the rows whose weight is not 0. */
  add({ matrix, firstColumn }: Block, weights: Float64Array): void {
    if (matrix.kind === 'sparse') return this.addSparse(matrix, firstColumn, weights)
    const { kernels, rows, stride } = this
    const { columns, values } = matrix
    if (!kernels) return this.addPlainly(values, columns, firstColumn, weights)
    rows.fill(0)
    for (let i = 0; i < weights.length;) {
      let count = 0
      for (; i < weights.length && count < BATCH; i++) {
        if (weights[i] === 0) continue
        rows.set(values.subarray(i * columns, (i + 1) * columns), count * stride + firstColumn)
        this.weights[count++] = weights[i]
      }
      const [a, factors, scaled, sum] = [rows, this.weights, this.scaled, this.entries].map((each) => each.byteOffset)
      if (count > 0) kernels.addOuterProducts(a, count, 8 * stride, factors, scaled, sum)
    }
  }

  private addPlainly(values: Float64Array, columns: number, firstColumn: number, weights: Float64Array): void {
    const { entries, stride } = this
    for (let i = 0, row = 0; i < weights.length; i++, row += columns)
      for (let j = 0; j < columns && weights[i] !== 0; j++) {
        const factor = weights[i] * values[row + j]
        const origin = (firstColumn + j) * stride + firstColumn
        for (let k = 0; k <= j; k++) entries[origin + k] += factor * values[row + k]
      }
  }

  private addSparse({ starts, indices, values }: SparseMatrix, firstColumn: number, weights: Float64Array): void {
    const { entries, stride } = this
    for (let i = 0; i < weights.length; i++)
      for (let p = starts[i]; p < starts[i + 1] && weights[i] !== 0; p++) {
        const factor = weights[i] * values[p]
        const origin = (firstColumn + indices[p]) * stride + firstColumn
        for (let q = starts[i]; q <= p; q++) entries[origin + indices[q]] += factor * values[q]
      }
  }
}
