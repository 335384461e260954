import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { chooseFromMenu, downloadFrom, dropFile, expect, expectAccessible, goTo, restart, test } from './fixtures'
import { pennies, segment } from './problems'

const namesIn = (page: Page, table = 'Runs') => page.getByRole('table', { name: table, exact: true }).getByRole('link')
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()

async function nameIt(page: Page, name: string, button = 'Save') {
  await page.getByRole('dialog').getByLabel('Name').fill(name)
  await page.getByRole('dialog').getByRole('button', { name: button }).click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
}

test('the History deletes only what it lists, and what is deleted can be restored', async ({ page, workbench }) => {
  const sweep = (name: string, seeds: number[]) =>
    workbench.command('sweep', workbench.file('a.json', segment({ name, sweep: { 'errors.seed': seeds } })))
  await sweep('Narrow', [1, 2])
  await sweep('Wide', [1, 2, 3])
  await workbench.command('run', workbench.file('b.json', pennies))
  await goTo(page, 'History')
  await page.getByLabel('Select the runs of Wide').click()
  const shared = await downloadFrom(page, 'Export', 'A library')
  expect(await workbench.command('list', '--sweeps', '--library', shared)).toMatchObject([{ name: 'Wide', done: 3 }])

  await page.getByLabel('Select all on this page').click()
  await expect(page.getByText('2 sweeps and 4 runs selected')).toBeVisible()
  await page.getByLabel('Search').fill('pennies')
  await press(page, 'Delete')
  await expect(page.getByText('Deleted 1 run.')).toBeVisible()
  await press(page, 'Clear the filters')
  await page.getByLabel('Select the runs of Wide').click()
  await press(page, 'Delete')
  await expect(namesIn(page)).toHaveText(['Wide'])
  await expect(page.getByRole('row', { name: /Wide/ })).toContainText(/· 3 runs.*Finished/)
  await chooseFromMenu(page, 'Actions for the sweep Wide', 'Rename')
  await nameIt(page, 'Final')
  await expect(namesIn(page)).toHaveText(['Final'])

  await page.getByRole('radio', { name: 'Deleted' }).check()
  const deleted = namesIn(page, 'Deleted runs and sweeps')
  await expect(deleted).toHaveText(['Narrow', 'Pennies'])
  await expectAccessible(page)
  await deleted.last().click()
  await expect(page.getByText('This run was deleted')).toBeVisible()
  await press(page, 'Restore')
  await expect(page.getByText('This run was deleted')).toHaveCount(0)
  await page.goBack()
  await expect(deleted).toHaveText(['Narrow'])
  await press(page, 'Delete for good')
  await page.getByRole('dialog').getByRole('button', { name: 'Delete for good' }).click()
  await expect(page.getByText('Nothing is deleted')).toBeVisible()
  expect(await workbench.command('list')).toHaveLength(4)

  const refused = segment({ name: 'Half', sweep: { 'problem.minimize': ['abs(x)', '-abs(x)'] } })
  await expect(workbench.command('sweep', workbench.file('a.json', refused))).rejects.toThrow(/convex/)
  await page.getByRole('radio', { name: 'Runs' }).check()
  await expect(page.getByRole('row', { name: /Half/ })).toContainText(/1 of 2 runs, 1 refused.*Partly refused/)

  // Safari refuses a write to the clipboard that waits for the server, so it must begin though the server never answers.
  await namesIn(page).filter({ hasText: 'Pennies' }).click()
  await page.route(/api\/export/, () => {})
  await page.evaluate(() => void (navigator.clipboard.write = async () => void (document.title = 'Writing')))
  await chooseFromMenu(page, 'Export', 'Copy the solution')
  await expect(page).toHaveTitle('Writing')
})

