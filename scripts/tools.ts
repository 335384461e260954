import { spawnSync, type SpawnSyncOptions } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/** Runs a program in the project's folder, on this terminal, and says whether it succeeded. */
export const run = (program: string, args: string[], options: SpawnSyncOptions = {}): boolean =>
  spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0

/** The script behind a package's command. Running it with Node needs no shell on any system. */
export function toolPath(packageName: string, command = packageName): string {
  const folder = join(root, 'node_modules', packageName)
  return join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[command])
}
