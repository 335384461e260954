import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { chartOf, dropFile, expect, expectAccessible, goTo, rowOf, test } from './fixtures'

test('a plant that is dropped or typed becomes proved code', async ({ page, workbench }) => {
  await goTo(page, 'Device')
  await page.getByLabel('Drop a plant here').setInputFiles('examples/plants/crane.json')
  await expect(page.getByText('the state stays in the range that is proved')).toBeVisible({ timeout: 60_000 })
  await page.getByLabel('I need').selectOption({ label: 'Error of any variable' })
  await page.getByLabel('At most').fill('0.001')
  await page.getByLabel('Name in C').pressSequentially('crane')
  await expect(page.getByText('crane.h', { exact: true })).toBeVisible()
  await expect(rowOf(page, 'Error of any variable').getByRole('cell').first()).toHaveText('0.001')
  await page.getByLabel('State', { exact: true }).selectOption({ label: 'State 2' })
  await expect(chartOf(page, 'Closed loop: the state')).toContainText('Soft limit')
  await expect(chartOf(page, 'Gap against steps')).toContainText('Bound for the whole range')
  await expectAccessible(page)

  // After a reload the button still saves what the command writes.
  await page.reload()
  const saved = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Save the code' }).click()
  const files = unzipSync(readFileSync(await (await saved).path()))
  const plant = workbench.file('crane.json', readFileSync('examples/plants/crane.json', 'utf8'))
  await workbench.command('codegen', plant, '--distance', '0.001', '--name', 'crane', '--out', 'c')
  expect(Object.keys(files)).toEqual(['crane.h', 'crane.c', 'crane_test.c', 'crane.md'])
  for (const [name, bytes] of Object.entries(files))
    expect(strFromU8(bytes)).toBe(readFileSync(`${workbench.folder}/c/${name}`, 'utf8'))

  await page.getByLabel('Word').selectOption({ label: '16 bits' })
  await expect(page.getByRole('alert')).toContainText('The best that 16 bits')
  await page.getByLabel('Word').selectOption({ label: 'The narrowest' })

  await page.getByRole('button', { name: 'Type a plant' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('B', { exact: true }).fill('1\n2\n3')
  await dialog.getByRole('button', { name: 'Generate' }).click()
  await expect(dialog.getByRole('alert')).toContainText('B has 3 rows, but A has 2')
  await dialog.getByLabel('B', { exact: true }).fill('0.01\n0.02')
  await dialog.getByRole('button', { name: 'Generate' }).click()
  await expect(page.getByText('The charts end there')).toBeVisible()

  await page.getByRole('link', { name: 'Proved', exact: true }).click()
  await expect(page.getByRole('heading', { name: 'A solver in integers' })).toBeInViewport()
  await page.goBack()
  await expect(page.getByLabel('Name in C')).toHaveValue('crane')

  await goTo(page, 'Start')
  await dropFile(page, plant)
  await expect(page.getByLabel('Problem')).toContainText('In the editor: Gantry crane')
  await goTo(page, 'Bounds and planner')
  await page.getByRole('radio', { name: 'Plan a run' }).check()
  await page.getByRole('link', { name: 'Generate code for this problem' }).click({ timeout: 60_000 })
  await expect(rowOf(page, 'Gap to the optimum').getByRole('cell').first()).toHaveText('0.05', { timeout: 60_000 })
})
