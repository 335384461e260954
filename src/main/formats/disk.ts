import { readFileSync, statSync } from 'node:fs'
import { LIMITS } from '@shared/limits'
import { Refusal } from '@shared/refusal'
import { fileRefusal, tooLarge } from './messages'

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EACCES: 'You have no permission to read it.',
  EPERM: 'You have no permission to read it.',
  EBUSY: 'Another program has locked it. Close it there first.',
}

export function readUserFile(path: string): Uint8Array {
  try {
    const stats = statSync(path)
    // A device or a pipe may never end.
    if (!stats.isFile()) throw fileRefusal({ file: path }, `This is ${stats.isDirectory() ? 'a folder, ' : ''}not a file.`)
    if (stats.size > LIMITS.fileBytes) throw tooLarge(path)
    return readFileSync(path)
  } catch (error) {
    if (error instanceof Refusal) throw error
    const { code = '', message } = error as NodeJS.ErrnoException
    throw fileRefusal({ file: path }, CAUSES[code] ?? `It cannot be read: ${message}`)
  }
}
