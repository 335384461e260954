import { blockLayoutOf } from './block-layout'
import { threads } from './threads'

const PAGE_BYTES = 1 << 16
/** The kernels' own tables lie below this address. */
export const STATIC_BYTES = PAGE_BYTES
/** Each memory takes gigabytes of address space, so small matrices share one. */
const COMMON_BYTES = 1 << 22
/** Addresses cross into the kernels as 32-bit integers. */
const MOST_BYTES = 2 ** 31

const heaps = new WeakMap<ArrayBufferLike, Heap>()
let common: Heap | undefined
let isAvailable = true

/** Arrays start at a cache line, and a kernel may read up to the end of their last one. */
export const padded = (bytes: number): number => Math.ceil(bytes / 64) * 64

/**
 * A WebAssembly memory that is handed out once and never grows, so its arrays stay valid. Nothing is freed by hand:
 * the garbage collector takes the memory with its last array.
 */
export class Heap {
  readonly memory: WebAssembly.Memory
  /** The collector does not count shared memory, and would let it pile up. It counts this, which is never touched. */
  readonly ballast: ArrayBuffer | null
  private used = STATIC_BYTES

  constructor(
    bytes: number,
    readonly isShared = false,
  ) {
    const pages = Math.ceil((STATIC_BYTES + bytes) / PAGE_BYTES)
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: isShared })
    this.ballast = isShared ? new ArrayBuffer(bytes) : null
    heaps.set(this.memory.buffer, this)
  }

  hasRoom(bytes: number): boolean {
    return this.used + bytes <= this.memory.buffer.byteLength
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.memory.buffer, this.take(8 * length), length)
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.take(4 * length), length)
  }

  private take(bytes: number): number {
    const address = this.used
    this.used += padded(bytes)
    return address
  }
}

export const heapOf = (array: Float64Array): Heap | undefined => heaps.get(array.buffer)

export const isLarge = (bytes: number): boolean => bytes > COMMON_BYTES / 4

/** A heap with that much room, or undefined where the system allows none, as under `ulimit -v`. */
export function heapWithRoom(bytes: number): Heap | undefined {
  if (!isAvailable || STATIC_BYTES + bytes > MOST_BYTES) return undefined
  try {
    if (isLarge(bytes)) return new Heap(bytes, threads !== undefined)
    if (!common?.hasRoom(bytes)) common = new Heap(COMMON_BYTES)
    return common
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    // Each failure costs several collections of garbage.
    isAvailable = common !== undefined
    return undefined
  }
}

/** The vectors that the kernels need beside a matrix: three as long as a row, and three as long as a column. */
export const vectorBytes = (rows: number, columns: number): number => 3 * padded(8 * columns) + 3 * padded(8 * rows)

/** The same with the rooms of a dense matrix's blocks. */
export function denseScratchBytes(rows: number, columns: number): number {
  const { blocks, roomLength } = blockLayoutOf(rows, columns)
  return vectorBytes(rows, columns) + 8 * blocks * roomLength
}

/** Zeros for a dense matrix. A large one lies where the kernels can read it without a copy. */
export function denseValues(rows: number, columns: number): Float64Array {
  const bytes = padded(8 * rows * columns)
  const heap = isLarge(bytes) ? heapWithRoom(bytes + denseScratchBytes(rows, columns)) : undefined
  return heap ? heap.floats(rows * columns) : new Float64Array(rows * columns)
}
