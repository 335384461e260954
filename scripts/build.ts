// Builds into out/, unless that was built from the very same sources.
import { createHash } from 'node:crypto'
import { existsSync, globSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run, toolPath } from './tools.ts'

const SOURCES = ['src/**', 'scripts/**', 'electron.vite.config.ts', 'package.json', 'package-lock.json']
// Each part of the build empties its own folder first, which takes the stamp with it.
const stampFile = join(root, 'out', 'main', 'sources.sha256')

function sourceHash(): string {
  const hash = createHash('sha256')
  for (const name of globSync(SOURCES, { cwd: root }).sort()) {
    const path = join(root, name)
    if (statSync(path).isFile()) hash.update(name).update(readFileSync(path))
  }
  return hash.digest('hex')
}

const hash = sourceHash()
const isCurrent = existsSync(stampFile) && readFileSync(stampFile, 'utf8') === hash
if (!isCurrent || !existsSync(join(root, 'out', 'renderer', 'index.html'))) {
  console.error('Building Subgrad…')
  if (!run(process.execPath, [toolPath('electron-vite'), 'build', '--ignoreConfigWarning', '--logLevel', 'warn']))
    process.exit(1)
  const { packageDeclarations } = await import('./declarations.ts')
  writeFileSync(join(root, 'out', 'main', 'index.d.ts'), packageDeclarations())
  writeFileSync(stampFile, hash)
}
