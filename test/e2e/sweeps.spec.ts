import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Page } from '@playwright/test'
import {
  chartOf,
  chooseFromMenu,
  downloadFrom,
  dropFile,
  expect,
  expectAccessible,
  expectStatus,
  goTo,
  numberIn,
  readEnd,
  rowOf,
  runToTheEnd,
  test,
} from './fixtures'
import { pennies, segment } from './problems'

const example = (name: string) => resolve('examples', `${name}.json`)
const GRID = [
  '--set',
  'sweep={"errors.projection":[1e-5,1e-4,1e-3,1e-2],"errors.seed":[1,2,3,4]}',
  '--set',
  'method.iterations=2000',
]

const legendOf = (page: Page) => page.getByRole('group', { name: 'Legend' }).getByRole('button')
const choose = (page: Page, label: string, option: string) =>
  page.getByLabel(label, { exact: true }).selectOption(option)

test('a sweep says that the step changed with its field, and is repeated at a fixed one', async ({
  page,
  workbench,
}) => {
  const problem = { variables: { x: 1 }, minimize: 'abs(x)', subjectTo: ['-1 <= x <= 1'], start: { x: 0.001 } }
  await dropFile(page, workbench.file('a.json', { problem, method: { iterations: 200_000 } }))
  await chooseFromMenu(page, 'Study', 'Sweep over its settings')
  await page.getByLabel('Values of field 1').fill('0,5')
  await expect(page.getByRole('button', { name: 'Start' })).toBeDisabled()
  await page.getByLabel('Values of field 1').fill('1e-2, 1e-3, 1e-4')
  await page.getByLabel('Values of field 2').fill('1..2')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Start 6 runs' }).click()
  await expectStatus(page, 'Finished')

  // The iterates hop around the kink by about one step, and the best step grows as √δ_C.
  const chart = chartOf(page, 'Results by')
  await choose(page, 'Show', 'Gap of the mean value')
  await expect.poll(() => numberIn(page.getByTestId('slope'))).toBeCloseTo(0.5, 1)
  await expect(chart).toContainText(/The step, which is “auto”, changed (9\.\d|10)-fold/)
  await expect(chartOf(page, 'Step α by')).toBeVisible()
  await expect(page.getByRole('region', { name: 'Slopes' })).toContainText('these errors are not adversarial')
  await expect(page.getByTestId('theory-slope')).toHaveCount(0)
  await expect(await readEnd(chart)).toContainText(/= 0\.01.*Observed[\d.]+ \([\d.]+ to [\d.]+\)/)
  await expect(chartOf(page, ' and seed')).toContainText('Seed')
  await page.getByLabel('Wanted accuracy').fill('0.02')
  await expect(page).toHaveURL(/accuracy=0\.02/)
  await page.reload()
  await expect(chart).toContainText(/Gap of the mean value.*Wanted accuracy 0\.02/)
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Repeat at the fixed step' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toContainText('at a fixed step')
  await expectStatus(page, 'Finished')
  await expect(page.getByText('The step changed')).toHaveCount(0)
  await page.getByRole('main').getByRole('link', { name: 'Run 6' }).click()
  await expect(page.getByRole('row', { name: 'Projection error' })).toContainText('1e-4')
})

test("the theory's slope stands beside a sweep of the worst case", async ({ page, workbench }) => {
  await workbench.command(
    'sweep',
    example('square-root-law'),
    '--set',
    'method.iterations=2e5',
    '--set',
    'sweep.errors.projection=[1e-4,1e-3,1e-2]',
  )
  await goTo(page, 'Sweeps')
  await page.getByRole('table', { name: 'Sweeps' }).getByRole('link').click()
  await expect(page.getByTestId('theory-slope')).toHaveText('0.50')
  expect(await numberIn(page.getByTestId('slope'))).toBeCloseTo(0.5, 1)
  await choose(page, 'Show', 'Certified gap')
  await expect(chartOf(page, 'Results by')).not.toContainText('Guarantee')
  await expect(page.getByTestId('theory-slope')).toHaveCount(0)
})

