import { chunksOnDisk } from '../library/files'
import type { Library } from '../library/library'
import type { Source } from '../runs/source'

/** Copies a source's data files into the library, unless it holds them. */
export async function keepFiles(library: Library, { draft, paths }: Source): Promise<void> {
  const files = Object.entries(paths)
  // While a large file is being copied, one before it may be deleted for good with the last run that used it.
  do {
    for (const [name, path] of files) await library.files.store(draft.files[name], name, () => chunksOnDisk(path))
  } while (!files.every(([name]) => library.files.has(draft.files[name])))
}
