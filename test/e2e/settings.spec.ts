import {
  chartOf,
  chooseFromMenu,
  dropFile,
  expect,
  expectAccessible,
  expectInterval,
  expectStatus,
  factOf,
  numberIn,
  readEnd,
  rowOf,
  pressRun,
  runToTheEnd,
  test,
} from './fixtures'
import { segment, theorem1 } from './problems'

test('bounded: from a typed formula to the path in the plane', async ({ page }) => {
  await page.getByRole('button', { name: 'Bounded', exact: true }).click()
  await page.getByLabel('Objective').fill('norm2(x - [3, 4])')
  await page.getByLabel('Constraint 1', { exact: true }).fill('norm2(x) <= 2')
  await expect(page.locator('[data-constant=M]')).toContainText(/2(\.001)?derived/)
  await page.getByLabel('Projection error').fill('1e-4')
  await runToTheEnd(page)

  await expectInterval(page, 3, 0.01)
  expect(await numberIn(rowOf(page.getByRole('region', { name: 'Solution' }), 'x[1]').getByRole('cell'))).toBeCloseTo(
    1.2,
    2,
  )
  expect(await numberIn(rowOf(page.getByRole('region', { name: 'Solution' }), 'x[2]').getByRole('cell'))).toBeCloseTo(
    1.6,
    2,
  )
  await expect(chartOf(page, 'The path of the run')).toContainText('Level lines')
  await expect(await readEnd(chartOf(page, 'Measured errors'))).toContainText('1e-4')
  await chooseFromMenu(chartOf(page, 'The five terms'), 'Sharp bound on the best', 'Theorem 1')
  await expect(chartOf(page, 'The five terms')).toContainText('more exact projections would lower')
})

test('unbounded: a failed hypothesis gives its remedy, and the iterates keep to their radius', async ({ page }) => {
  await page.getByRole('button', { name: 'Unbounded', exact: true }).click()
  await page.getByLabel('Step rule').selectOption('A constant')
  await page.getByLabel('Step size').fill('0.5')
  const theorem = page.locator('[data-bound=theorem3]')
  await expect(theorem).toContainText('Does not apply')
  await theorem.locator('summary').click()
  await expect(theorem).toContainText('Take steps of at most')
  await expectAccessible(page)

  await page.getByLabel('Step rule').selectOption('From the theorem')
  await expect(theorem).toContainText('Guaranteed')
  await runToTheEnd(page)
  await expectInterval(page, Math.sqrt(5) / 2, 0.2)
  const tooltip = await readEnd(chartOf(page, 'Size of the iterates'))
  const [norm, radius] = await Promise.all([0, 1].map((row) => numberIn(tooltip.locator('.number').nth(row))))
  const [Kbar, K1] = await Promise.all(
    ['Kbar', 'K1'].map((name) => numberIn(page.locator(`[data-constant=${name}] td`).first())),
  )
  expect(norm).toBeCloseTo(Math.sqrt(5), 0)
  expect(radius).toBeCloseTo(2 * Kbar + K1, 1)
})

test('saddle-point: a pasted payoff table gives the value and both strategies', async ({ page }) => {
  await page.getByRole('button', { name: 'Matrix game' }).click()
  await page.getByLabel('Row 1, column 1').evaluate((cell) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', '\tLeft\tRight\nUp\t3\t-1\nDown\t-2\t0\n')
    cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  })
  await page.getByLabel('Row 2, column 2').fill('1')
  await page.getByLabel('Maximiser’s subgradient error').fill('1e-3')
  await expect(page.getByTestId('guarantee')).toContainText('Subgradient')
  await expectAccessible(page)
  await runToTheEnd(page)

  // For [[3, −1], [−2, 1]] the value is 1/7, with Up played 3/7 of the time and Left 2/7.
  await expectInterval(page, 1 / 7, 0.02)
  expect(await numberIn(rowOf(page, 'Up'))).toBeCloseTo(3 / 7, 1)
  expect(await numberIn(rowOf(page, 'Left'))).toBeCloseTo(2 / 7, 1)
  expect(await numberIn(factOf(page, 'Certified gap'))).toBeLessThan(await numberIn(factOf(page, 'Guarantee')))
  await expect(page.getByRole('table', { name: 'Method' })).toContainText('0 and 0.001')
  await expect(page.getByRole('region', { name: 'Minimiser’s strategy' })).toContainText(/Right.*0\.7/)
  await expect(chartOf(page, 'Payoffs')).toBeVisible()
  await expect(chartOf(page, 'Value of the game')).toBeVisible()
  await expectAccessible(page)
})

test('a bound that fails, is asserted or is estimated never reads as a guarantee', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('segment.json', segment()))
  const theorem = page.locator('[data-bound=theorem1]')
  await expect(theorem).toContainText('Guaranteed')
  expect(await numberIn(theorem.getByTestId('value'))).toBeCloseTo(theorem1(0.01, 1000), 2)

  await page.getByLabel('Number format').selectOption('Fixed point')
  await page.getByLabel('Bits after the point').fill('15')
  await expect(page.getByTestId('guarantee')).toContainText('This is no guarantee')
  await expect(page.getByText('Guaranteed')).toHaveCount(0)
  await page.getByLabel('Number format').selectOption('float64')

  await page.getByLabel('Step size').fill('2')
  await page.getByText('Asserted constants').click()
  await page.getByLabel('Largest subgradient').fill('1.5')
  const sharp = page.locator('[data-bound=sharp]')
  await expect(sharp).toContainText('Conditional')
  await runToTheEnd(page)
  const chart = chartOf(page, 'Distance from the optimum')
  await expect(chart).toContainText('Theorem 1 (does not apply)')
  await expect(chart).toContainText('is no guarantee: it needs α ≤ 1')
  await expect(chart).toContainText('Sharp bound (if G = 1.5, as asserted)')
  await expect(sharp).toContainText('Conditional')
  // The anchored bound takes its slope from the run, and so rests on no assertion: α·1²/2 and a little.
  expect(await numberIn(factOf(page, 'Guarantee'))).toBeCloseTo(1, 1)
})

test('a run that diverges says so and keeps its curve', async ({ page, workbench }) => {
  const problem = { variables: { x: 1 }, minimize: 'x^4', start: { x: 10 } }
  await dropFile(page, workbench.file('steep.json', { problem, method: { step: 1, iterations: 100 } }))
  await pressRun(page)
  await expectStatus(page, 'Failed')
  await expect(page.getByRole('main')).toContainText(/diverged/)
  await expect(page.getByRole('figure').first()).toBeVisible()
})
