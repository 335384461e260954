import { chunksOnDisk } from '../library/files'
import type { Library } from '../library/library'
import type { Source } from '../runs/source'

/** Copies a source's data files into the library, unless it holds them. */
export async function keepFiles(library: Library, { draft, paths }: Source): Promise<void> {
  for (const [name, path] of Object.entries(paths))
    await library.files.store(draft.files[name], name, () => chunksOnDisk(path))
}
