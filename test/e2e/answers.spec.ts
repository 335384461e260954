import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { parse } from 'csv-parse/sync'
import {
  chartOf,
  chooseFromMenu,
  downloadFrom,
  dropFile,
  expect,
  expectAccessible,
  expectStatus,
  factOf,
  goTo,
  numberIn,
  rowOf,
  runToTheEnd,
  test,
} from './fixtures'
import { PARCELS, pennies, segment } from './problems'

test.use({ viewport: { width: 1024, height: 700 } })

const cardOf = (page: Page, name: string) => page.getByRole('region', { name, exact: true })

async function solve(page: Page) {
  await page.getByRole('button', { name: 'Solve', exact: true }).click()
  await expectStatus(page, 'Finished')
}

test('a table is solved into its fit, which is copied and exported', async ({ page, context, workbench }) => {
  await dropFile(page, workbench.file('parcels.csv', PARCELS))
  await page.getByLabel('Problem', { exact: true }).selectOption('Quantile regression')
  await page.getByRole('textbox', { name: 'Quantile' }).fill('0.7')
  await expect(page.getByRole('dialog')).toContainText('In standardised units')
  await solve(page)

  await expect(cardOf(page, 'Answer')).toContainText('The fit is cost = 20 + 3 × weight.')
  await expect(cardOf(page, 'Coefficients')).toContainText('τ = 0.7')
  await expect(chartOf(page, 'The data and the fit')).toBeInViewport({ ratio: 1 })
  await expect(chartOf(page, 'Residuals')).toBeVisible()
  await expectAccessible(page)

  const saved = await downloadFrom(page, 'Export', 'Download the fitted values')
  const rows = parse<{ residual: number }>(readFileSync(saved), { columns: true, bom: true, cast: true })
  expect(rows.map(({ residual }) => Math.round(Math.abs(residual)))).toEqual(
    Array.from({ length: 21 }, (_, k) => (k === 4 || k === 15 ? 40 : 0)),
  )
  expect(readFileSync(await downloadFrom(page, 'Export', 'a report'), 'utf8')).toMatch(/The fit is cost[^]*τ = 0\.7/)

  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await chooseFromMenu(page, 'Copy or download', 'Copy the solution')
  await expect(page.getByText('Copied the solution')).toBeVisible()
  const [head, weight] = (await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/)
  expect([head, Number(weight.split('\t')[1])]).toEqual(['name\tvalue', expect.closeTo(3, 6)])
})

test('many coefficients come a page at a time, each with the intercept', async ({ page, workbench }) => {
  const weights = Array.from({ length: 12 }, (_, j) => j + 1)
  const rows = Array.from({ length: 40 }, (_, i) => weights.map((j) => Math.round(10 * Math.sin((i + 1) * j * j))))
  const lines = rows.map((row) => [...row, row.reduce((sum, value, j) => sum + weights[j] * value, 100)])
  await dropFile(page, workbench.file('wide.csv', [[...weights.map((j) => `x${j}`), 'y'], ...lines].join('\n')))
  await solve(page)

  await expect(chartOf(page, 'Observed against fitted')).toBeVisible()
  await expect(rowOf(page, '(intercept)')).toBeInViewport({ ratio: 1 })
  await page.getByRole('button', { name: 'Next rows' }).click()
  await expect(rowOf(page, 'x12').getByRole('cell')).toHaveText('12')
  await expect(rowOf(page, '(intercept)').getByRole('cell')).toHaveText('100')
  await expectAccessible(page)
})

test('a program shows its values, slacks and multipliers by name', async ({ page, workbench }) => {
  const lines = ['Maximize', '3 doors + 5 windows', 'Subject To', 'metal: doors <= 4', 'wood: 2 windows <= 12']
  await dropFile(page, workbench.file('plant.lp', [...lines, 'glass: 3 doors + 2 windows <= 18', 'End'].join('\n')))
  await expect(page.getByRole('dialog')).toContainText('A program in 2 variables')
  await expectAccessible(page)
  await solve(page)

  // The vertex is (2, 6), and (3, 5) = 1.5·(0, 2) + 1·(3, 2).
  await expect(cardOf(page, 'Solution').getByRole('row')).toHaveText([/doors\s*2$/, /windows\s*6$/])
  for (const [name, ...cells] of [
    ['metal', '2', '4', '2', '0'],
    ['wood binding', '12', '12', '0', '1.5'],
    ['glass binding', '18', '18', '0', '1'],
  ])
    await expect(rowOf(cardOf(page, 'Constraints'), name).getByRole('cell')).toHaveText(cells)
  await expect(cardOf(page, 'Bounds on the variables').getByRole('rowheader')).toHaveText(['doors', 'windows'])
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Study the method' }).click()
  await runToTheEnd(page)
  const gap = await numberIn(factOf(page, 'Certified gap'))
  expect(gap).toBeGreaterThanOrEqual(0)
  await goTo(page, 'History')
  const solved = page.getByRole('row', { name: /HiGHS|Clarabel/ })
  await expect(solved.getByRole('cell').nth(5), 'its iterations, above its time').toHaveText(/^\s*–\s*[\d<]/)
  const listed = await workbench.command('list')
  expect(gap).toBeCloseTo(listed[0].certifiedGap, 1 - Math.ceil(Math.log10(gap || 1)))
})

