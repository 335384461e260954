import { readFileSync, statSync } from 'node:fs'
import type { OracleProgram } from '@shared/experiment/result'
import { sha256 } from '../library/identity'

/** A larger file is known by its size and its date. */
const MOST_HASHED_BYTES = 1e8

/** Near enough to a shell's words, also in `--data=FILE`. */
const wordsOf = (command: string): string[] =>
  [...command.matchAll(/"([^"]*)"|'([^']*)'|([^\s"'=;&|<>]+)/g)].flatMap((match) =>
    // What the command writes to is no part of the program.
    />\s*$/.test(command.slice(0, match.index)) ? [] : (match[1] ?? match[2] ?? match[3]),
  )

function digestOfFile(path: string): string[] {
  try {
    const stats = statSync(path)
    if (!stats.isFile()) return []
    return [stats.size > MOST_HASHED_BYTES ? `${stats.size} ${stats.mtimeMs}` : sha256(readFileSync(path))]
  } catch {
    return []
  }
}

/** Tells programs apart by the command and the contents of the files that it names; with no file, by the folder. */
export function identifyProgram(command: string): OracleProgram {
  const files = wordsOf(command).flatMap(digestOfFile)
  return { command, digest: sha256(JSON.stringify([command, files.length > 0 ? files : process.cwd()])) }
}
