import { floats, npz } from '../support/numpy'
import {
  chooseFromMenu,
  dropFile,
  expect,
  expectAccessible,
  expectInterval,
  goTo,
  restart,
  rowOf,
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
    (response) => /saveDraft/.test(response.url()) && /x - 7/.test(response.request().postData()!),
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

test('an unknown name is added as a variable or as data', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('segment.json', segment({ method: undefined })))
  const dialog = page.getByRole('dialog')
  await page.getByLabel('Objective').fill('abs(x - 2) + abs(z - level)')
  await page.getByRole('button', { name: 'Add z as a variable' }).click()
  await dialog.getByRole('button', { name: 'Apply' }).click()
  await expect(page.getByRole('button', { name: 'Add level as data' })).toBeVisible()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Add level as data' }).click()
  await dialog.locator('textarea').fill('7')
  await dialog.getByRole('button', { name: 'Apply' }).click()
  await page.getByRole('button', { name: 'Solve', exact: true }).click()
  await expect(rowOf(page.getByRole('region', { name: 'Solution' }), 'z').getByRole('cell')).toHaveText('7')
})

test('a long run says how long before it starts', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('segment.json', segment()))
  await expect(page.getByTestId('guarantee')).toContainText('1,000 iterations')
  await expect(page.getByTestId('duration')).toHaveCount(0)
  await page.getByLabel('Iterations').fill('1e12')
  await expect(page.getByTestId('duration')).toContainText(/will take about [\d.]+ (h|days)/)
  await expectAccessible(page)
})

test('running a point of a sweep again keeps its tags, and drops the values from its name', async ({
  page,
  workbench,
}) => {
  const swept = segment({ sweep: { 'method.step': [0.02] } })
  await workbench.command('sweep', workbench.file('swept.json', swept), '--tag', 'lecture')
  const [old] = await workbench.command('list')
  expect(old.name).toContain('0.02')
  await page.evaluate((id) => (location.hash = `/runs/${id}`), old.id)
  await page.getByRole('button', { name: 'Run again with changes' }).click()
  await page.getByLabel('Step size').fill('0.05')
  await runToTheEnd(page)
  expect((await workbench.command('list'))[0]).toMatchObject({ name: 'Segment', tags: ['lecture'] })
})

test('a file is taken anywhere in the window, and its faults name no flag', async ({ page }) => {
  await goTo(page, 'History')
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(new File(['weight,cost\n1,23\n2,\n3,29\n4,32\n'], 'gaps.csv'))
    return transfer
  })
  await page.getByRole('heading', { level: 1 }).dispatchEvent('drop', { dataTransfer })
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('button', { name: 'Solve' }).click()
  await expect(dialog.getByRole('alert')).toContainText('cost')
  await expect(dialog).not.toContainText('--')
  await expectAccessible(page)
  await dialog.getByLabel('Leave those rows out').check()
  await dialog.getByRole('button', { name: 'Solve' }).click()
  await expect(page.getByText('The fit is cost = 20 + 3 × weight.')).toBeVisible()
})

test('the arrays of a NumPy archive are chosen by their keys', async ({ page }) => {
  const buffer = npz({ weight: floats('3,', 1, 2, 4), X: floats('3,', 5, 1, 0), y: floats('3,', 23, 26, 32) })
  const file = { name: 'parcels.npz', mimeType: 'application/zip', buffer }
  await page.getByLabel('Drop a file here').setInputFiles(file)
  await expect(page.getByLabel('Array of the archive').locator(':checked')).toHaveText('X')
  await page.getByLabel('Array of the archive').selectOption('weight')
  await expect(page.getByLabel('Column to predict').locator(':checked')).toHaveText('The array y')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Solve' }).click()
  await expect(page.getByText('The fit is y = 20 + 3 ×')).toBeVisible()
})
