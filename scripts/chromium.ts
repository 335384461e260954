import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'
import { run, toolPath } from './tools.ts'

/** The headless shell comes first: it builds no window around each page, which saves a quarter of the tests' work. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']

function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

/** The one named by SUBGRAD_CHROMIUM, else one on PATH, else Playwright's own. */
export const findChromium = (): string | undefined =>
  process.env.SUBGRAD_CHROMIUM || onPath(NAMES) || [chromium.executablePath()].find(existsSync)

function installWithApt(): boolean {
  if (process.getuid?.() !== 0 || !onPath(['apt-get'])) return false
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  run('apt-get', ['update', '-qq'], { env })
  return run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', NAMES[0], 'fonts-dejavu-core'], { env })
}

/** Finds a Chromium or installs one, and says whether there is one now. */
export function provideChromium(): boolean {
  if (findChromium()) return true
  console.error('Installing Chromium for the browser tests…')
  if (!installWithApt()) run(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', 'chromium'])
  return findChromium() !== undefined
}
