import { join } from 'node:path'
import { Library } from '../library/library'
import { keepOnly, mergeLibrary, type Merged } from '../library/merge'
import { copyDatabase } from '../library/copy'
import type { NamedFile } from '../runs/source'
import { buildWhole } from '../write-whole'
import { inScratchFolder } from './scratch'

/** Merges from a copy, so that the file is neither migrated nor otherwise touched, and may be in use. */
export function importLibrary({ name, path }: NamedFile, target: Library, onlyRuns?: string[]): Promise<Merged> {
  return inScratchFolder(async (folder) => {
    const copy = join(folder, 'library.sqlite')
    await copyDatabase(path, name, copy)
    const source = new Library(copy, name)
    try {
      if (onlyRuns) keepOnly(source, onlyRuns)
      return await mergeLibrary(source, target)
    } finally {
      source.close()
    }
  })
}

/** Writes a new library at `path`, without deleted runs, preferences and unused files. */
export function exportLibrary(library: Library, path: string, onlyRuns?: string[]): Promise<void> {
  return buildWhole(path, async (partial) => {
    const target = new Library(partial, path)
    try {
      await importLibrary({ name: library.path, path: library.path }, target, onlyRuns)
    } finally {
      target.close()
    }
  })
}
