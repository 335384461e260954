import {
  chartOf,
  dropFile,
  expect,
  expectAccessible,
  expectStatus,
  factOf,
  goTo,
  numberIn,
  readEnd,
  restart,
  rowOf,
  pressRun,
  runToTheEnd,
  test,
} from './fixtures'
import { PARCELS, segment } from './problems'

// The other files turn the transitions off.
test.use({ reducedMotion: 'no-preference' })

test('a CSV file becomes a run with a chart, which is still there after a restart', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('parcels.csv', PARCELS))
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('21 rows, 2 columns')
  await dialog.getByLabel('Column to predict').selectOption('cost')
  await expectAccessible(page)
  await dialog.getByRole('button', { name: 'Study the method' }).click()

  await page.getByLabel('Subgradient error').fill('1e-3')
  await page.getByLabel('Projection error').fill('1e-6')
  await expect(page.getByTestId('guarantee')).toContainText('Projection')
  await expect(page.getByTestId('guarantee')).toContainText('Guaranteed')
  const promised = await numberIn(page.getByTestId('guarantee'))
  await expectAccessible(page)
  await runToTheEnd(page)

  expect(await numberIn(rowOf(page, 'weight'))).toBeCloseTo(3, 1)
  expect(await numberIn(rowOf(page, '(intercept)'))).toBeCloseTo(20, 0)
  expect(await numberIn(factOf(page, 'Guarantee'))).toBeLessThanOrEqual(1.01 * promised)
  expect(await numberIn(factOf(page, 'Certified gap'))).toBeLessThan(promised)
  await expectAccessible(page)

  await restart(page, workbench)
  await goTo(page, 'History')
  // The fit comes late and changes the layout, which must not disturb the chart that is being read.
  const late = Promise.withResolvers<void>()
  await page.route(/\/fit\b/, (route) => late.promise.then(() => route.continue()))
  await page
    .getByRole('main')
    .getByRole('link', { name: /parcels/ })
    .click()
  const [{ id }] = await workbench.command('list')
  const stored = await workbench.command('show', id)
  const tooltip = await readEnd(chartOf(page, 'Distance from the optimum'))
  await expect(chartOf(page, 'The data and the fit')).toBeHidden()
  late.resolve()
  await expect(chartOf(page, 'The data and the fit')).toBeVisible()
  await expect(tooltip).toContainText('t = 100,000')
  const rightOf = (part) => part.boundingBox().then(({ x, width }) => x + width)
  const plot = chartOf(page, 'Distance from the optimum').getByRole('img', { name: 'Arrow keys' })
  await expect.poll(async () => (await rightOf(plot)) - (await rightOf(tooltip))).toBeLessThan(100)
  const shown = await numberIn(tooltip.locator('.entry', { hasText: 'Theorem 1' }).locator('.number'))
  expect(shown / stored.bounds.theorem1.value).toBeCloseTo(1, 2)
})

test('an example is one click from its chart', async ({ page }) => {
  for (const group of ['Bounded', 'Unbounded', 'Saddle-point']) {
    await expect(page.getByRole('region', { name: group, exact: true }).getByRole('article').first()).toBeVisible()
  }
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Run', exact: true }).first().click()
  await expectStatus(page, 'Finished')
  await expect(chartOf(page, 'Distance from the optimum').getByRole('img', { name: 'Arrow keys' })).toBeInViewport()
  expect(await numberIn(factOf(page, 'Certified gap'))).toBeLessThanOrEqual(await numberIn(factOf(page, 'Guarantee')))
})

test('a long run is live, survives a reload, leaves the page usable, and stops', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('long.json', segment({ method: { iterations: 1e12 } })))
  await pressRun(page)
  const progress = page.getByTestId('progress')
  await expect(progress).toContainText(/of 1,000,000,000,000 · about .* left/)
  const before = await numberIn(progress)

  await page.reload()
  await expect.poll(() => numberIn(progress)).toBeGreaterThan(before)
  await expect(chartOf(page, 'Distance from the optimum')).toContainText('Theorem 1')

  await goTo(page, 'Editor')
  await page.getByLabel('Iterations').fill('4000')
  await expect(page.getByTestId('guarantee')).toContainText('4,000 iterations')
  await page.getByRole('region', { name: 'Runs in progress' }).getByRole('link').click()
  await page.getByRole('button', { name: 'Stop' }).click()
  await expectStatus(page, 'Stopped')
  expect(await numberIn(factOf(page, 'Iterations'))).toBeGreaterThan(before)
})
