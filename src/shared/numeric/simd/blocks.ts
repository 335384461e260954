import type { BlockLayout } from './block-layout'
import type { Kernels } from './instance'
import { KINKED, type Loss } from './losses'

/** The places in a block's room of its four products, its value and its subgradient. */
const [DOTS, VALUE, SUBGRADIENT] = [0, 4, 8]

/** A fused sum over a dense matrix, in a form that can be sent to another thread. */
export interface BlockedSum extends BlockLayout {
  memory: WebAssembly.Memory
  rows: number
  columns: number
  /** The rooms of all blocks. */
  rooms: Float64Array
  /** Addresses, as ../assembly/dense.ts names them. */
  at: Record<'a' | 'x' | 'offsets' | 'weights' | 'rooms', number>
}

/** Returns the sum over one block, and adds its subgradient at that address. */
export function sumRows(sum: BlockedSum, kernels: Kernels, loss: Loss, block: number, into: number): number {
  const { at, rowsPerBlock } = sum
  const { family, p, q } = loss
  const first = block * rowsPerBlock
  const rows = Math.min(rowsPerBlock, sum.rows - first)
  const width = 8 * sum.columns
  const a = at.a + first * width
  const b = at.offsets + 8 * first
  const w = at.weights + 8 * first
  const room = at.rooms + 8 * block * sum.roomLength
  return sum.keepsRecords && family === KINKED
    ? kernels.denseKinks(a, rows, width, at.x, b, w, into, p, q, room + 8 * sum.recordsStart)
    : kernels.denseFused(a, rows, width, at.x, b, w, into, family, p, q, room + 8 * DOTS)
}

/** Leaves a block's value and subgradient in its room. */
export function sumBlock(sum: BlockedSum, kernels: Kernels, loss: Loss, block: number): void {
  const room = block * sum.roomLength
  sum.rooms.fill(0, room + SUBGRADIENT, room + sum.recordsStart)
  sum.rooms[room + VALUE] = sumRows(sum, kernels, loss, block, sum.at.rooms + 8 * (room + SUBGRADIENT))
}

/** Returns the total of the blocks' values, and adds their subgradients to `into`. */
export function addBlocks({ rooms, roomLength }: BlockedSum, into: Float64Array): number {
  let total = 0
  for (let room = 0; room < rooms.length; room += roomLength) {
    total += rooms[room + VALUE]
    for (let j = 0; j < into.length; j++) into[j] += rooms[room + SUBGRADIENT + j]
  }
  return total
}
