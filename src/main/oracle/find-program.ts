import { existsSync } from 'node:fs'
import { resolve } from 'node:path'

/** The status with which sh reports a missing command, and that of Windows' stand-in for a missing Python. */
const NOT_FOUND = [127, 9009]

/** `cmd /c` ends with status 1 for a missing program, as many programs do for a fault, so the program is looked for. */
export function isProgramMissing(
  command: string,
  status: number,
  { platform, env }: Pick<NodeJS.Process, 'platform' | 'env'> = process,
): boolean {
  if (platform !== 'win32' || status !== 1) return NOT_FOUND.includes(status)
  const [, quoted, bare] = /^\s*(?:"([^"]+)"|(\S+))/.exec(command) ?? []
  // A compound command may begin with a word of cmd's own, such as cd.
  if (/[&|%]/.test(command) || /^(call$|start$|[(@])/i.test(bare ?? '')) return false
  const folders = ['.', ...(env.PATH ?? '').replaceAll('"', '').split(';')]
  const endings = ['', ...(env.PATHEXT ?? '').split(';')]
  return !folders.some((folder) => endings.some((ending) => existsSync(resolve(folder, (quoted ?? bare) + ending))))
}
