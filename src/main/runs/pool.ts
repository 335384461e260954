import { Worker, type Transferable } from 'node:worker_threads'
import { Failure } from '../failure'
import { workerUrl } from '../paths'
import { mostWorkers } from './capacity'
import {
  unpackError,
  type FromWorker,
  type TaskArgument,
  type TaskName,
  type TaskProgress,
  type TaskResult,
  type ToWorker,
} from './messages'
import { divideThreads, threadBudget } from './threads'

/** An idle worker is ended after this long, which gives its data's memory back. */
const IDLE_MILLISECONDS = 120_000
/** A task that was asked to stop has this long to sum up. A solve may be inside a solver, which cannot be asked. */
const GRACE_MILLISECONDS = { usual: 30_000, solve: 1500 }

/** The task was stopped before it had anything to give. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled'
}

export interface TaskOptions<Name extends TaskName> {
  onProgress?(progress: TaskProgress<Name>): void
  /** A task that has reported progress is asked to stop, and still gives its result. Any other is `Cancelled`. */
  signal?: AbortSignal
  /** The ports in the argument, which move to the worker. */
  transfer?: Transferable[]
}

interface Job {
  message: ToWorker
  transfer?: Transferable[]
  hasBegun: boolean
  onProgress?(progress: unknown): void
  resolve(result: unknown): void
  reject(error: Error): void
}

interface Slot {
  worker: Worker
  job?: Job
  timer?: NodeJS.Timeout
}

const isSolve = ({ name, argument }: ToWorker): boolean =>
  name === 'run' && (argument as TaskArgument<'run'>).solve !== undefined

/** Up to `size` worker threads, started as they are needed. One that fails is replaced, and takes only its own task. */
export class Pool {
  private readonly slots = new Set<Slot>()
  private readonly waiting: Job[] = []
  private readonly threads = threadBudget()
  private isClosed = false
  readonly size: number

  constructor(
    size: number,
    private readonly script = workerUrl('run-worker'),
  ) {
    this.size = Math.min(size, mostWorkers())
  }

  run<Name extends TaskName>(
    name: Name,
    argument: TaskArgument<Name>,
    { onProgress, signal, transfer }: TaskOptions<Name> = {},
  ): Promise<TaskResult<Name>> {
    if (this.isClosed || signal?.aborted) return Promise.reject(new Cancelled())
    const message = { name, argument, stop: new Int32Array(new SharedArrayBuffer(4)) }
    let job: Job
    const stop = (): void => this.stop(job)
    const promise = new Promise((resolve, reject) => {
      this.waiting.push((job = { message, transfer, hasBegun: false, onProgress, resolve, reject }))
    })
    signal?.addEventListener('abort', stop)
    this.dispatch()
    return promise.finally(() => signal?.removeEventListener('abort', stop)) as Promise<TaskResult<Name>>
  }

  /** Cancels every task. */
  async close(): Promise<void> {
    this.isClosed = true
    for (const job of this.waiting.splice(0)) job.reject(new Cancelled())
    await Promise.all([...this.slots].map((slot) => this.retire(slot, new Cancelled())))
  }

  private dispatch(): void {
    const running = [...this.slots].filter(({ job }) => job).length
    divideThreads(this.threads, Math.min(this.size, running + this.waiting.length))
    while (this.waiting.length > 0) {
      const slot = [...this.slots].find(({ job }) => !job) ?? (this.slots.size < this.size && this.startWorker())
      if (!slot) return
      clearTimeout(slot.timer)
      slot.worker.ref()
      slot.job = this.waiting.shift()!
      try {
        slot.worker.postMessage(slot.job.message, slot.job.transfer)
      } catch (error) {
        void this.retire(slot, error as Error)
      }
    }
  }

  private startWorker(): Slot {
    // Left alone, the engine keeps enlarging its space for new objects during a long run, and it reserves
    // 512 MB of address space for code. The flags of a script that uses the package, such as --input-type, are not
    // meant for a worker.
    const worker = new Worker(this.script, {
      workerData: this.threads,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 12, codeRangeSizeMb: 128 },
    })
    const slot: Slot = { worker }
    worker.on('message', (message: FromWorker) => this.receive(slot, message))
    worker.on('error', (error: Error) => this.retire(slot, crashOf(error)))
    worker.on('exit', (code) => this.retire(slot, crashOf(new Error(`it ended with status ${code}`))))
    this.slots.add(slot)
    return slot
  }

  private receive(slot: Slot, message: FromWorker): void {
    const { job } = slot
    if (!job) return
    if ('progress' in message) {
      job.hasBegun = true
      return job.onProgress?.(message.progress)
    }
    // After a fault of its own, a worker's state is not to be trusted.
    if ('error' in message && !message.error.refusal) return void this.retire(slot, unpackError(message.error))
    if ('error' in message) job.reject(unpackError(message.error))
    else job.resolve(message.result)
    slot.job = undefined
    // An idle worker must not keep a script that uses the package from ending.
    slot.worker.unref()
    this.retireAfter(slot, IDLE_MILLISECONDS)
    this.dispatch()
  }

  private stop(job: Job): void {
    Atomics.store(job.message.stop, 0, 1)
    const slot = [...this.slots].find((each) => each.job === job)
    if (slot && job.hasBegun) this.retireAfter(slot, GRACE_MILLISECONDS[isSolve(job.message) ? 'solve' : 'usual'])
    else if (slot) void this.retire(slot, new Cancelled())
    else if (this.waiting.includes(job)) this.waiting.splice(this.waiting.indexOf(job), 1)[0].reject(new Cancelled())
  }

  private retireAfter(slot: Slot, milliseconds: number): void {
    clearTimeout(slot.timer)
    slot.timer = setTimeout(() => this.retire(slot, new Cancelled()), milliseconds).unref()
  }

  /** Ends the worker. Its task, if it has one, fails with `cause`. */
  private async retire(slot: Slot, cause: Error): Promise<void> {
    if (!this.slots.delete(slot)) return
    clearTimeout(slot.timer)
    slot.job?.reject(cause)
    slot.job = undefined
    this.dispatch()
    slot.worker.ref()
    await slot.worker.terminate()
  }
}

function crashOf(error: NodeJS.ErrnoException): Failure {
  return new Failure(
    error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'The worker ran out of memory. Try a smaller problem, or fewer runs at once.'
      : `The worker crashed: ${error.message}.`,
  )
}
