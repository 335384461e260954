import {
  chooseFromMenu,
  dropFile,
  expect,
  expectAccessible,
  expectStatus,
  goTo,
  numberIn,
  rowOf,
  runToTheEnd,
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

test('an audit keeps its findings at a cut-off row, marks sign flips, and refuses the log of a larger problem', async ({
  page,
  workbench,
}) => {
  const problem = { variables: { x: 1 }, minimize: '(x - 0.25)^2 + abs(x)', subjectTo: ['-1 <= x <= 1'] }
  const give = (...rows) =>
    page.getByLabel('Drop the log here').setInputFiles(workbench.file('log.csv', rows.join('\n')))
  const cellsOf = (name) => page.getByRole('region', { name }).getByRole('cell')
  await dropFile(page, workbench.file('a.json', { problem }))
  await chooseFromMenu(page, 'Study', "Audit another solver's log")

  // Step 0 errs by 1/8. Step 1 takes the slope −1 for abs at 0, and the row after it ends early.
  await give('t,alpha,x[1],g_x[1]', '0,0.25,0.40625,1.4375', '1,0.25,0,-1.5', '2,0.25,0.375,1.25', '3,0.25')
  await expectStatus(page, 'Failed')
  await expect(page.getByText(/line 5.*2 steps up to line 4/)).toBeVisible()
  await expect(cellsOf('Worst subgradients')).toHaveText(['0', '2', '0.125', '1 sign flip at a kink', '3', '1'])
  await expect(cellsOf('Worst projections')).toHaveText(['0', '2', /^0\.0468/])

  await page.goBack()
  await give('t,alpha,x[1],x[2],g_x[1],g_x[2]', '0,0.25,1,1,2.5,1', '1,,0.375,0.75,,')
  await expect(page.getByText('The log has x[2], and the problem has only x with 1 entry.')).toBeVisible()

  await page.getByLabel('The solver’s method').selectOption('Proximal gradient')
  await page.getByLabel('Accuracy').fill('0.001')
  await expect(page.getByRole('table', { name: 'Columns of the log' })).toContainText('smooth part')
  await give('t,alpha,x[1],g_x[1]', '0,0.25,1,1.5', '1,0.25,0.375,0.25', '2,0.25,0.0625,-0.375', '3,,0,')
  await expectStatus(page, 'Finished')
  await expect(page.getByText('0.001: met')).toBeVisible()
  await expect(page.getByText('No error in the 3 steps audited.')).toHaveCount(2)
  await expect(page.getByText('Descent bound').first()).toBeVisible()
})

test('an error is typed as a formula, and run', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('a.json', { ...segment(), method: { iterations: 1000 } }))
  const field = page.getByLabel('Projection error')
  await field.fill('0.1/(k+1)')
  await expect(page.getByText('"k" is not known')).toBeVisible()
  await field.fill('0.1 - t')
  await expect(page.getByText(/at t = 1\. An error must be finite/).first()).toBeVisible()
  await field.fill('0.1/(t+1)')
  // Charged at every step, an error of 0.1 would give a bound above 0.6.
  await expect(page.getByTestId('guarantee')).toContainText('0.0634')
  await runToTheEnd(page)
  await expect(page.getByText('≤ 0.0634').first()).toBeVisible()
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
