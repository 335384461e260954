// V8 compiles each function at its first call, and Node's compile cache keeps none of that. For a short task it takes
// longer than the task, so the build compiles all of the worker's functions beforehand.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { cachedDataVersionTag } from 'node:v8'
import { Script } from 'node:vm'

/** Bytecode holds for one version of V8, with one set of flags, on one kind of processor. */
export const bytecodePath = (path: string): string => `${path}.${cachedDataVersionTag()}.bytecode`

export const scriptOf = (path: string, cachedData?: Buffer): Script =>
  new Script(`(function (exports, require, module, __filename) {${readFileSync(path, 'utf8')}\n})`, {
    filename: path,
    cachedData,
  })

/** Runs a CommonJS file, from its bytecode if the build has left one that fits. */
export function requireCompiled(path: string): void {
  const require = createRequire(path)
  if (!existsSync(bytecodePath(path))) return require(path)
  // The chunks that it loads later require it in turn.
  const module = (require.cache[path] = { exports: {}, loaded: true } as NodeJS.Module)
  scriptOf(path, readFileSync(bytecodePath(path))).runInThisContext()(module.exports, require, module, path)
}
