// It imports next to nothing, since the worker starts only when this has loaded.
import { Pool } from '../runs/pool'

let early: Pool | undefined

/** Starts the worker of the next pool of one, so that it loads while this thread loads the command. */
export function startWorkerEarly(): void {
  // A worker that cannot start is reported by the first real task.
  ;(early = new Pool(1)).run('ready', undefined).catch(() => undefined)
}

export function takePool(size: number): Pool {
  const pool = (size === 1 && early) || new Pool(size)
  early = undefined
  return pool
}
