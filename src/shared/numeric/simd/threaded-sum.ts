import { sumBlock, type BlockedSum } from './blocks'
import { kernelsOn, type Kernels } from './instance'
import type { Loss } from './losses'
import { ThreadTrial } from './thread-trial'
import type { Threads } from './threads'

/** A thread that has had no work for this long ends, and lets go of the matrix. */
const IDLE_MILLISECONDS = 1000
/** So many looks at a counter take about as long as sleeping and being woken. */
const SPINS = 20_000

/** The places of the counters, each in a cache line of its own: sums begun, blocks taken and done, threads at work. */
export const [BEGUN, TAKEN, DONE, WORKING, COUNTERS] = [0, 16, 32, 48, 64]

/** What one more thread needs. `loss` holds the family, p and q. */
export interface SumShare {
  sum: BlockedSum
  loss: Float64Array
  counters: Int32Array
}

/** Whether the counter left that value within so many milliseconds. */
function awaitChange(counters: Int32Array, place: number, value: number, milliseconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, place) !== value) return true
  return Atomics.wait(counters, place, value, milliseconds) !== 'timed-out'
}

function takeBlocks({ sum, loss, counters }: SumShare, kernels: Kernels): void {
  for (let block; (block = Atomics.add(counters, TAKEN, 1)) < sum.blocks;) {
    sumBlock(sum, kernels, { family: loss[0], p: loss[1], q: loss[2] }, block)
    Atomics.add(counters, DONE, 1)
    Atomics.notify(counters, DONE)
  }
}

/** Works on each sum that is begun, until none comes. */
export function joinSum(share: SumShare): void {
  const [kernels, { counters }] = [kernelsOn(share.sum.memory), share]
  let begun: number
  do {
    begun = Atomics.load(counters, BEGUN)
    takeBlocks(share, kernels)
  } while (awaitChange(counters, BEGUN, begun, IDLE_MILLISECONDS))
  Atomics.sub(counters, WORKING, 1)
}

/** Shares out the blocks of a sum. Threads join and leave as they can. */
export class ThreadedSum {
  private readonly share: SumShare
  private readonly kernels: Kernels
  private readonly trial = new ThreadTrial()

  /** `alone` sums all blocks on this thread. */
  constructor(
    private readonly lent: Threads,
    sum: BlockedSum,
    private readonly alone: (loss: Loss) => void,
  ) {
    const counters = new Int32Array(new SharedArrayBuffer(4 * COUNTERS))
    counters[TAKEN] = sum.blocks
    this.share = { sum, loss: new Float64Array(new SharedArrayBuffer(8 * 3)), counters }
    this.kernels = kernelsOn(sum.memory)
  }

  sumBlocks(loss: Loss): void {
    const { share, lent, trial } = this
    const count = Math.min(lent.now(), lent.most, share.sum.blocks)
    if (count < 2) return this.alone(loss)
    if (trial.usesThreads && Atomics.load(share.counters, WORKING) === 0) {
      Atomics.store(share.counters, WORKING, count - 1)
      for (let k = 1; k < count; k++) lent.start(share)
    }
    const started = performance.now()
    if (trial.usesThreads) this.together(loss)
    else this.alone(loss)
    trial.note(performance.now() - started)
  }

  private together({ family, p, q }: Loss): void {
    const { sum, loss, counters } = this.share
    loss.set([family, p, q])
    Atomics.store(counters, DONE, 0)
    // From here on a thread may take a block, so all else comes first.
    Atomics.store(counters, TAKEN, 0)
    Atomics.add(counters, BEGUN, 1)
    Atomics.notify(counters, BEGUN)
    takeBlocks(this.share, this.kernels)
    for (let done; (done = Atomics.load(counters, DONE)) !== sum.blocks;) awaitChange(counters, DONE, done, Infinity)
  }
}
