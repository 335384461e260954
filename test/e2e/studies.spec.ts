import {
  chooseFromMenu,
  dropFile,
  expect,
  expectAccessible,
  expectStatus,
  goTo,
  numberIn,
  rowOf,
  test,
} from './fixtures'
import { segment } from './problems'

test("an audit finds the faulty step in a solver's log", async ({ page, workbench }) => {
  await dropFile(page, workbench.file('a.json', segment()))
  await chooseFromMenu(page, 'Study', "Audit another solver's log")
  await expect(page.getByRole('table', { name: 'Columns of the log' })).toContainText('g_x[1]')
  await expectAccessible(page)
  // Exact steps of 1/8 toward 1, but for one that lands 1/16 short.
  const points = [0, 0.125, 0.25, 0.3125, 0.4375]
  const rows = points.map((x, t) => (t < 4 ? `${t},0.125,${x},-1` : `${t},,${x},`))
  await page
    .getByLabel('Drop the log here')
    .setInputFiles(workbench.file('log.csv', ['t,alpha,x[1],g_x[1]', ...rows].join('\n')))
  await expectStatus(page, 'Finished')
  await expect(
    page.getByRole('region', { name: 'Worst projections' }).getByRole('row').nth(1).getByRole('cell'),
  ).toHaveText(['2', '4', '0.0625'])
  expect(await numberIn(rowOf(page, 'Mean value'))).toBeCloseTo(2 - (0.125 + 0.25 + 0.3125) / 4, 5)
})

test('every view fits the window when empty, and a missing run says so', async ({ page }) => {
  for (const view of ['Editor', 'History', 'Compare', 'Bounds and planner', 'Sweeps', 'Audit', 'Theory', 'Start']) {
    await page.getByRole('navigation').getByRole('link', { name: view }).press('Enter')
    await expect(page.getByRole('heading', { level: 1, name: view })).toBeFocused()
    const body = page.getByRole('region', { name: `${view} page` })
    expect(await body.evaluate((element) => element.scrollWidth - element.clientWidth), view).toBe(0)
  }
  await page.evaluate(() => (location.hash = '#/runs/nothing'))
  await expect(page.getByRole('alert')).toContainText('nothing')
  await expectAccessible(page)
})

test('the editor answers while a sweep holds every worker, and the sweep can be stopped', async ({
  page,
  workbench,
}) => {
  const sweep = { 'errors.seed': Array.from({ length: 256 }, (_, k) => k) }
  await dropFile(page, workbench.file('a.json', segment({ method: { iterations: 1e12 }, sweep })))
  await chooseFromMenu(page, 'Study', 'Sweep over its settings')
  await page.getByRole('button', { name: 'Start 256 runs' }).press('Enter')
  await expect(page.getByRole('region', { name: 'Runs in progress' })).toBeVisible()

  await goTo(page, 'Editor')
  await page.getByLabel('Iterations').fill('400')
  // R·G/√T, with R = G = 1.
  await expect(page.getByTestId('guarantee')).toContainText('≤ 0.05Guaranteed')
  await goTo(page, 'Sweeps')
  await page.getByRole('table', { name: 'Sweeps' }).getByRole('link').click()
  await page.getByRole('button', { name: 'Stop' }).click()
  await expectStatus(page, 'Stopped')
  await expect(page.getByRole('button', { name: 'Run the rest' })).toBeVisible()
})
