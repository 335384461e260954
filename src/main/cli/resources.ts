import type { Library } from '../library/library'
import { libraryPath } from '../paths'
import { Pool } from '../runs/pool'
import type { Source } from '../runs/source'
import { openOptionsOf, type CommonFlags, type InputFlags } from './flags'

let early: Pool | undefined

/** Starts the worker of the next pool of one, so that it loads while this thread loads the command. */
export function startWorkerEarly(): void {
  // A worker that cannot start is reported by the first real task.
  ;(early = new Pool(1)).run('ready', undefined).catch(() => undefined)
}

export async function withPool<T>(size: number, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = (size === 1 && early) || new Pool(size)
  early = undefined
  try {
    return await work(pool)
  } finally {
    await pool.close()
  }
}

export async function withLibrary<T>(flags: CommonFlags, work: (library: Library) => T | Promise<T>): Promise<T> {
  const { Library } = await import('../library/library')
  const library = new Library(libraryPath(flags.library))
  try {
    return await work(library)
  } finally {
    library.close()
  }
}

export function openInput(pool: Pool, path: string, flags: InputFlags, { keepSweep = false } = {}): Promise<Source> {
  return pool.run('openPath', { path, options: openOptionsOf(flags), changes: flags.set, keepSweep })
}
