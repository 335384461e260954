import type { Matrix } from '../matrix'
import { heapOf, heapWithRoom, padded, scratchBytes, type Heap } from './heap'
import { kernelsOn, type Kernels } from './instance'
import type { Loss } from './losses'

/** A matrix in WebAssembly memory, with the vectors through which all operators on it talk to the kernels. */
export class Resident {
  /** As long as a row. */
  readonly x: Float64Array
  readonly into: Float64Array
  /** As long as a column. `out` and `order` share their memory. */
  readonly offsets: Float64Array
  readonly weights: Float64Array
  readonly out: Float64Array
  readonly order: Int32Array
  /** The operator whose data is in `offsets` and `weights`. */
  holder: object | null = null

  private readonly kernels: Kernels
  private readonly isDense: boolean
  private readonly rows: number
  private readonly width: number
  // Addresses, since reading `byteOffset` at each call would cost as much as a small product.
  private readonly at: Record<'a' | 'starts' | 'indices' | 'x' | 'into' | 'offsets' | 'weights' | 'out', number>

  constructor(matrix: Matrix, heap: Heap) {
    const { rows, columns, values } = matrix
    const copied = (target: Float64Array | Int32Array, source: ArrayLike<number>): number => {
      target.set(source)
      return target.byteOffset
    }
    this.kernels = kernelsOn(heap)
    this.isDense = matrix.kind === 'dense'
    this.rows = rows
    this.width = 8 * columns
    this.x = heap.floats(columns)
    this.into = heap.floats(columns)
    this.offsets = heap.floats(rows)
    this.weights = heap.floats(rows)
    this.out = heap.floats(rows)
    this.order = new Int32Array(this.out.buffer, this.out.byteOffset, rows)
    this.at = {
      a: heapOf(values) === heap ? values.byteOffset : copied(heap.floats(values.length), values),
      starts: matrix.kind === 'sparse' ? copied(heap.integers(rows + 1), matrix.starts) : 0,
      indices: matrix.kind === 'sparse' ? copied(heap.integers(matrix.indices.length), matrix.indices) : 0,
      x: this.x.byteOffset,
      into: this.into.byteOffset,
      offsets: this.offsets.byteOffset,
      weights: this.weights.byteOffset,
      out: this.out.byteOffset,
    }
  }

  /** out = A x */
  multiply(): void {
    const { kernels, rows, at } = this
    if (this.isDense) kernels.denseMultiply(at.a, rows, this.width, at.x, at.out)
    else kernels.sparseMultiply(at.starts, at.indices, at.a, rows, at.x, at.out)
  }

  /** into += Aᵀ out */
  addTransposed(): void {
    const { kernels, rows, at } = this
    if (this.isDense) kernels.denseTransposed(at.a, rows, this.width, at.out, at.into)
    else kernels.sparseTransposed(at.starts, at.indices, at.a, rows, at.out, at.into)
  }

  /** out = A x and into += Aᵀ weights */
  bilinear(): void {
    const { kernels, rows, at } = this
    if (this.isDense) kernels.denseBilinear(at.a, rows, this.width, at.x, at.weights, at.out, at.into)
    else kernels.sparseBilinear(at.starts, at.indices, at.a, rows, at.x, at.weights, at.out, at.into)
  }

  /** Σ weights_i φ(a_i·x + offsets_i), whose subgradient is added to `into`. */
  fusedSum({ family, p, q }: Loss): number {
    const { kernels, rows, at } = this
    return this.isDense
      ? kernels.denseFused(at.a, rows, this.width, at.x, at.offsets, at.weights, at.into, family, p, q)
      : kernels.sparseFused(at.starts, at.indices, at.a, rows, at.x, at.offsets, at.weights, at.into, family, p, q)
  }

  /** Projects x onto a_i·x ≤ offsets_i for the first `count` rows in `order`, and returns how many moved it. */
  sweep(count: number): number {
    const { kernels, at } = this
    return this.isDense
      ? kernels.denseSweep(at.a, count, this.width, at.x, at.offsets, at.out)
      : kernels.sparseSweep(at.starts, at.indices, at.a, count, at.x, at.offsets, at.out)
  }
}

const residents = new WeakMap<Matrix, Resident>()

function heapFor(matrix: Matrix): Heap | undefined {
  const { rows, columns, values } = matrix
  const pattern = matrix.kind === 'sparse' ? padded(4 * (rows + 1)) + padded(4 * matrix.indices.length) : 0
  const bytes = scratchBytes(rows, columns) + pattern
  const home = heapOf(values)
  return home?.hasRoom(bytes) ? home : heapWithRoom(bytes + padded(8 * values.length))
}

/** The one resident of this matrix; undefined if there is no memory for it. */
export function residentOf(matrix: Matrix): Resident | undefined {
  const heap = residents.has(matrix) ? undefined : heapFor(matrix)
  if (heap) residents.set(matrix, new Resident(matrix, heap))
  return residents.get(matrix)
}
