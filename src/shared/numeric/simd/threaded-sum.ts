import {
  ADDED,
  awaitAdded,
  awaitChange,
  BEGUN,
  blocksOf,
  COUNTERS,
  TAKEN,
  WORKING,
  workOnBlocks,
  type BlockedSum,
} from './blocks'
import { kernelsOn, type Kernels } from './instance'
import type { Loss } from './losses'
import { foursPerBlock, keepsRecords, roomLength } from './records'
import { ThreadTrial } from './thread-trial'
import type { Threads } from './threads'

/** A thread that has had no work for this long ends, and lets go of the matrix. */
const IDLE_MILLISECONDS = 1000

/** What one more thread needs. */
export interface SumShare {
  sum: BlockedSum
  room: number
}

/** Works on each sum that is begun, until none comes. */
export function joinSum({ sum, room }: SumShare): void {
  const kernels = kernelsOn(sum.memory)
  let begun: number
  do {
    begun = Atomics.load(sum.counters, BEGUN)
    workOnBlocks(sum, kernels, room)
  } while (awaitChange(sum.counters, BEGUN, begun, IDLE_MILLISECONDS))
  Atomics.sub(sum.counters, WORKING, 1)
}

/** A dense fused sum on several threads. They join and leave as they can, since who takes a block changes no bit. */
export class ThreadedSum {
  private readonly sum: BlockedSum
  private readonly kernels: Kernels
  private readonly sums: Float64Array
  private readonly rooms: number[]
  private readonly trial = new ThreadTrial()

  /** `alone` gives the same sum on this thread. */
  constructor(
    private readonly lent: Threads,
    { memory, rows, columns, at }: Pick<BlockedSum, 'memory' | 'rows' | 'columns' | 'at'>,
    private readonly alone: (loss: Loss) => number,
  ) {
    const fours = foursPerBlock(rows, columns)
    const roomBytes = keepsRecords(rows, columns) ? 0 : 8 * roomLength(fours, columns)
    this.kernels = kernelsOn(memory)
    this.sums = new Float64Array(memory.buffer, at.sums, 2)
    this.rooms = Array.from({ length: lent.most }, (_, k) => at.records + k * roomBytes)
    this.sum = {
      ...{ memory, rows, columns, at },
      foursPerBlock: fours,
      loss: new Float64Array(new SharedArrayBuffer(8 * 3)),
      counters: new Int32Array(new SharedArrayBuffer(4 * COUNTERS)),
    }
    this.sum.counters[TAKEN] = blocksOf(this.sum)
  }

  evaluate(loss: Loss): number {
    const { sum, lent, trial } = this
    const count = Math.min(lent.now(), lent.most, blocksOf(sum))
    if (count < 2) return this.alone(loss)
    if (trial.usesThreads && Atomics.load(sum.counters, WORKING) === 0) {
      Atomics.store(sum.counters, WORKING, count - 1)
      for (const room of this.rooms.slice(1, count)) lent.start({ sum, room } satisfies SumShare)
    }
    const started = performance.now()
    const value = trial.usesThreads ? this.inBlocks(loss) : this.alone(loss)
    trial.note(performance.now() - started)
    return value
  }

  private inBlocks({ family, p, q }: Loss): number {
    const { sum, sums, kernels } = this
    const { rows, columns, at, loss, counters } = sum
    loss[0] = family
    loss[1] = p
    loss[2] = q
    sums[0] = sums[1] = 0
    Atomics.store(counters, ADDED, 0)
    // From here on a thread may take a block, so all else comes first.
    Atomics.store(counters, TAKEN, 0)
    Atomics.add(counters, BEGUN, 1)
    Atomics.notify(counters, BEGUN)
    workOnBlocks(sum, kernels, this.rooms[0])
    awaitAdded(counters, blocksOf(sum))
    const fours = sums[0] + sums[1]
    return kernels.denseFusedRest(at.a, rows, 8 * columns, at.x, at.offsets, at.weights, at.into, family, p, q, fours)
  }
}
