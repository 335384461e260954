import {
  chartOf,
  chooseFromMenu,
  dropFile,
  expect,
  expectAccessible,
  expectStatus,
  factOf,
  goTo,
  numberIn,
  rowOf,
  test,
} from './fixtures'
import { segment } from './problems'

const expectComplete = (page) => expect(page.getByText('The search is complete.')).toBeVisible({ timeout: 90_000 })

async function planFor(page, problem: string, accuracy: string) {
  await goTo(page, 'Bounds and planner')
  await page.getByRole('radio', { name: 'Plan a run' }).check()
  await page.getByLabel('Problem').selectOption({ label: `Example: ${problem}` })
  await page.getByLabel('I need accuracy').fill(accuracy)
}

test('a plan for an accuracy is run in one click, and reaches it', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('a.json', segment({ errors: { projection: 1e-4 } })))
  await chooseFromMenu(page, 'Study', 'Plan for an accuracy')
  await page.getByLabel('I need accuracy').fill('1e-4')
  await expect(page.getByRole('region', { name: 'The plan' })).toContainText('Bring the projection error')
  await page.getByLabel('I need accuracy').fill('0.04')
  await expect(page.getByTestId('plan')).toContainText('at the step 0.04')
  const iterations = await numberIn(page.getByTestId('plan'))
  await expectComplete(page)
  await page.getByText('Bound by bound').click()
  await expect(page.getByRole('table', { name: 'Plans' })).toContainText('Sharp bound')
  await expectAccessible(page)

  const runPlan = page.getByRole('button', { name: 'Run this plan' })
  for (const invalid of ['-1', '', '0,04']) {
    await page.getByLabel('I need accuracy').fill(invalid)
    await expect(page.getByText('Correct the accuracy')).toBeVisible()
    await expect(runPlan).toBeDisabled()
    await expect(page.getByRole('button', { name: /^Run /, disabled: false })).toHaveCount(0)
  }
  await page.getByLabel('I need accuracy').fill('0.04')
  await runPlan.click()
  await expectStatus(page, 'Finished')
  await expect(factOf(page, 'Accuracy asked for')).toHaveText('0.04: met')
  expect(await numberIn(factOf(page, 'Iterations'))).toBe(iterations)
  expect(await numberIn(factOf(page, 'Guarantee'))).toBeLessThanOrEqual(0.04)
  expect(await numberIn(factOf(page, 'Certified gap'))).toBeLessThanOrEqual(0.04)
})

test('bits are shown against iterations, another method is run, and Back keeps the question', async ({ page }) => {
  await planFor(page, 'Predictive control in few bits', '0.001')
  await expect(chartOf(page, 'Iterations to reach 0.001, against bits')).toBeVisible()
  await expectComplete(page)
  const bits = page.getByRole('region', { name: 'How many bits do I need?' })
  const [proved, tried] = ['proved', 'tried'].map((basis) => bits.locator(`[data-basis=${basis}]`))
  await expect(proved).toContainText('Proved')
  await expect(tried).toContainText('Tried')
  expect(await numberIn(tried)).toBeLessThan(await numberIn(proved))
  await expect(rowOf(page, 'Stochastic rounding')).toContainText('On each of 5 seeds')
  await expectAccessible(page)

  const shortest = rowOf(page, 'Accelerated proximal method').getByRole('button').first()
  const iterations = await numberIn(shortest)
  await shortest.click()
  await expectStatus(page, 'Finished')
  expect(await numberIn(factOf(page, 'Iterations'))).toBe(iterations)
  expect(await numberIn(factOf(page, 'Guarantee'))).toBeLessThanOrEqual(0.001)

  for (const comeBack of [() => page.goBack(), () => page.reload()]) {
    await comeBack()
    await expect(page.getByLabel('I need accuracy')).toHaveValue('0.001')
    await expect(page.getByLabel('Problem').locator(':checked')).toContainText('Predictive control')
    await expect(chartOf(page, 'Iterations to reach 0.001, against bits')).toBeVisible()
  }
})

