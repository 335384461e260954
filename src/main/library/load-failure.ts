import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Failure } from '../failure'

const BINARY = /better[-_]sqlite3/

function causeOf({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'MODULE_NOT_FOUND') return `it has no binary for ${process.platform}-${process.arch}`
  const missing = /version `((?:GLIBC|GLIBCXX|CXXABI)_[\d.]+)' not found/.exec(message)
  if (!missing) return message.split('\n')[0]
  return (
    `this system lacks ${missing[1]}. Its binary needs glibc 2.34 and the libstdc++ of GCC 11, ` +
    'as in RHEL 9, Debian 12 and Ubuntu 22.04'
  )
}

function remedy(): string {
  const folder = dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'))
  // The desktop package leaves the sources out.
  const where = existsSync(join(folder, 'src')) ? folder : "node_modules/better-sqlite3 of a clone of Subgrad's"
  return (
    'Run Subgrad on a newer system or in a container. Or compile SQLite here, with Python, make and a C++20 compiler: ' +
    `run "npm run build-release" in ${where}`
  )
}

/** Why SQLite's native binary did not load, and what to do; undefined for any other error. */
export function explainLoadFailure(error: unknown): Failure | undefined {
  if (!(error instanceof Error)) return undefined
  const { code, message } = error as NodeJS.ErrnoException
  const isOfLoading = code === 'ERR_DLOPEN_FAILED' || (code === 'MODULE_NOT_FOUND' && BINARY.test(message))
  if (!isOfLoading) return undefined
  return new Failure(`SQLite, which keeps the library, cannot be loaded: ${causeOf(error)}.\n${remedy()}`)
}
