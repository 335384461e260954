import type { Matrix } from '../matrix'
import { blockLayoutOf } from './block-layout'
import { addBlocks, sumBlock, sumRows, type BlockedSum } from './blocks'
import type { Heap } from './heap'
import { BYTES_PER_CALL, kernelsOn, type Kernels } from './instance'
import type { Loss } from './losses'
import { heapFor, place, type Placement } from './placement'
import { ThreadedSum } from './threaded-sum'
import { threads } from './threads'

/** Copies `count` entries from `first` on: one from each quarter in turn, and then the rest. */
function interleave(target: Float64Array, v: Float64Array, first: number, count: number, quarter: number): void {
  for (let k = 0; k < count; k++) target[first + k] = v[first + (k < 4 * quarter ? (k & 3) * quarter + (k >> 2) : k)]
}

/** A matrix in WebAssembly memory, with the vectors through which all operators on it talk to the kernels. */
export class Resident {
  /** As long as a row. */
  readonly x: Float64Array
  readonly into: Float64Array
  private readonly spare: Float64Array
  /** As long as a column. `out` and `order` share their memory. */
  readonly offsets: Float64Array
  readonly weights: Float64Array
  readonly out: Float64Array
  readonly order: Int32Array
  /** The operator whose data is in `offsets` and `weights`. */
  holder: object | null = null

  private readonly kernels: Kernels
  private readonly threaded: ThreadedSum | null
  private readonly isDense: boolean
  private readonly sum: BlockedSum
  private readonly rows: number
  private readonly width: number
  // Addresses, since reading `byteOffset` at each call would cost as much as a small product.
  private readonly at: Placement & Record<'x' | 'into' | 'offsets' | 'weights' | 'out' | 'rooms', number>

  constructor(matrix: Matrix, heap: Heap) {
    const { rows, columns } = matrix
    this.kernels = kernelsOn(heap.memory)
    this.isDense = matrix.kind === 'dense'
    this.rows = rows
    this.width = 8 * columns
    this.x = heap.floats(columns)
    this.into = heap.floats(columns)
    this.spare = heap.floats(columns)
    this.offsets = heap.floats(rows)
    this.weights = heap.floats(rows)
    this.out = heap.floats(rows)
    this.order = new Int32Array(this.out.buffer, this.out.byteOffset, rows)
    const layout = blockLayoutOf(rows, columns)
    const rooms = heap.floats(this.isDense ? layout.blocks * layout.roomLength : 0)
    this.at = {
      ...place(matrix, heap),
      x: this.x.byteOffset,
      into: this.into.byteOffset,
      offsets: this.offsets.byteOffset,
      weights: this.weights.byteOffset,
      out: this.out.byteOffset,
      rooms: rooms.byteOffset,
    }
    this.sum = { ...layout, memory: heap.memory, rows, columns, rooms, at: this.at }
    const lent = this.isDense && heap.isShared && layout.blocks > 1 ? threads : undefined
    this.threaded = lent ? new ThreadedSum(lent, this.sum, (loss) => this.sumBlocks(loss)) : null
  }

  /** out = A x */
  multiply(): void {
    this.products(this.at.out, 0)
  }

  /** into += Aᵀ out */
  addTransposed(): void {
    this.products(0, this.at.out)
  }

  /** out = A x and into += Aᵀ weights */
  bilinear(): void {
    this.products(this.at.out, this.at.weights)
  }

  /** Takes in the offsets and weights of a sum, in the order in which `fusedSum` takes the rows. */
  holdSum(holder: object, offsets: Float64Array, weights: Float64Array): void {
    this.holder = holder
    for (let first = 0; first < this.rows; first += this.sum.rowsPerBlock) {
      const count = Math.min(this.sum.rowsPerBlock, this.rows - first)
      const quarter = this.isDense ? count >> 2 : 0
      interleave(this.offsets, offsets, first, count, quarter)
      interleave(this.weights, weights, first, count, quarter)
    }
  }

  /** Σ weights_i φ(a_i·x + offsets_i), whose subgradient is added to `into`. */
  fusedSum(loss: Loss): number {
    const { kernels, sum, at } = this
    if (!this.isDense) return this.sumSparse(loss)
    if (sum.blocks === 1) return sumRows(sum, kernels, loss, 0, at.into)
    if (this.threaded) this.threaded.sumBlocks(loss)
    else this.sumBlocks(loss)
    return addBlocks(sum, this.into)
  }

  /** Projects x onto a_i·x ≤ offsets_i for the first `count` rows in `order`, and returns how many moved it. */
  sweep(count: number): number {
    const { kernels, at } = this
    return this.isDense
      ? kernels.denseSweep(at.a, count, this.width, at.x, at.offsets, at.out)
      : kernels.sparseSweep(at.starts, at.indices, at.a, at.places, count, at.x, at.offsets, at.out)
  }

  /**
   * A v or Aᵀ v for a dense matrix, as the `high`, `low` and `lost` of ../assembly/compensated.ts. They last until the
   * next call of any method.
   */
  compensated(kind: 'Product' | 'Transposed', v: Float64Array, blurs: Float64Array): Float64Array[] {
    const byColumn = [this.x, this.into, this.spare]
    const byRow = [this.out, this.offsets, this.weights]
    const [[ownV, ownBlurs], results] = kind === 'Product' ? [byColumn, byRow] : [byRow, byColumn]
    this.holder = null
    ownV.set(v)
    ownBlurs.set(blurs)
    for (const result of results) result.fill(0)
    const step = Math.ceil(BYTES_PER_CALL / this.width)
    for (let row = 0; row < this.rows; row += step) {
      const addresses = [ownV, ownBlurs, ...results].map(
        (vector) => vector.byteOffset + (byRow.includes(vector) ? 8 * row : 0),
      )
      const count = Math.min(step, this.rows - row)
      this.kernels[`compensated${kind}`](this.at.a + row * this.width, count, this.width, ...addresses)
    }
    return results
  }

  private sumBlocks(loss: Loss): void {
    for (let block = 0; block < this.sum.blocks; block++) sumBlock(this.sum, this.kernels, loss, block)
  }

  // prettier-ignore
  private sumSparse({ family, p, q }: Loss): number {
    const { kernels, rows, at } = this
    return kernels.sparseFused(
      at.starts, at.indices, at.a, at.ids, rows, at.x, at.offsets, at.weights, at.into, family, p, q,
    )
  }

  private products(out: number, y: number): void {
    const { kernels, rows, at } = this
    if (this.isDense) kernels.denseProducts(at.a, rows, this.width, at.x, out, y, at.into)
    else kernels.sparseProducts(at.starts, at.indices, at.a, at.ids, rows, at.x, out, y, at.into)
  }
}

const residents = new WeakMap<Matrix, Resident>()

/** The one resident of this matrix; undefined if there is no memory for it. */
export function residentOf(matrix: Matrix): Resident | undefined {
  const heap = residents.has(matrix) ? undefined : heapFor(matrix)
  if (heap) residents.set(matrix, new Resident(matrix, heap))
  return residents.get(matrix)
}
