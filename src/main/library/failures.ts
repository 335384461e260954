import { Refusal } from '@shared/base/refusal'
import { Failure } from '../failure'
import { explainLoadFailure } from './load-failure'

/** SQLite's primary code, such as BUSY for SQLITE_BUSY_RECOVERY; empty for any other error. */
export function sqliteCode(error: unknown): string {
  const code = (error as { code?: unknown } | null)?.code
  return typeof code === 'string' && code.startsWith('SQLITE_') ? code.split('_')[1] : ''
}

export const notALibrary = (label: string): Refusal =>
  new Refusal(`${label} is not a Subgrad library, and was left untouched.`, { file: label })

export const damaged = (label: string): Refusal =>
  new Refusal(`The library ${label} is damaged, and was left untouched. Use a copy of it, or another library.`, {
    file: label,
  })

/** An error of SQLite's in plain words. Other errors pass through. */
export function explain(error: unknown, label: string): unknown {
  switch (sqliteCode(error)) {
    case 'NOTADB':
      return notALibrary(label)
    case 'CORRUPT':
      return damaged(label)
    case 'CANTOPEN':
      return new Refusal(`The library ${label} cannot be opened. It must be a file, in a folder that you may write to.`)
    case 'FULL':
      return new Failure(`The disk is full, so the library ${label} could not be written. Free some space.`)
    case 'IOERR':
      return new Failure(`The library ${label} could not be read or written. The disk may be full, or gone.`)
    case 'READONLY':
      return new Failure(`The library ${label} is read-only. Copy it, or import it into another library.`)
    case 'BUSY':
      return new Failure(`Another program has held the library ${label} for a minute. Close or resume it.`)
    default:
      return explainLoadFailure(error) ?? error
  }
}

/** Housekeeping must not keep anyone from reading a library that is read-only or on a full disk. */
export function ifWritable(work: () => void): boolean {
  try {
    work()
    return true
  } catch (error) {
    if (error instanceof Failure) return false
    throw error
  }
}
