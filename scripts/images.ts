// npm run images makes the pictures in docs/images from the examples, with the built product.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { runnerImport } from 'vite'
import type { Checkpoint, Outcome } from '../src/shared/experiment/result.ts'
import { Workbench } from '../test/e2e/workbench.ts'
import { findChromium } from './chromium.ts'
import { root } from './tools.ts'
import { alias, sourcePlugins } from './vite-shared.ts'

const example = (name: string): string => join(root, 'examples', name)
const image = (name: string): string => join(root, 'docs', 'images', name)

const PANELS = [
  { title: 'A bounded set', file: 'classifier.json' },
  { title: 'An unbounded set', file: 'depot.json' },
  { title: 'A zero-sum game', file: 'unequal-errors.json' },
]

async function drawSettings(workbench: Workbench): Promise<void> {
  const { module } = await runnerImport<typeof import('./settings-figure.ts')>(
    join(root, 'scripts', 'settings-figure.ts'),
    { resolve: { alias }, plugins: sourcePlugins() },
  )
  const panels = []
  for (const { title, file } of PANELS) {
    const { id } = await workbench.command('run', example(file))
    const path = join(workbench.folder, `${id}.json`)
    await workbench.command('export', id, path, '--result')
    const result: Outcome & { checkpoints: Checkpoint[] } = JSON.parse(readFileSync(path, 'utf8'))
    panels.push({ title, subject: `examples/${file}`, outcome: result, checkpoints: result.checkpoints })
  }
  writeFileSync(image('settings.svg'), module.settingsSvg(panels))
}

async function drawStepRules(workbench: Workbench): Promise<void> {
  const oracle = `node "${example('oracle/set-cover.mjs')}" "${example('oracle/sets.txt')}"`
  const plot = ['--plot', image('step-rules.svg'), '--curves', '--bounds', 'none']
  await workbench.command('sweep', example('oracle/step-rules.json'), '--oracle', oracle, ...plot)
}

async function photographRun(workbench: Workbench): Promise<void> {
  await workbench.command('run', example('median-line.json'))
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    const viewport = { width: 1280, height: 760 }
    const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, locale: 'en-US', reducedMotion: 'reduce' })
    await page.goto(await workbench.start())
    await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'History' }).click()
    await page.getByRole('row').getByRole('link', { name: 'A line that ignores outliers' }).click()
    await page.getByRole('figure', { name: 'Distance from the optimum' }).locator('canvas').waitFor()
    await page.mouse.move(0, 0)
    await page.screenshot({ path: image('run.png'), animations: 'disabled' })
  } finally {
    await browser.close()
  }
}

const workbench = new Workbench()
try {
  for (const make of [drawSettings, drawStepRules, photographRun]) await make(workbench)
} finally {
  await workbench.remove()
}
