import { accessSync, constants, statSync, type BigIntStats } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { Refusal } from '@shared/base/refusal'
import { isStream } from '../write-whole'

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true })
  } catch {
    return undefined
  }
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [statOf(first), statOf(second)]
  return a && b ? a.dev === b.dev && a.ino === b.ino : resolve(first) === resolve(second)
}

/** Refuses, before any work is done, a file that cannot be written or that is one of `inUse`. */
export function checkDestination(path: string, inUse: (string | undefined)[]): void {
  const refusal = (why: string): Refusal => new Refusal(`${path} cannot be written: ${why}.`, { file: path })
  if (inUse.some((other) => other && isSameFile(path, other))) throw refusal('this command uses that file already')
  if (statOf(path)?.isDirectory()) throw refusal('it is a folder')
  if (!statOf(dirname(path))?.isDirectory()) throw refusal(`there is no folder ${dirname(path)}`)
  try {
    if (statOf(path)) accessSync(path, constants.W_OK)
    // A file is written beside its target first.
    if (!isStream(path)) accessSync(dirname(path), constants.W_OK)
  } catch {
    throw refusal('you have no permission to')
  }
}