test('a sweep is one row of the history, and sixteen runs compare as four bands', async ({ page, workbench }) => {
  await page.setViewportSize({ width: 1024, height: 700 })
  await workbench.command('sweep', example('depot'), ...GRID, '--tag', 'paper')
  await goTo(page, 'History')
  const links = page.getByRole('table', { name: 'Runs' }).getByRole('link')
  await expect(links).toHaveText(['Where to put the depot'])
  await page.getByRole('button', { name: /^Sweep of/ }).click()
  const sizes = ['1e-5', '1e-4', '0.001', '0.01']
  const points = sizes.flatMap((size) => [1, 2, 3, 4].map((seed) => `δC = ${size}, seed = ${seed}`))
  await expect(links).toHaveText(['Where to put the depot', ...points])
  const isCut = (element: Element) =>
    element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight + 4
  expect(await links.last().locator('.values').evaluate(isCut)).toBe(false)
  expect(
    await page.getByRole('region', { name: 'History page' }).evaluate((body) => body.scrollWidth - body.clientWidth),
  ).toBe(0)
  await expectAccessible(page)

  await links.last().click()
  const point = page.getByRole('heading', { level: 1 }).locator('.values')
  await expect(point).toHaveText(points.at(-1)!)
  expect(await point.evaluate(isCut)).toBe(false)

  await page.goBack()
  await links.first().click()
  await page.getByRole('button', { name: 'Compare', exact: true }).click()
  await expect(legendOf(page)).toHaveText(sizes.map((size) => `δC = ${size}`))
  await expect(chartOf(page, 'Distance')).toContainText('The automatic steps differ too')
  await choose(page, 'Show', 'Gap of the mean value')
  await page.getByLabel('Theorems').check()
  await expect(await readEnd(chartOf(page, 'Distance'))).toContainText(/δC = 1e-5[\d.e-]+ \(.* to .*\)Theorem 3/)
  await expect(legendOf(page)).toHaveCount(4)
  await expectAccessible(page)
  await page.getByLabel('Each seed').check()
  await expect(legendOf(page).last()).toHaveText('δC = 0.01, seed = 4')

  await goTo(page, 'History')
  await chooseFromMenu(
    page,
    'Actions for Where to put the depot (errors.projection=0.01, errors.seed=4)',
    'Run again with changes',
  )
  await page.getByLabel('Projection error').fill('0.02')
  await runToTheEnd(page)
  expect((await workbench.command('list'))[0]).toMatchObject({ name: 'Where to put the depot', tags: ['paper'] })
})

test('the history filters by method, format and errors, and tags and exports a selection', async ({
  page,
  workbench,
}) => {
  const plain = await workbench.command('run', workbench.file('a.json', segment()))
  await workbench.command('run', workbench.file('b.json', pennies), '--set', 'method.kind=extragradient')
  await workbench.command(
    'sweep',
    workbench.file(
      'c.json',
      segment({ name: 'Bits', errors: { subgradient: 0.1 }, sweep: { 'errors.arithmetic': ['float16', 'float32'] } }),
    ),
  )
  await goTo(page, 'History')
  const links = page.getByRole('table', { name: 'Runs' }).getByRole('link')
  const row = page.getByRole('row', { name: /Segment/ })
  const width = plain.certificate.upper - plain.certificate.lower
  expect(await numberIn(row.locator('[data-figure=certifiedGap]'))).toBeCloseTo(width, 9)
  await expect(row.locator('[data-figure=guarantee]')).toContainText(/≤ [\d.]+\s*(mean|best)’s gap/)
  for (const [label, option, names] of [
    ['Method', 'Extragradient', ['Pennies']],
    ['Errors', 'No errors', ['Pennies', 'Segment']],
    ['Errors', 'Subgradient errors', ['Bits']],
  ] as const) {
    await choose(page, label, option)
    await expect(links).toHaveText(names)
    await page.getByLabel(label, { exact: true }).selectOption({ index: 0 })
  }
  await page.getByLabel('Select Segment').check()
  await choose(page, 'Format', 'float16')
  await expect(page.getByRole('row', { name: /Bits/ })).toContainText('1 of 2 runs')
  await page.getByLabel('Select the runs of Bits').click()
  await expect(page.getByText('1 run selected')).toBeVisible()
  await page.getByLabel('Format', { exact: true }).selectOption({ index: 0 })
  await expect(page.getByText('2 runs selected')).toBeVisible()
  await page.getByRole('button', { name: 'Tag…' }).click()
  await page.getByLabel('Tags to add').fill('figure')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('row', { name: /Bits/ })).toContainText('figure')
  const formatsOf = async (...flags: string[]) =>
    (await workbench.command('list', ...flags)).map(({ format }: { format: string }) => format)
  expect(await formatsOf('--tag', 'figure')).toEqual(['float16', 'float64'])

  const [heads, first, ...rest] = readFileSync(await downloadFrom(page, 'Export', 'as CSV'), 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','))
  expect([Number(first[heads.indexOf('certified_gap')]), first[heads.indexOf('method')], rest.length]).toEqual([
    width,
    'subgradient',
    1,
  ])
  expect(await formatsOf('--library', await downloadFrom(page, 'Export', 'A library'))).toEqual(['float16', 'float64'])
})

test('a run is compared with the other methods that fit its problem', async ({ page, workbench }) => {
  await workbench.command('run', example('lasso'), '--set', 'method.iterations=300')
  await goTo(page, 'History')
  await page.getByRole('table', { name: 'Runs' }).getByRole('link').click()
  await page.getByRole('button', { name: 'Compare methods' }).click()
  const methods = ['Subgradient', 'Proximal', 'Accelerated', 'Dilation']
  await expect(page.getByRole('group', { name: 'Methods' }).locator('label')).toHaveText(methods)
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Start 4 runs' }).click()
  await expect(rowOf(page, 'Status').getByRole('cell')).toHaveText(methods.map(() => 'Finished'))
  await expect(legendOf(page)).toHaveText(methods)
  const gaps = rowOf(page, 'Certified gap').getByRole('cell')
  expect(await numberIn(gaps.nth(1))).toBeLessThan((await numberIn(gaps.nth(0))) / 100)
})