test('each tab keeps its library, and Undo reaches the library of the deletion', async ({
  page,
  workbench,
  context,
}) => {
  await workbench.command('run', workbench.file('a.json', segment()))
  await goTo(page, 'History')
  const second = await context.newPage()
  await second.goto(page.url())
  await chooseFromMenu(second, 'Manage', 'New library')
  await nameIt(second, 'Other', 'Create')
  await expect(second.getByText('No runs yet')).toBeVisible()

  await page.reload()
  const library = page.getByLabel('Library', { exact: true })
  await expect(library.locator(':checked')).toHaveText('library')
  expect(readFileSync(await downloadFrom(page, 'Manage', 'Export this library')).includes('Segment')).toBe(true)
  await chooseFromMenu(page, 'Actions for Segment', 'Delete')
  await page.getByRole('button', { name: 'Undo' }).hover()
  await library.selectOption('Other')
  await expect(page.getByText('No runs yet')).toBeVisible()
  await press(page, 'Undo')
  await expect(page.getByText('Restored 1 run in the library “library”.')).toBeVisible()
  expect(await workbench.command('list')).toHaveLength(1)
})

test("the editor loses no saved problem, keystroke, typed data or other tab's draft", async ({
  page,
  workbench,
  context,
}) => {
  const problem = { ...segment().problem, data: { c: [2.5, 7] }, minimize: 'sum(abs(x - c))' }
  await dropFile(page, workbench.file('a.json', segment({ problem })))
  await press(page, 'Save')
  await expect(page.getByText('Saved.')).toBeVisible()
  await page.getByLabel('Name', { exact: true }).fill('Renamed')
  await press(page, 'Save')
  await expect(page.getByText('Saved as a new problem')).toBeVisible()
  await chooseFromMenu(page, 'File', 'Save as')
  await nameIt(page, 'Third')
  expect(await workbench.command('list', '--problems')).toMatchObject(
    ['Third', 'Renamed', 'Segment'].map((name) => ({ name })),
  )

  await page.getByTitle('Edit c').click()
  await press(page, 'Remove')
  await page.getByRole('button', { name: 'Undo' }).hover()
  await page.getByLabel('Name', { exact: true }).fill('First tab')
  await press(page, 'Undo')
  await page.getByTitle('Edit c').click()
  await expect(page.getByRole('dialog').locator('textarea')).toHaveValue(/^2\.5\D+7$/)
  await press(page, 'Cancel')

  const second = await context.newPage()
  await second.goto(page.url())
  await second.getByLabel('Name', { exact: true }).fill('Second tab')
  const description = page.getByLabel('Description', { exact: true })
  await description.pressSequentially('Typed without a pause', { delay: 30 })
  await page.reload()
  await expect(description).toHaveValue('Typed without a pause')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('First tab')

  await second.close()
  await restart(page, workbench)
  await goTo(page, 'Editor')
  await expect(description).toHaveValue('Typed without a pause')
  await chooseFromMenu(page, 'File', 'Saved problems')
  await press(page, 'Recover Second tab')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Second tab')

  await page.reload()
  await goTo(page, 'Start')
  await dropFile(page, workbench.file('b.json', pennies))
  await press(page, 'Remove the last row')
  await page.getByRole('status').filter({ hasText: 'Removed the last row' }).getByRole('button').click()
  await expect(page.getByLabel('Row 2, column 1')).toHaveValue(/^[-−]1$/)
})

test('a saved figure comes back after a restart, with its zoom, scales and hidden lines', async ({
  page,
  workbench,
}) => {
  const drawing = async () => readFileSync(await downloadFrom(page, 'Export the chart', 'SVG'), 'utf8')
  await goTo(page, 'Bounds and planner')
  await page.getByRole('radiogroup', { name: 'Against' }).getByRole('radio').nth(2).check()
  await press(page, 'log y')
  await page.getByRole('group', { name: 'Legend' }).getByRole('button').first().click()
  await page.getByRole('img', { name: 'Arrow keys' }).press('+')
  const before = await drawing()
  await chooseFromMenu(page, 'Figure', 'Save this figure')
  await nameIt(page, 'Figure 3')

  await restart(page, workbench)
  await goTo(page, 'Bounds and planner')
  expect(await drawing()).not.toBe(before)
  await chooseFromMenu(page, 'Figure', 'Saved figures')
  await press(page, 'Open Figure 3')
  await expect(page.getByRole('button', { name: 'Show all' })).toBeVisible()
  expect(await drawing()).toBe(before)
})
