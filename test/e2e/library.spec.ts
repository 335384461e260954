import { readFileSync } from 'node:fs'
import Database from 'better-sqlite3'
import {
  chartOf,
  chooseFromMenu,
  downloadFrom,
  dropFile,
  expect,
  expectAccessible,
  expectInterval,
  factOf,
  goTo,
  numberIn,
  readEnd,
  rowOf,
  runToTheEnd,
  test,
} from './fixtures'
import { pennies, segment, theorem1 } from './problems'

test('the history follows the terminal, and searches, sorts, tags, deletes and undoes', async ({ page, workbench }) => {
  await goTo(page, 'History')
  await expect(page.getByText('No runs yet')).toBeVisible()
  await workbench.command('run', workbench.file('a.json', segment({ name: '<b>Segment</b>' })))
  await workbench.command('run', workbench.file('b.json', pennies))
  const names = page.getByRole('table', { name: 'Runs' }).getByRole('link')
  await expect(names).toHaveText(['Pennies', '<b>Segment</b>'])
  await page.getByRole('button', { name: 'Iterations', exact: true }).click()
  await expect(names).toHaveText(['<b>Segment</b>', 'Pennies'])

  await page.getByRole('button', { name: 'Actions for Pennies' }).press('Enter')
  await expect(page.getByRole('menu')).toBeVisible()
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await page.getByRole('dialog').getByLabel('Tags').fill('paper, draft')
  await page.getByRole('dialog').getByLabel('Notes').fill('Figure three')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('row', { name: /Pennies/ })).toContainText('Figure three')
  await expectAccessible(page)
  await page.getByLabel('Search').fill('figure th')
  await expect(names).toHaveText(['Pennies'])
  await page.getByLabel('Setting').selectOption('Bounded')
  await page.getByRole('button', { name: 'Clear the filters' }).click()
  await page.getByLabel('Tag', { exact: true }).selectOption('paper')
  await expect(names).toHaveText(['Pennies'])

  await chooseFromMenu(page, 'Actions for Pennies', 'Delete')
  await expect(names).toHaveCount(0)
  await page.getByRole('button', { name: 'Undo' }).click()
  await expect(names).toHaveText(['Pennies'])
})

test('a long history comes a page at a time', async ({ page, workbench }) => {
  const sweep = { 'method.iterations': Array.from({ length: 60 }, (_, k) => k + 1) }
  await workbench.command('sweep', workbench.file('a.json', segment({ sweep })))
  // Without their sweep, the runs have a row each.
  const library = new Database(workbench.library)
  library.exec('DELETE FROM sweeps')
  library.close()
  await goTo(page, 'History')
  await page.getByRole('button', { name: 'Iterations', exact: true }).click()
  await page.getByRole('button', { name: 'Next page' }).click()
  await expect(page.getByTestId('run-count')).toHaveText('51–60 of 60 runs')
  const names = page.getByRole('table', { name: 'Runs' }).getByRole('link')
  await expect(names).toHaveCount(10)
  await expect(names.first()).toContainText('51')
})

test('runs of different settings are compared, with what differs', async ({ page, workbench }) => {
  await workbench.command('run', workbench.file('b.json', pennies))
  await workbench.command('run', workbench.file('a.json', segment()))
  await goTo(page, 'History')
  await chooseFromMenu(page, 'Actions for Segment', 'Run again with changes')
  await page.getByLabel('Step size').fill('0.1')
  await runToTheEnd(page)

  await goTo(page, 'History')
  for (const index of [0, 1]) await page.getByLabel('Select Segment').nth(index).check()
  await page.getByRole('button', { name: 'Compare', exact: true }).click()
  await expect(page.getByRole('rowgroup', { name: 'What differs' }).getByRole('cell')).toHaveText(['0.1', '0.01'])
  await page.getByLabel('Show', { exact: true }).selectOption('Gap of the mean value')
  await page.getByLabel('Theorems').check()
  const tooltip = await readEnd(chartOf(page, 'Distance from the optimum'))
  expect(await numberIn(tooltip.locator('.number').nth(1))).toBeCloseTo(theorem1(0.1, 1000), 3)
  expect(await numberIn(tooltip.locator('.number').nth(3))).toBeCloseTo(theorem1(0.01, 1000), 3)

  await page.getByRole('button', { name: 'Choose runs' }).click()
  await page.getByRole('dialog').getByLabel('Pennies').check()
  await page.getByRole('dialog').getByRole('button', { name: 'Compare' }).click()
  await expect(rowOf(page, 'Setting').getByRole('cell')).toHaveText(['Bounded', 'Bounded', 'Saddle-point'])
  await expect(chartOf(page, 'Distance from the optimum')).toContainText(
    /For Pennies: a dashed line bounds .*\(Theorem 5\)/,
  )
  await expectAccessible(page)
})

test('a library is exported, and imported into a new one only once', async ({ page, workbench }) => {
  await workbench.command('run', workbench.file('a.json', segment()))
  await goTo(page, 'History')
  await expect(page.getByTestId('run-count')).toHaveText('1 run')
  const buffer = readFileSync(await downloadFrom(page, 'Manage', 'Export this library'))
  await chooseFromMenu(page, 'Manage', 'New library')
  await page.getByRole('dialog').getByLabel('Name').fill('Second')
  await page.getByRole('button', { name: 'Create' }).click()
  await expect(page.getByText('No runs yet')).toBeVisible()

  for (const message of ['Imported 1 run from', 'the library already had 1']) {
    const chooser = page.waitForEvent('filechooser')
    await chooseFromMenu(page, 'Manage', 'Import a library')
    await (await chooser).setFiles({ name: 'shared.sqlite', mimeType: 'application/octet-stream', buffer })
    await expect(page.getByText(message)).toBeVisible()
  }
  await expect(page.getByTestId('run-count')).toHaveText('1 run')
  await page.getByRole('table', { name: 'Runs' }).getByRole('link', { name: 'Segment' }).click()
  await expectInterval(page, 1, 0.1)
})

test('a run is exported as an experiment that repeats it, and as a report', async ({ page, workbench, context }) => {
  await dropFile(page, workbench.file('a.json', segment({ errors: { subgradient: 0.01, seed: 5 } })))
  await runToTheEnd(page)
  const guarantee = await factOf(page, 'Guarantee').innerText()
  const result = JSON.parse(readFileSync(await downloadFrom(page, 'Export', 'result as JSON'), 'utf8'))
  const experiment = readFileSync(await downloadFrom(page, 'Export', 'Download the experiment'), 'utf8')
  expect((await workbench.command('run', workbench.file('again.json', experiment))).observed).toEqual(result.observed)

  const report = await context.newPage()
  const requests: string[] = []
  report.on('request', (request) => requests.push(request.url()))
  await report.setContent(readFileSync(await downloadFrom(page, 'Export', 'report as HTML'), 'utf8'))
  await expect(report.getByRole('heading', { level: 1 })).toHaveText('Segment')
  await expect(report.getByRole('row', { name: /^Guarantee on/ })).toContainText(guarantee)
  await expect(report.getByRole('img', { name: 'Distance from the optimum' })).toBeVisible()
  expect(requests).toEqual([])
})
