import { chmodSync, closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync } from 'node:fs'
import { mkdtempSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Failure, isDiskFull } from './failure'

/**
 * A file that is written beside its target and then renamed, so that the target is whole or as it was, whether the
 * disk fills or the process is killed.
 */
class PartialFile {
  readonly path: string
  /** It also takes whatever a writer puts beside its file. */
  private readonly folder: string
  private readonly target: string
  private readonly mode?: number

  constructor(private readonly name: string) {
    // A file that is replaced keeps its permissions, and a link to it stays a link.
    this.mode = statSync(name, { throwIfNoEntry: false })?.mode
    this.target = this.mode === undefined ? name : realpathSync(name)
    this.folder = mkdtempSync(join(dirname(this.target), '.subgrad-unfinished-'))
    this.path = join(this.folder, 'partial')
    process.once('exit', this.remove)
  }

  commit(): void {
    const file = openSync(this.path, 'r+')
    try {
      fsyncSync(file)
    } finally {
      closeSync(file)
    }
    if (this.mode !== undefined) chmodSync(this.path, this.mode)
    renameSync(this.path, this.target)
  }

  explain(error: unknown): unknown {
    return isDiskFull(error)
      ? new Failure(`The disk is full, so ${this.name} was not written. Free some space.`)
      : error
  }

  readonly remove = (): void => {
    process.off('exit', this.remove)
    rmSync(this.folder, { recursive: true, force: true })
  }
}

/** A terminal, a pipe or a device cannot be replaced, and takes the bytes as they come. */
export const isStream = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === false

/** Every file that Subgrad makes for the user is written by this function or the next. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  if (isStream(path)) return writeFileSync(path, content)
  const partial = new PartialFile(path)
  try {
    writeFileSync(partial.path, content)
    partial.commit()
  } catch (error) {
    throw partial.explain(error)
  } finally {
    partial.remove()
  }
}

/** For content that is made in a file. `write` creates that file at the path that it is given, and closes it. */
export async function buildWhole(path: string, write: (partialPath: string) => Promise<void>): Promise<void> {
  const partial = new PartialFile(path)
  try {
    await write(partial.path)
    partial.commit()
  } catch (error) {
    throw partial.explain(error)
  } finally {
    partial.remove()
  }
}
