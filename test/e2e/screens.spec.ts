import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { parse } from 'csv-parse/sync'
import {
  chartOf,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  goTo,
  numberIn,
  readEnd,
  pressRun,
  runToTheEnd,
  test,
} from './fixtures'
import { segment } from './problems'

const DEPOT = 'Example: Where to put the depot'

test('Run opens the folded card that holds a bad field', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('a.json', segment()))
  const card = page.locator('details', { hasText: 'Asserted constants' })
  const field = card.getByRole('textbox', { includeHidden: true }).first()
  await card.getByRole('heading').click()
  await field.fill('-1')
  await card.getByRole('heading').click()
  await expect(field).toBeHidden()

  await pressRun(page)
  await expect(field).toBeFocused()
  await expect(card.getByRole('alert')).toBeInViewport()
  await field.fill('')
  await pressRun(page)
  await expectStatus(page, 'Finished')
})

test('Back and a reload keep the choices of Sweeps and Audit', async ({ page, workbench }) => {
  const problem = page.getByLabel('Problem', { exact: true })
  const values = page.getByLabel('Values of field 1')
  await goTo(page, 'Sweeps')
  await expect(values).toBeVisible()
  await problem.selectOption(DEPOT)
  await page.getByRole('button', { name: 'Remove field 2' }).click()
  await page.getByLabel('Field 1', { exact: true }).selectOption('Iterations')
  await values.fill('10, 20')
  await page.getByRole('button', { name: 'Start 2 runs' }).click()
  await expectStatus(page, 'Finished')
  for (const arrive of [() => page.goBack(), () => page.reload()]) {
    await arrive()
    await expect(problem).toHaveValue(DEPOT)
    await expect(values).toHaveValue('10, 20')
    await expect(page.getByRole('button', { name: 'Start 2 runs' })).toBeEnabled()
  }
  await problem.selectOption({ index: 5 })
  await expect(values).not.toHaveValue('10, 20')

  await workbench.command(
    'run',
    resolve('examples/depot.json'),
    '--set',
    'method.iterations=20',
    '--iterates',
    'log.csv',
  )
  await goTo(page, 'Audit')
  await problem.selectOption(DEPOT)
  await page.getByLabel('Drop the log here').setInputFiles(`${workbench.folder}/log.csv`)
  await expectStatus(page, 'Finished')
  await page.goBack()
  await expect(problem).toHaveValue(DEPOT)
})

test('a zoom over many decades keeps the lower edge of its box', async ({ page, workbench }) => {
  const problem = { variables: { x: 1 }, minimize: '(x - 0.3)^2', subjectTo: ['-1 <= x <= 1'] }
  await dropFile(page, workbench.file('bowl.json', { problem, method: { iterations: 1000, step: 0.1 } }))
  await runToTheEnd(page)
  const chart = chartOf(page, 'Distance from the optimum')
  async function decades() {
    const svg = readFileSync(await downloadFrom(chart, 'Export the chart', 'SVG'), 'utf8')
    const powers = [...svg.matchAll(/text-anchor="end"[^>]*>10<tspan[^>]*>(−?\d+)</g)]
    return powers.map(([, power]) => Number(power.replace('−', '-')))
  }
  const before = await decades()
  expect(Math.max(...before) - Math.min(...before)).toBeGreaterThan(14)

  const canvas = chart.getByRole('img', { name: 'Arrow keys' })
  const { height } = (await canvas.boundingBox())!
  await canvas.dragTo(canvas, { sourcePosition: { x: 90, y: 20 }, targetPosition: { x: 400, y: 0.6 * height } })
  const after = await decades()
  expect(Math.max(...after) - Math.min(...after)).toBeGreaterThan(6)
  expect(Math.min(...after)).toBeGreaterThan(Math.min(...before) + 3)
})

test('Compare opens on the certified gap, keeps the names, and exports its table', async ({ page, workbench }) => {
  const problem = { variables: { x: 2 }, minimize: 'norm(x - [3, 1])', subjectTo: ['norm(x) <= 1'] }
  for (const [name, projection] of Object.entries({ Careful: 1e-4, Sloppy: 0.1 }))
    await workbench.command('run', workbench.file('a.json', segment({ name, problem, errors: { projection } })))
  await goTo(page, 'History')
  for (const name of ['Sloppy', 'Careful']) await page.getByLabel(`Select ${name}`).check()
  await page.getByRole('button', { name: 'Compare', exact: true }).click()

  const chart = chartOf(page, 'Distance from the optimum')
  await expect(page.getByLabel('Show', { exact: true })).toHaveValue('Certified gap')
  await expect(page.getByRole('group', { name: 'Legend' }).getByRole('button')).toHaveText(['Sloppy', 'Careful'])
  const gaps = (await readEnd(chart)).locator('.number')
  expect(await numberIn(gaps.nth(1))).toBeLessThan(await numberIn(gaps.nth(0)))
  await page.getByLabel('Show', { exact: true }).selectOption('Gap of the best value')
  await expect(chart).toContainText(/beat the optimum because their points lie outside the set/i)

  const rows = parse(readFileSync(await downloadFrom(page, 'Export the table', 'the table as CSV')), { bom: true })
  expect(rows.slice(0, 2)).toEqual([
    ['', 'Sloppy', 'Careful'],
    ['Projection error δ_C', '0.1', '1e-4'],
  ])
  const runs = parse(readFileSync(await downloadFrom(page, 'Export the table', 'each run')), {
    bom: true,
    columns: true,
  })
  expect(runs).toMatchObject([{ name: 'Sloppy' }, { name: 'Careful' }])
})
