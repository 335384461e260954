import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'
import { run, toolPath } from './tools.ts'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']

function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync)
}

/** The one named by SUBGRAD_CHROMIUM, else one on PATH, else Playwright's own. */
export const findChromium = (): string | undefined =>
  process.env.SUBGRAD_CHROMIUM || onPath(NAMES) || [chromium.executablePath()].find(existsSync)

function installWithApt(): boolean {
  if (process.getuid?.() !== 0 || !onPath(['apt-get'])) return false
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  run('apt-get', ['update', '-qq'], { env })
  return run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], { env })
}

/** Finds a Chromium or installs one, and says whether there is one now. */
export function provideChromium(): boolean {
  if (findChromium()) return true
  console.error('Installing Chromium for the browser tests…')
  if (!installWithApt()) run(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', 'chromium'])
  return findChromium() !== undefined
}
