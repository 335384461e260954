import type { Kernels } from './instance'
import { keepsRecords, recordBytes } from './records'

/** So many looks at a counter take about as long as sleeping and being woken. */
const SPINS = 20_000

/** The places of the counters, each in a cache line of its own: sums begun, blocks taken and added, threads at work. */
export const [BEGUN, TAKEN, ADDED, WORKING, COUNTERS] = [0, 16, 32, 48, 64]

/** A fused sum over a dense matrix in shared memory, as it is sent to another thread. */
export interface BlockedSum {
  memory: WebAssembly.Memory
  rows: number
  columns: number
  foursPerBlock: number
  /** Addresses, as ../assembly/dense-blocks.ts names them. */
  at: Record<'a' | 'x' | 'offsets' | 'weights' | 'into' | 'sums' | 'records', number>
  /** The family, p and q. */
  loss: Float64Array
  counters: Int32Array
}

export const blocksOf = ({ rows, foursPerBlock }: BlockedSum): number => Math.ceil((rows >> 2) / foursPerBlock)

/** Whether the counter left that value within so many milliseconds. */
export function awaitChange(counters: Int32Array, place: number, value: number, milliseconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, place) !== value) return true
  return Atomics.wait(counters, place, value, milliseconds) !== 'timed-out'
}

export function awaitAdded(counters: Int32Array, blocks: number): void {
  for (let added; (added = Atomics.load(counters, ADDED)) !== blocks;) awaitChange(counters, ADDED, added, Infinity)
}

/** Takes blocks until none is left, and adds each in its turn. `room` has all the records, or this thread's block. */
export function workOnBlocks(sum: BlockedSum, kernels: Kernels, room: number): void {
  const { rows, columns, foursPerBlock, at, loss, counters } = sum
  const [blocks, width, isKept] = [blocksOf(sum), 8 * columns, Number(keepsRecords(rows, columns))]
  for (;;) {
    const block = Atomics.add(counters, TAKEN, 1)
    if (block >= blocks) return
    const first = block * foursPerBlock
    const count = Math.min(foursPerBlock, (rows >> 2) - first)
    const records = room + isKept * first * recordBytes(columns)
    // prettier-ignore
    kernels.denseBlockTerms(
      at.a, rows, width, at.x, at.offsets, at.weights, loss[0], loss[1], loss[2], first, count, records, isKept,
    )
    awaitAdded(counters, block)
    kernels.denseBlockAdd(width, count, records, at.sums, at.into)
    Atomics.store(counters, ADDED, block + 1)
    Atomics.notify(counters, ADDED)
  }
}
