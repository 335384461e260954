import {
  chooseFromMenu,
  dropFile,
  expect,
  expectAccessible,
  expectInterval,
  goTo,
  restart,
  pressRun,
  runToTheEnd,
  test,
} from './fixtures'
import { PARCELS, segment } from './problems'

test('a formula is completed, and its faults are underlined in place', async ({ page }) => {
  await page.getByRole('button', { name: 'Bounded', exact: true }).click()
  const objective = page.getByLabel('Objective')
  await objective.fill('norm1(x) + nrom2(x)')
  await expect(page.locator('.cm-lintRange-error').first()).toContainText('nrom2')
  await expect(page.getByRole('region', { name: 'Problem', exact: true })).toContainText('Did you mean "norm2"?')
  await expect(page.getByTestId('guarantee')).toHaveCount(0)
  await expectAccessible(page)

  await objective.clear()
  await objective.pressSequentially('logSu')
  await page.getByRole('option', { name: /logSumExp/ }).click()
  await page.keyboard.type('x')
  await expect(objective).toHaveText('logSumExp(x)')
  await expect(page.getByTestId('guarantee')).toContainText('Guaranteed')

  await page.getByLabel('Projection error').fill('0,5')
  await expect(page.getByTestId('guarantee')).toHaveCount(0)
  await pressRun(page)
  await expect(page.getByLabel('Projection error')).toBeFocused()
})

test('data comes from a column of a file, and a set from a form', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('segment.json', segment({ method: undefined })))
  await page.getByRole('button', { name: 'Add data' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Name').fill('b')
  await dialog.getByLabel('From a file').check()
  await dialog.getByLabel('Drop a data file here').setInputFiles(workbench.file('parcels.csv', PARCELS))
  await dialog.getByRole('checkbox', { name: 'cost' }).uncheck()
  await expectAccessible(page)
  await dialog.getByRole('button', { name: 'Apply' }).click()

  await page.getByLabel('Objective').fill('mean(abs(x - b))')
  await page.getByRole('button', { name: 'Remove constraint 1' }).click()
  await page.getByRole('button', { name: 'Choose a set' }).click()
  await dialog.getByLabel('Upper limit').fill('30')
  await dialog.getByRole('button', { name: 'Add' }).click()
  await expect(page.getByLabel('Constraint 1', { exact: true })).toHaveText('-1 <= x <= 30')
  await runToTheEnd(page)
  // The numbers 1 … 21 lie 110/21 from their median, on average.
  await expectInterval(page, 110 / 21, 0.1)
})

test('an experiment asks for the data file that it names', async ({ page, workbench }) => {
  const problem = {
    variables: { x: 1 },
    data: { b: { file: 'data/parcels.csv', columns: ['weight'] } },
    minimize: 'mean(abs(x - b))',
  }
  await dropFile(page, workbench.file('median.json', { problem }))
  await page.getByLabel('Drop data/parcels.csv here').setInputFiles(workbench.file('parcels.csv', PARCELS))
  await expect(page.getByTestId('setting')).toHaveText('Unbounded')
})

test('a file that cannot be opened is refused with its cause', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('slip.json', { ...segment(), metod: {} }))
  await expect(page.getByRole('dialog')).toContainText('Did you mean "method"?')
})

test('the draft, a saved problem and the theme survive a restart', async ({ page, workbench }) => {
  await page.getByLabel('Dark').check()
  await dropFile(page, workbench.file('segment.json', segment()))
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('status').filter({ hasText: 'Saved.' })).toBeVisible()
  const kept = page.waitForResponse(
    (response) => /setPreference/.test(response.url()) && /x - 7/.test(response.request().postData()!),
  )
  await page.getByLabel('Objective').fill('abs(x - 7)')
  await kept

  await restart(page, workbench)
  await goTo(page, 'Editor')
  await expect(page.getByLabel('Objective')).toHaveText('abs(x - 7)')
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark')
  await chooseFromMenu(page, 'File', 'Saved problems')
  await page.getByRole('button', { name: 'Open Segment' }).click()
  await expect(page.getByLabel('Objective')).toHaveText('abs(x - 2)')
  expect(await workbench.command('list')).toEqual([])
})
