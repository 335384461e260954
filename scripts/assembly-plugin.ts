import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { root, run, toolPath } from './tools.ts'

const QUERY = /\?(shared-)?wasm$/
/** The null keeps other plugins from reading the module as TypeScript. */
const PREFIX = '\0assembly:'
const FLAGS = [
  '-O3 --noAssert --runtime stub --use abort= --importMemory --noExportMemory',
  // No relaxed SIMD: its results differ between processors.
  '--enable simd',
  // Vectors cannot be passed to JavaScript, but here they only pass between files.
  '--disableWarning 112',
].flatMap((flags) => flags.split(' '))
/** A shared memory must state its most pages: 2 GB. */
const SHARED_FLAGS = [...FLAGS, ...'--enable threads --sharedMemory --maximumMemory 32768'.split(' ')]
const cacheFolder = join(root, 'node_modules', '.cache', 'assembly')

/** Compiling takes seconds, so the result is kept under the hash of all that it depends on. */
function compile(entry: string, sources: string[], flags: string[]): Buffer {
  const compiler = toolPath('assemblyscript', 'asc')
  const hash = createHash('sha256').update(flags.join())
  for (const path of [...sources, join(dirname(compiler), '..', 'package.json')]) hash.update(readFileSync(path))
  const output = join(cacheFolder, `${hash.digest('hex')}.wasm`)
  if (!existsSync(output)) {
    const partial = `${output}.${process.pid}.wasm`
    mkdirSync(cacheFolder, { recursive: true })
    if (!run(process.execPath, [compiler, relative(root, entry), '--outFile', partial, ...flags]))
      throw new Error(`${entry} does not compile.`)
    renameSync(partial, output)
  }
  return readFileSync(output)
}

/**
 * `import binary from './file.ts?wasm'` compiles an AssemblyScript file, and gives the module in base 64.
 * With `?shared-wasm` the module takes a memory that threads share.
 */
export const assemblyScript = (): Plugin => ({
  name: 'assemblyscript',
  enforce: 'pre',
  resolveId: (source, importer) =>
    QUERY.test(source) && importer
      ? `${PREFIX}${resolve(dirname(importer), source.replace(QUERY, '.$1wasm.js'))}`
      : null,
  load(id) {
    if (!id.startsWith(PREFIX)) return null
    const [, entry, shared] = /^(.*)\.(shared-)?wasm\.js$/.exec(id.slice(PREFIX.length))!
    const sources = readdirSync(dirname(entry)).map((name) => join(dirname(entry), name))
    for (const source of sources) this.addWatchFile(source)
    return `export default '${compile(entry, sources, shared ? SHARED_FLAGS : FLAGS).toString('base64')}'`
  },
})
