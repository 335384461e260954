import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { Refusal } from '@shared/base/refusal'
import { useThreads } from '@shared/numeric/simd/threads'
import { workerUrl } from '../paths'

/** Blocks are added one after the other, so more threads than a few gain little. */
const THREADS = { usual: 4, most: 64 }

/** The threads of a pool's tasks: the most for one, and one shared number with those that each may use now. */
export interface ThreadBudget {
  most: number
  now: Int32Array
}

export function threadBudget(wanted = process.env.SUBGRAD_THREADS): ThreadBudget {
  const most = wanted ? Number(wanted) : Math.min(availableParallelism(), THREADS.usual)
  if (!(Number.isInteger(most) && most >= 1 && most <= THREADS.most))
    throw new Refusal(`SUBGRAD_THREADS is "${wanted}". It must be a whole number from 1 to ${THREADS.most}.`)
  return { most, now: new Int32Array(new SharedArrayBuffer(4)) }
}

/** Divides the cores among the tasks that are running. */
export function divideThreads({ most, now }: ThreadBudget, tasks: number): void {
  Atomics.store(now, 0, Math.floor(Math.max(most, availableParallelism()) / Math.max(tasks, 1)))
}

/** In a worker: lends its large products their threads. One that cannot start takes no block, and is not missed. */
export function lendThreads({ most, now }: ThreadBudget): void {
  useThreads({
    most,
    now: () => Atomics.load(now, 0),
    start: (workerData) => new Worker(workerUrl('sum-worker'), { workerData }).on('error', () => undefined).unref(),
  })
}