test('data is given a range in the editor, and the worst value of its plan is run in one click', async ({
  page,
  workbench,
}) => {
  const problem = {
    variables: { x: 2 },
    data: { p: [0, 0] },
    minimize: 'sumSquares(x - p) + x[1]^2',
    subjectTo: ['-1 <= x <= 1'],
  }
  await dropFile(page, workbench.file('a.json', { problem, method: { kind: 'proximal' } }))
  await page.getByTitle('Edit p').click()
  await page.getByLabel('Give it a range').check()
  await page.getByLabel('Least value').fill('-2, 3')
  await page.getByLabel('Greatest value').fill('2')
  await expect(page.getByText('Entry 2 is below the least value.')).toBeVisible()
  await expect(page.getByRole('button', { name: 'Apply' })).toBeDisabled()
  await page.getByLabel('Least value').fill('-2')
  await page.getByRole('dialog').getByLabel('Name').fill('target')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Apply' }).click()
  await expect(page.getByTitle('Edit target')).toContainText('from −2 to 2')

  await chooseFromMenu(page, 'Study', 'Plan for an accuracy')
  await expectComplete(page)
  await expect(page.getByTestId('plan')).toContainText('for every value in the range')
  const tried = page.getByRole('region', { name: 'How many bits do I need?' }).locator('[data-basis=tried]')
  await expect(tried).toContainText(/on 2\d\d values of target.*The worst is target = \(/)
  const [, gap] = /within (\S+) of/.exec(await tried.innerText())!
  await tried.getByRole('button', { name: 'Run the worst value' }).click()
  await expectStatus(page, 'Finished')
  await expect(factOf(page, 'Last point’s gap')).toHaveText(`≤ ${gap}`)
  await expect(factOf(page, 'Accuracy asked for')).toHaveText('0.05: met')
})

test('a long search shows its progress, and keeps what it has found when it is stopped', async ({
  page,
  workbench,
}) => {
  const A = Array.from({ length: 1500 }, (_, i) => Array.from({ length: 40 }, (_, j) => Math.sin((i + 1) * (j + 1))))
  const b = A.map((row, i) => row[0] - row[7] / 2 + Math.cos(i * i) / 10)
  const problem = { variables: { x: 40 }, data: { A, b }, minimize: 'mean(abs(A*x - b))', subjectTo: ['-2 <= x <= 2'] }
  await dropFile(page, workbench.file('a.json', { problem }))
  await chooseFromMenu(page, 'Study', 'Plan for an accuracy')
  await page.getByLabel('I need accuracy').fill('2e-4')
  await expect(page.getByTestId('plan')).toContainText('within 2e-4', { timeout: 90_000 })
  await expect(page.getByText(/^Trying .*…$/)).toBeVisible({ timeout: 90_000 })
  await expect(page.getByRole('progressbar', { name: 'The search' })).toBeVisible()
  await page.getByRole('button', { name: 'Stop' }).click()
  await expect(page.getByText('some answers are missing')).toBeVisible()
  await expect(page.getByRole('region', { name: 'How many bits do I need?' })).toContainText('Proved')
  await expect(page.getByText('No run was found')).toBeHidden()
  await expectAccessible(page)
})

test('a tolerance that only a pilot run has reached is never called proved', async ({ page, workbench }) => {
  const subjectTo = ['[[1, 2], [1, -3]]*x <= 1', '-2 <= x <= 2']
  const problem = { variables: { x: 2 }, minimize: '-x[1]', subjectTo }
  await dropFile(page, workbench.file('a.json', { problem, method: { retraction: { tolerance: 1e-6 } } }))
  await chooseFromMenu(page, 'Study', 'Plan for an accuracy')
  await expectComplete(page)
  await expect(page.getByTestId('plan')).toContainText('if the passes reach their toleranceConditional')
  const sweeps = page.getByRole('region', { name: 'How many passes do I need?' })
  await expect(sweeps.locator('[data-basis=proved]')).toContainText('exact projections')
  await expect(sweeps.locator('[data-basis=estimated]').first()).toContainText('passes until')
  await expectAccessible(page)
})
