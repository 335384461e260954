// A stranger's machine, for the checks of installs: no compiler, no Python and none of npm's variables.
import assert from 'node:assert/strict'
import { existsSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** Fails the `npm install --no-save node-PLATFORM@VERSION` that the `node` package's script runs. */
const REFUSE_NODE = String.raw`if (process.argv.some((word) => /^node-[\w-]+@\d/.test(word))) process.exit(1)`

const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`

/** The machine's own copy of a program, not one that `npm run` has put before it. */
export function findProgram(name: string): string {
  const files = process.platform === 'win32' ? [`${name}.exe`, `${name}.cmd`] : [name]
  const folders = process.env.PATH!.split(delimiter).filter((folder) => !folder.includes('node_modules'))
  const found = folders.flatMap((folder) => files.map((file) => join(folder, file))).find(existsSync)
  assert.ok(found, `${name} is not on PATH.`)
  return found
}

/** Only node, npm, git and sh. Links need a privilege on Windows, so there it is the folders of those programs. */
function barePath(folder: string, node: string): string {
  if (process.platform === 'win32')
    return [node, ...['npm', 'git', 'cmd'].map(findProgram)].map((program) => dirname(program)).join(delimiter)
  const npm = process.env.npm_execpath ?? findProgram('npm')
  const programs = { node, npm, sh: findProgram('sh') }
  for (const [name, program] of Object.entries(programs)) symlinkSync(program, join(folder, name))
  // Parts of git are shell scripts that call sed and its like, so git alone keeps the whole PATH.
  const git = `#!/bin/sh\nPATH=${quote(process.env.PATH!)} exec ${quote(findProgram('git'))} "$@"\n`
  writeFileSync(join(folder, 'git'), git, { mode: 0o755 })
  return folder
}

/** The environment of a machine with this Node and a library of its own. Its files lie under `parent`. */
export function bareMachine(parent: string, node: string, { canDownloadNode = true } = {}): NodeJS.ProcessEnv {
  const folder = mkdtempSync(join(parent, 'machine-'))
  const isForeign = /^(npm_(?!config_(registry|cache))|SUBGRAD_|(path|python|node|node_gyp_force_python)$)/i
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isForeign.test(name))),
    PATH: barePath(folder, node),
    SUBGRAD_LIBRARY: join(folder, 'library.sqlite'),
  }
  if (canDownloadNode) return env
  const hook = join(folder, 'refuse-node.mjs')
  writeFileSync(hook, REFUSE_NODE)
  return { ...env, NODE_OPTIONS: `--import ${pathToFileURL(hook)}` }
}
