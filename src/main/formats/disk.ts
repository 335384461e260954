import { createReadStream, readFileSync, statSync } from 'node:fs'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { fileRefusal, tooLarge } from '@shared/table/messages'

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You have no permission to read it.',
  EPERM: 'You have no permission to read it.',
  EBUSY: 'Another program has locked it. Close it there first.',
}

function unreadable(path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error
  const { code = '', message } = error as NodeJS.ErrnoException
  return fileRefusal({ file: path }, CAUSES[code] ?? `It cannot be read: ${message}`)
}

export function readUserFile(path: string): Uint8Array {
  try {
    const stats = statSync(path)
    // A device or a pipe may never end.
    if (!stats.isFile() && !stats.isDirectory()) throw fileRefusal({ file: path }, 'This is not a regular file.')
    if (stats.size > LIMITS.fileBytes) throw tooLarge(path)
    return readFileSync(path)
  } catch (error) {
    throw unreadable(path, error)
  }
}

/** A file of any size, a chunk at a time. */
export async function* streamUserFile(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path)
  } catch (error) {
    throw unreadable(path, error)
  }
}
