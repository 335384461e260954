import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import {
  chartOf,
  chooseFromMenu,
  downloadFrom,
  expect,
  expectAccessible,
  goTo,
  numberIn,
  readEnd,
  test,
} from './fixtures'
import { segment, theorem1 } from './problems'

const settingOf = (page: Page, name: string) => page.getByRole('region', { name, exact: true })
const fieldOf = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true })

test.beforeEach(({ page }) => goTo(page, 'Bounds and planner'))

test('one figure compares the three settings, and its exports name them and their constants', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 700 })
  const chart = chartOf(page, 'Bounded, unbounded and saddle-point')
  await expect(chart).toBeInViewport({ ratio: 1 })
  await fieldOf(page, 'Step').fill('0.01')
  for (const [symbol, axis] of [
    ['α', 'Step α'],
    ['δC', 'Projection error'],
    ['Δ', 'Inexactness'],
    ['δf', 'Subgradient error'],
  ]) {
    await page.getByRole('radio', { name: new RegExp(`^${[...symbol].join(' ?')}$`) }).check()
    await expect(chart).toContainText(axis)
  }
  await settingOf(page, 'Bounded').getByLabel('Unbiased').check()
  await expect(settingOf(page, 'Bounded').locator('[data-bound=unbiased]')).toContainText('With probability 1 − 10⁻⁶')
  await expect(await readEnd(chart)).toContainText(/Theorem 1.*with probability.*Theorem 3.*does not apply.*Theorem 5/)
  await expectAccessible(page)

  const save = async (format: string) => readFileSync(await downloadFrom(chart, 'Export the chart', format), 'utf8')
  const words = (await save('SVG')).replace(/<[^>]*>/g, '')
  for (const part of ['Bounded: M = 1, L = 2', 'Unbounded: K̄ = 1', 'Saddle-point: M1 = 1', 'T = 1,000,000, α = 0.01'])
    expect(words).toContain(part)
  const rows = [...(await save('CSV')).matchAll(/^"Bounded: Theorem 1[^"]*",([^,]+),([^,]+),,,yes,"M = 1, L = 2, T/gm)]
  expect(rows.length).toBeGreaterThan(50)
  // Theorem 1 with M = 1 and L = 2 is 4.5/(αT) + 2α + 7δ_C/α + 6δ_f.
  for (const [, deltaF, value] of rows) expect(Number(value)).toBeCloseTo(4.5e-4 + 0.02 + 7e-4 + 6 * Number(deltaF), 9)
})

test('the bounds follow their sliders, and the settings survive Back and a reload', async ({ page }) => {
  const [bounded, unbounded, game] = ['Bounded', 'Unbounded', 'Saddle-point'].map((name) => settingOf(page, name))
  await fieldOf(page, 'Subgradient error').fill('0')
  await page.getByLabel('Projection error, slider').fill('-4')
  await expect.poll(() => numberIn(bounded.getByTestId('floor'))).toBeCloseTo(2 * Math.sqrt(2 * 7e-4), 3)
  await expect(bounded.getByTestId('plan')).toContainText('8,182 iterations at step 0.025')
  await fieldOf(page, 'Projection error').fill('0.05')
  await expect(unbounded.getByTestId('value')).toContainText('Does not apply')
  await expect(unbounded).toContainText('No step will do')
  await expect(bounded.getByTestId('plan')).toContainText('Bring the projection error')

  await fieldOf(page, 'Projection error').fill('0')
  await chooseFromMenu(page, 'Presets', 'Theorems 2, 4, 6')
  await page.getByLabel('Show the printed statements').check()
  await fieldOf(page, 'Iterations').fill('1e4')
  await fieldOf(page, 'Step').fill('0.01')
  await game.getByText('Constants', { exact: true }).click()
  await fieldOf(page, "Minimiser's Lipschitz constant").fill('100')
  await expect(game.getByTestId('printed')).toContainText('0.545')
  await expect(page).toHaveURL(/game\.L1=100/)

  await game.getByRole('link', { name: 'see why' }).click()
  await expect(page.getByRole('region', { name: 'Theorem 6' })).toBeInViewport()
  await expect(page.getByRole('region', { name: 'Unbiased bound' })).toContainText('With probability 1 − 10⁻⁶')
  await expect(page.locator('.katex-error')).toHaveCount(0)
  await expectAccessible(page)
  for (const move of [() => page.goBack(), () => page.reload(), () => goTo(page, 'Bounds and planner')]) {
    await move()
    await expect(game.getByTestId('value')).toContainText('≤ 50.1')
    await expect(page).toHaveURL(/game\.L1=100/)
  }
})

test('constants are taken from a run and from a problem, and none is made up', async ({ page, workbench }) => {
  await workbench.command(
    'run',
    workbench.file('a.json', segment({ errors: { projection: 1e-4 }, constants: { L: 1 } })),
  )
  const [bounded, dialog] = [settingOf(page, 'Bounded'), page.getByRole('dialog')]
  await page.getByRole('button', { name: 'Take constants' }).click()
  await dialog.getByLabel('A run').check()
  await expect(dialog).toContainText('the bounded setting')
  await expectAccessible(page)
  await dialog.getByRole('button', { name: 'Take them' }).click()
  await fieldOf(page, 'Step').fill('0.01')
  await expect.poll(() => numberIn(bounded.locator('strong'))).toBeCloseTo(theorem1(0.01, 1000, 0, 1e-4), 2)
  await expect(page.getByRole('figure')).toContainText(
    /M = 1, L = 1\. These are from “Segment”.*only if the asserted L/,
  )
  await bounded.getByLabel('Accelerated').check()
  await expect(bounded.locator('[data-bound=accelerated]')).toContainText('It needs β')

  await page.getByRole('button', { name: 'Take constants' }).click()
  const rock = await dialog.getByRole('option', { name: /Rock/ }).innerText()
  await dialog.getByRole('combobox').selectOption(rock.trim())
  await expect(dialog).toContainText('the saddle-point setting')
  await dialog.getByRole('button', { name: 'Take them' }).click()
  await expect(page.getByRole('figure')).toContainText(/Saddle-point: M1 = .*These are from “Rock/)
})
