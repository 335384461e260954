import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { test as base, expect, type Locator, type Page } from '@playwright/test'
import type Axe from 'axe-core'
import { Workbench } from './workbench'

/** Chromium logs every response with an error status, and 422 is how Subgrad refuses a user's input. */
const REFUSAL = /status of 422/

/** `page` opens on the Start view of a fresh `workbench`. An error in its console fails the test. */
export const test = base.extend<{ workbench: Workbench }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  workbench: async ({}, use) => {
    const workbench = new Workbench()
    await use(workbench)
    await workbench.remove()
  },
  page: async ({ page, workbench }, use) => {
    const errors: string[] = []
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
    page.on('console', (message) => {
      if (message.type() === 'error' && !REFUSAL.test(message.text())) errors.push(message.text())
    })
    await page.goto(await workbench.start())
    await use(page)
    expect(errors, 'errors in the console').toEqual([])
  },
})

export { expect }

export async function restart(page: Page, workbench: Workbench) {
  await page.goto('about:blank')
  await workbench.stop()
  await page.goto(await workbench.start())
}

/** Views load lazily, so the one before can outlast the click, with links of the same names. */
export async function goTo(page: Page, view: string) {
  const link = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: view, exact: true })
  await link.click()
  await expect(link).toHaveAttribute('aria-current', 'page')
}

export async function chooseFromMenu(scope: Page | Locator, menu: string, item: string) {
  await scope.getByRole('button', { name: menu, exact: true }).click()
  const page = 'page' in scope ? scope.page() : scope
  // The menu before may still be fading, with an item of the same name.
  await page.getByRole('menu', { name: menu, exact: true }).getByRole('menuitem', { name: item }).click()
}

/** The first number in an element's text. */
export async function numberIn(locator: Locator): Promise<number> {
  const text = (await locator.innerText()).replaceAll('−', '-').replaceAll(',', '')
  return Number(/-?\d+(\.\d+)?(e-?\d+)?/.exec(text)?.[0])
}

declare const axe: typeof Axe
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** No serious or critical finding of axe, in either theme. */
export async function expectAccessible(page: Page) {
  // Loaded once for a page, so that later scans find it compiled.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE)
  for (const colorScheme of ['dark', 'light'] as const) {
    // Without motion, no colour is measured halfway through a transition.
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
    await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme)
    // A theme changes only colours, so the other rules are tested once.
    const runOnly = colorScheme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined
    const findings = await page.evaluate(async (runOnly) => {
      const { violations } = await axe.run({ runOnly, resultTypes: ['violations'] })
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`))
    }, runOnly)
    expect(findings, `axe findings in the ${colorScheme} theme`).toEqual([])
  }
}

export const chartOf = (page: Page, title: string) => page.getByRole('figure', { name: title })

/** One of the four numbers that head a run. */
export const factOf = (page: Page, label: string) => page.locator(`[data-fact^="${label}"] .value`)

export const rowOf = (scope: Page | Locator, heading: string) =>
  scope
    .getByRole('row')
    .filter({ has: ('page' in scope ? scope.page() : scope).getByRole('rowheader', { name: heading, exact: true }) })

export const expectStatus = (page: Page, status: string) =>
  expect(page.getByTestId('status')).toHaveText(status, { timeout: 90_000 })

/** The editor's Run button, and not an example's. */
export const pressRun = (page: Page) => page.getByTitle('Ctrl+Enter').click()

export async function runToTheEnd(page: Page) {
  await pressRun(page)
  await expectStatus(page, 'Finished')
}

export async function expectInterval(page: Page, holds: number, widest: number) {
  const text = await factOf(page, 'Interval').innerText()
  const [lower, upper = lower] = text.replaceAll('−', '-').replace('about', '').split(' to ').map(Number)
  expect(lower).toBeLessThanOrEqual(holds)
  expect(upper).toBeGreaterThanOrEqual(holds)
  expect(upper - lower).toBeLessThan(widest)
}

export const dropFile = (page: Page, path: string | string[]) => page.getByLabel('Drop a file here').setInputFiles(path)

/** Chooses an item of a menu, and gives the path of the file that it saves. */
export async function downloadFrom(scope: Page | Locator, menu: string, item: string): Promise<string> {
  const saved = ('page' in scope ? scope.page() : scope).waitForEvent('download')
  await chooseFromMenu(scope, menu, item)
  return (await saved).path()
}

/** The tooltip at a chart's right end, reached from the keyboard. */
export async function readEnd(chart: Locator): Promise<Locator> {
  // A chart that moves out from under the mouse, as cards above it load, drops its tooltip.
  await chart.page().mouse.move(0, 0)
  await chart.getByRole('img', { name: 'Arrow keys' }).press('ArrowRight')
  return chart.getByTestId('tooltip')
}
