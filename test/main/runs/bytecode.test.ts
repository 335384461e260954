import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { buildFolder, packageFolder } from '@main/paths'
import { Sandbox } from '../../support/sandbox'

/** Prints what the code gives, in a process with no flags of the test runner's. */
const printed = (code: string) =>
  execFileSync(
    process.execPath,
    ['--input-type=module', '-e', `import * as b from './src/main/runs/bytecode.ts'; ${code}`],
    {
      cwd: packageFolder,
      encoding: 'utf8',
    },
  ).trim()

describe('bytecode', () => {
  it("of the build's worker is accepted by V8", () => {
    const path = JSON.stringify(join(buildFolder, 'main', 'serve-tasks.cjs'))
    const bytes = `process.getBuiltinModule('fs').readFileSync(b.bytecodePath(${path}))`
    expect(printed(`console.log(b.scriptOf(${path}, ${bytes}).cachedDataRejected)`)).toBe('false')
  })

  it.each([true, false])('runs a file once though its chunk requires it (compiled: %s)', (isCompiled) => {
    const box = new Sandbox()
    box.write('chunk.cjs', "console.log(require('./entry.cjs').answer)")
    const path = box.path(box.write('entry.cjs', "console.log('ran'); exports.answer = 42; require('./chunk.cjs')"))
    if (isCompiled) execFileSync(process.execPath, [join(packageFolder, 'scripts', 'bytecode.ts'), path])
    expect(printed(`b.requireCompiled(${JSON.stringify(path)})`)).toBe('ran\n42')
  })
})
