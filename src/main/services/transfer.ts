import { join } from 'node:path'
import { Library } from '../library/library'
import { keepOnly, mergeLibrary, type Merged } from '../library/merge'
import { copyDatabase } from '../library/copy'
import type { NamedFile } from '../runs/source'
import { buildWhole } from '../write-whole'
import { inScratchFolder } from './scratch'

/** Merges from a copy, so that the file is neither migrated nor otherwise touched, and may be in use. */
export function importLibrary({ name, path }: NamedFile, target: Library, only?: string[]): Promise<Merged> {
  return inScratchFolder(async (folder) => {
    const copy = join(folder, 'library.sqlite')
    await copyDatabase(path, name, copy)
    const source = new Library(copy, name)
    try {
      if (only) keepOnly(source, only)
      return await mergeLibrary(source, target)
    } finally {
      source.close()
    }
  })
}

/**
 * Writes a new library at `path`, with `only` these runs and sweeps if they are given. Since it is built row by row,
 * none of its bytes holds what was deleted, a draft, or a file that nothing in it uses.
 */
export function exportLibrary(library: Library, path: string, only?: string[]): Promise<void> {
  return buildWhole(path, async (partial) => {
    const target = new Library(partial, path)
    try {
      // Closing would move a write-ahead log into the file, and say nothing if the disk were full.
      target.connection.value('PRAGMA journal_mode = MEMORY')
      target.connection.run('PRAGMA synchronous = OFF')
      await importLibrary({ name: library.path, path: library.path }, target, only)
    } finally {
      target.close()
    }
  })
}
