import type { Library } from '../library/library'
import { libraryPath } from '../paths'
import type { Pool } from '../runs/pool'
import type { Source } from '../runs/source'
import { takePool } from './early-pool'
import { openOptionsOf, type CommonFlags, type InputFlags } from './flags'

export async function withPool<T>(size: number, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = takePool(size)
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
