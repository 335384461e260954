import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A private temporary folder. It goes with the process at the latest, also after Ctrl-C. */
export class ScratchFolder {
  readonly path = mkdtempSync(join(tmpdir(), 'subgrad-'))

  constructor() {
    process.once('exit', this.remove)
  }

  readonly remove = (): void => {
    process.off('exit', this.remove)
    try {
      rmSync(this.path, { recursive: true, force: true, maxRetries: 3 })
    } catch {
      // Windows keeps a file that is still open, and clears its temporary files by itself.
    }
  }
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = new ScratchFolder()
  try {
    return await work(folder.path)
  } finally {
    folder.remove()
  }
}
