import type { Kernels } from './instance'
import { foursPerBlock } from './threads'

/** So many looks at a counter take about as long as sleeping and being woken. */
const SPINS = 20_000

/** The places of the counters, each in a cache line of its own: sums begun, blocks taken and added, threads at work. */
export const [BEGUN, TAKEN, ADDED, WORKING, COUNTERS] = [0, 16, 32, 48, 64]

/** A fused sum over a dense matrix in shared memory, as it is sent to another thread. */
export interface BlockedSum {
  memory: WebAssembly.Memory
  rows: number
  columns: number
  /** Addresses, as ../assembly/dense-blocks.ts names them. */
  at: Record<'a' | 'x' | 'offsets' | 'weights' | 'into' | 'sums', number>
  /** The family, p and q. */
  loss: Float64Array
  counters: Int32Array
}

export const blocksOf = ({ rows, columns }: BlockedSum): number => Math.ceil((rows >> 2) / foursPerBlock(columns))
/** Whether the counter left that value within so many milliseconds. */
export function awaitChange(counters: Int32Array, place: number, value: number, milliseconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, place) !== value) return true
  return Atomics.wait(counters, place, value, milliseconds) !== 'timed-out'
}

export function awaitAdded(counters: Int32Array, blocks: number): void {
  for (let added; (added = Atomics.load(counters, ADDED)) !== blocks;) awaitChange(counters, ADDED, added, Infinity)
}

/** Takes blocks until none is left, and adds each in its turn. */
export function workOnBlocks(sum: BlockedSum, kernels: Kernels, room: number): void {
  const { rows, columns, at, loss, counters } = sum
  const [blocks, fours, width] = [blocksOf(sum), foursPerBlock(columns), 8 * columns]
  for (;;) {
    const block = Atomics.add(counters, TAKEN, 1)
    if (block >= blocks) return
    const first = block * fours
    const count = Math.min(fours, (rows >> 2) - first)
    kernels.denseBlockTerms(
      at.a,
      rows,
      width,
      at.x,
      at.offsets,
      at.weights,
      loss[0],
      loss[1],
      loss[2],
      first,
      count,
      room,
    )
    awaitAdded(counters, block)
    kernels.denseBlockAdd(width, count, room, at.sums, at.into)
    Atomics.store(counters, ADDED, block + 1)
    Atomics.notify(counters, ADDED)
  }
}
