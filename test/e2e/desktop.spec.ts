import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { _electron, expect, test } from '@playwright/test'
import { chartOf, dropFile, expectInterval, runToTheEnd } from './fixtures'
import { segment } from './problems'
import { builtMain, Workbench } from './workbench'

/** Importing `electron` would start a download, so its folder is looked into instead. */
function installedElectron(): string | undefined {
  const folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  const pointer = join(folder, 'path.txt')
  const binary = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8').trim()) : undefined
  return binary && existsSync(binary) ? binary : undefined
}

test('the desktop window runs an experiment over app://', async () => {
  const executablePath = installedElectron()
  test.skip(!executablePath, "Electron's binary is not installed. `npx electron --version` downloads it.")
  test.skip(
    process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY,
    'There is no display.',
  )

  const workbench = new Workbench()
  const args = [builtMain('desktop'), `--user-data-dir=${join(workbench.folder, 'profile')}`]
  const app = await _electron.launch({ executablePath, args, env: workbench.env })
  try {
    const page = await app.firstWindow()
    await expect(page).toHaveURL(/^app:\/\/workbench\//)
    await dropFile(page, workbench.file('segment.json', segment()))
    await runToTheEnd(page)
    await expectInterval(page, 1, 0.1)
    await expect(chartOf(page, 'Distance from the optimum')).toContainText('Theorem 1')
    expect(await workbench.command('list')).toMatchObject([{ name: 'Segment', status: 'finished' }])
  } finally {
    await app.close()
    await workbench.remove()
  }
})
