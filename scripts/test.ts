// Runs the unit tests and the browser tests, and ends with one count of both.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { provideChromium } from './chromium.ts'
import { run, toolPath } from './tools.ts'

const folder = mkdtempSync(join(tmpdir(), 'subgrad-reports-'))
// Every workbench that a test starts would otherwise compile its workers anew.
process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), 'node-compile-cache')

const total = { passed: 0, failed: 0, skipped: 0 }

/** A runner that fails with no failed test, say on a file that does not load, counts as one failure. */
function add(succeeded: boolean, passed = 0, failed = 0, skipped = 0): void {
  total.passed += passed
  total.failed += succeeded ? failed : Math.max(1, failed)
  total.skipped += skipped
}

const readReport = <Report>(path: string): Partial<Report> =>
  existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {}

function unitTests(): void {
  const path = join(folder, 'vitest.json')
  const args = ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${path}`]
  const succeeded = run(process.execPath, [toolPath('vitest'), ...args])
  const report = readReport<Record<`num${'Passed' | 'Failed' | 'Pending'}Tests`, number>>(path)
  add(succeeded, report.numPassedTests, report.numFailedTests, report.numPendingTests)
}

function browserTests(): void {
  if (!provideChromium()) {
    console.error('The browser tests need Chromium. Install one, and put it on PATH or name it in SUBGRAD_CHROMIUM.')
    return add(false)
  }
  const path = join(folder, 'playwright.json')
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: path }
  const playwright = toolPath('@playwright/test', 'playwright')
  const succeeded = run(process.execPath, [playwright, 'test', '--reporter=list,json'], { env })
  const { stats } = readReport<{ stats: Record<'expected' | 'unexpected' | 'skipped', number> }>(path)
  add(succeeded, stats?.expected, stats?.unexpected, stats?.skipped)
}

unitTests()
browserTests()
rmSync(folder, { recursive: true })
console.log(`${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`)
process.exitCode = total.failed > 0 ? 1 : 0
