import { readFileSync } from 'node:fs'
import { downloadFrom, dropFile, expect, expectAccessible, expectStatus, goTo, test } from './fixtures'

const SHOPS = `No.,region,staff,sales
1,EU,3,31
2,NA,5,72
3,EU,,40
4,NA,2,39
5,EU,8,83
6,NA,6,80
7,EU,1,12
28,Company,25,357
`

test('a table is asked about, and what was assumed stays with its result', async ({ page, workbench }) => {
  await dropFile(page, workbench.file('shops.csv', SHOPS))
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('Say whether it is a row of totals or data.')
  await dialog.getByLabel('Last row').selectOption('Totals')
  await dialog.getByLabel('Leave those rows out').check()
  await dialog.getByLabel('Problem', { exact: true }).selectOption('Quantile regression')
  const quantile = dialog.getByRole('textbox', { name: 'Quantile' })
  await quantile.fill('90')
  await dialog.getByRole('button', { name: 'Study the method' }).click()
  await expect(quantile).toBeFocused()
  await quantile.fill('1')
  await dialog.getByRole('button', { name: 'Study the method' }).click()
  await expect(dialog).toContainText('quantile must be less than 1')
  await quantile.fill('0.5')
  await expectAccessible(page)
  await dialog.getByRole('button', { name: 'Solve', exact: true }).click()
  await expectStatus(page, 'Finished')

  await page.reload()
  const report = readFileSync(await downloadFrom(page, 'Export', 'a report'), 'utf8')
  for (const assumed of ['it numbers the rows', 'taken for totals', 'Dropped 1 row', 'which is the baseline']) {
    await expect(page.getByRole('main')).toContainText(assumed)
    expect(report).toContain(assumed)
  }
  const fitted = readFileSync(await downloadFrom(page, 'Export', 'Download the fitted values'), 'utf8')
  expect(fitted).toMatch(/residual,line\s+31,.*,2\s+72,.*,3\s+39,.*,5/)

  await goTo(page, 'Start')
  await dropFile(page, workbench.file('pack.lp', 'Maximize\n3 a + 2 b\nSubject To\n2 a + 2 b <= 3\nBinary\na b\nEnd\n'))
  await page.getByRole('button', { name: 'Treat them as continuous' }).click()
  await page.getByRole('button', { name: 'Solve', exact: true }).click()
  await expect(page.getByRole('region', { name: 'Solution', exact: true })).toContainText('point of the relaxation')
  await expect(page.getByRole('main')).toContainText('Relaxed 2 integer')
})

test('typed and pasted numbers are read as a file is, and shown', async ({ page }) => {
  await page.getByRole('button', { name: 'Matrix game' }).click()
  await page.getByLabel('Row 1, column 1').evaluate((cell) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', 'units\t10\t20\n10\t58%\t80%\n20\t70%\t40%\n')
    cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  })
  await expect(page.getByLabel('Row 1, column 1')).toHaveValue('0.58')
  await expect(page.getByRole('table', { name: 'Payoffs' }).getByRole('rowheader')).toHaveText(['10', '20'])

  await page.getByRole('button', { name: 'Add data' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Numbers').fill('[1, 2, 3]')
  await expect(dialog).toContainText('Read as 3 entries: [1, 2, 3]')
  await dialog.getByLabel('Numbers').fill('1,2;3,4')
  await expect(dialog).toContainText('could be one number or several')
  await expect(dialog.getByRole('button', { name: 'Apply' })).toBeDisabled()
  await dialog.getByLabel('A comma between digits').selectOption('Separates numbers')
  await expect(dialog).toContainText('Read as 2 × 2: [[1, 2], [3, 4]]')
  await dialog.getByLabel('A comma between digits').selectOption('Is a decimal mark')
  await expect(dialog).toContainText('Read as 2 entries: [1.2, 3.4]')
  await expectAccessible(page)
})