test('the constraints of a large program are searched, sorted and exported', async ({ page, workbench }) => {
  const problem = {
    variables: { x: 2600 },
    maximize: 'dot(c, x)',
    subjectTo: ['sum(x) <= 10.5', '0 <= x <= 1'],
    data: { c: Array.from({ length: 2600 }, (_, j) => j + 1) },
  }
  await dropFile(page, workbench.file('knapsack.json', { version: 1, problem }))
  await solve(page)

  // The ten dearest items go in whole, and half of the next, whose worth of 2590 prices the room.
  await expect(rowOf(page, 'sum(x) binding').getByRole('cell')).toHaveText(['10.5', '10.5', '0', '2590'])
  const bounds = cardOf(page, 'Bounds on the variables')
  await expect(bounds).toContainText('2,599 of 2,600 binding')
  await bounds.getByRole('button', { name: 'Next rows' }).click()
  await bounds.getByRole('button', { name: 'Multiplier' }).click()
  await expect(bounds.getByRole('row').nth(1).getByRole('cell')).toHaveText(['0', '0.5', '1', '0.5', '0'])
  await bounds.getByLabel('Search').fill('X[2600')
  await expect(bounds.getByRole('cell')).toHaveText(['0', '1', '1', '0', '10'])

  const saved = readFileSync(await downloadFrom(bounds, 'Copy or download', 'Download the constraints'))
  const rows = parse(saved, { columns: true, bom: true, cast: true })
  expect(rows).toHaveLength(2601)
  expect(rows[1]).toMatchObject({ name: 'x[1]', kind: 'bound', lower: 0, upper: 1, multiplier: expect.closeTo(2589) })
})

test('a solved game shows its strategies as fractions', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('pennies.json', pennies))
  await solve(page)
  await expect(cardOf(page, 'Answer')).toContainText('The value of the game is exactly 1/5')
  for (const player of ['Maximiser', 'Minimiser'])
    await expect(cardOf(page, `${player}’s strategy`).getByRole('row')).toContainText(['2/5', '3/5'])
  await expectAccessible(page)
})

test("a game's gap is that of the strategies shown", async ({ page, workbench }) => {
  await dropFile(page, workbench.file('pennies.json', pennies))
  await runToTheEnd(page)
  const saved = readFileSync(await downloadFrom(page, 'Export', 'Download the solution'))
  const rows = parse<{ name: string; value: number }>(saved, { columns: true, bom: true, cast: true })
  const [p, q] = ['row', 'column'].map((player) => rows.find(({ name }) => name.startsWith(player))!.value)
  // Each player's best reply to the other's chance of the first choice.
  const gap = Math.max(3 * q - 1, 1 - 2 * q) - Math.min(3 * p - 1, 1 - 2 * p)
  const shown = await numberIn(factOf(page, 'Certified gap'))
  expect(shown).toBeGreaterThanOrEqual(gap)
  expect(shown).toBeLessThan(1.02 * gap + 1e-12)
  await expectAccessible(page)
})

test('a value outside the set is flagged, and the gap is the same in the history', async ({ page, workbench }) => {
  const straying = segment({ errors: { projection: 0.01 }, method: { iterations: 1000, step: 0.5 } })
  await dropFile(page, workbench.file('straying.json', straying))
  await runToTheEnd(page)
  const gap = await numberIn(factOf(page, 'Certified gap'))
  expect(gap).toBeGreaterThanOrEqual(0)
  await expect(cardOf(page, 'Answer')).toContainText(/the run has −0\.0\d+, outside the set/)
  await expect(chartOf(page, 'Distance from the optimum')).toContainText(/lies outside the set.*floor, 10−([3-9]|1\d)/)
  // The step term is α/2 = 0.25, and the projection term about δ_C/α = 0.02.
  await expect(cardOf(page, 'Inside the bound')).toContainText(/The step term sets the limit.*Step [89]\d%/)
  await expectAccessible(page)

  await goTo(page, 'History')
  expect(await numberIn(page.locator('[data-figure=certifiedGap]'))).toBe(gap)
  await expect(page.locator('[data-figure=guarantee]')).toContainText('infeasible point')
})

test('a stall is marked, traced to its cause, and cured with a probable bound', async ({ page }) => {
  await dropFile(page, 'examples/stall.json')
  await runToTheEnd(page)
  const chart = chartOf(page, 'Distance from the optimum')
  await expect(chart).toContainText(/Stalled from step \d+/)
  await expect(page.getByText('The run stalled')).not.toContainText('--set')
  await expect(cardOf(page, 'Inside the bound')).toContainText('a wider iterate')

  // Above 1/4, half of bfloat16's spacing exceeds a move, so all three weights stop there: (1.45 + 0.65 + 1.05)/3.
  await expect(rowOf(cardOf(page, 'Solution'), 'w[1]').getByRole('cell')).toHaveText('0 ± 3')
  await page.getByLabel('Show the run’s own values').check()
  await expect(rowOf(cardOf(page, 'Solution'), 'w[1]').getByRole('cell')).toHaveText('0.25')
  const costs = cardOf(page, 'Which error cost what')
  await costs.getByRole('button', { name: 'Repeat without each error' }).click()
  const costOf = (name: string) => numberIn(costs.getByRole('row', { name }).getByRole('cell').nth(2))
  expect(await costOf('Rounding the iterate')).toBeCloseTo(1.05, 2)
  expect(await costOf('Rounding the subgradient')).toBe(0)
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Run again with changes' }).click()
  await page.getByLabel('Rounding').selectOption('Stochastic')
  await expect(page.locator('[data-bound=unbiased]')).toContainText('With probability 1 − 10⁻⁶')
  await runToTheEnd(page)
  expect(await numberIn(factOf(page, 'Certified gap'))).toBeLessThan(0.01)
  await expect(chart).toContainText('Unbiased bound (with probability')
  await expect(chart).not.toContainText('Stalled')
  const probable = await numberIn(page.locator('[data-bound=unbiased]').getByTestId('value'))
  expect(await numberIn(factOf(page, 'Guarantee'))).toBeGreaterThan(probable)
  await expectAccessible(page)
})
