import { availableParallelism } from 'node:os'
import { publicJson } from '@shared/base/json'
import type { Responder } from '../oracle/link'
import { runWithOracle } from '../oracle/run-task'
import type { TaskArgument, TaskResult } from '../runs/messages'
import { Cancelled, Pool } from '../runs/pool'
import type { RunOptions } from './types'

/** A run that is aborted while it is being prepared has this long to begin, so that it can still give a result. */
const BEGINNING_MILLISECONDS = 2000

let pool: Pool | undefined

/** Exactly what the command prints with `--json`. */
export const asPublic = <T>(result: T): T => JSON.parse(publicJson(result, 0)) as T

const responderFor = (oracle: NonNullable<RunOptions['oracle']>): Responder => ({
  async answer(point) {
    let reply: unknown
    try {
      reply = await oracle(point)
    } catch (error) {
      throw new Error(`it threw ${String(error)}`, { cause: error })
    }
    // A reply's other fields may hold what cannot be sent to another thread.
    const isPlain = ([, field]: [string, unknown]): boolean => typeof field !== 'function'
    return reply && typeof reply === 'object' && !Array.isArray(reply)
      ? Object.fromEntries(Object.entries(reply).filter(isPlain))
      : reply
  },
})

/** Has a worker do the command's own task, which leaves the caller's thread free for its timers and its oracle. */
export async function perform<Name extends 'check' | 'plan' | 'run' | 'codegen'>(
  name: Name,
  task: TaskArgument<Name>,
  { oracle, signal, onProgress }: RunOptions,
): Promise<TaskResult<Name>> {
  signal?.throwIfAborted()
  const stopper = new AbortController()
  let canStop = name !== 'run'
  let timer: NodeJS.Timeout | undefined
  let thrown: { error: unknown } | undefined
  const onAbort = (): void => {
    if (canStop) stopper.abort()
    else timer = setTimeout(() => stopper.abort(), BEGINNING_MILLISECONDS)
  }
  signal?.addEventListener('abort', onAbort)
  try {
    const result = await runWithOracle(
      (pool ??= new Pool(availableParallelism())),
      name,
      task,
      oracle && responderFor(oracle),
      {
        signal: stopper.signal,
        onProgress(progress) {
          if (!('outcome' in progress)) return
          canStop = true
          try {
            if (!thrown) onProgress?.(asPublic(progress.outcome))
          } catch (error) {
            thrown = { error }
          }
          if (thrown || signal?.aborted) stopper.abort()
        },
      },
    )
    if (thrown) throw thrown.error
    return result
  } catch (error) {
    throw error instanceof Cancelled ? (thrown?.error ?? signal?.reason) : error
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', onAbort)
  }
}
