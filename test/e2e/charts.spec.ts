import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chartOf, downloadFrom, expect, goTo, numberIn, readEnd, test } from './fixtures'
import { segment, theorem1 } from './problems'

const TITLE = 'Distance from the optimum'

test.beforeEach(async ({ page, workbench }) => {
  await workbench.command('run', workbench.file('a.json', segment()), '--plot', 'plot.svg')
  await goTo(page, 'History')
  await page.getByRole('table', { name: 'Runs' }).getByRole('link', { name: 'Segment' }).click()
})

test('a chart zooms, switches scale, hides a series and marks its floor', async ({ page }) => {
  const chart = chartOf(page, TITLE)
  const canvas = chart.getByRole('img', { name: 'Arrow keys' })
  await expect(chart).toContainText('are drawn at the floor')
  await chart.getByRole('button', { name: 'log y' }).click()
  await expect(chart).not.toContainText('are drawn at the floor')

  await chart.getByRole('button', { name: 'Theorem 1' }).click()
  await expect(await readEnd(chart)).toContainText('t = 1,000')
  await expect(chart.getByTestId('tooltip')).not.toContainText('Theorem 1')

  await canvas.blur()
  await canvas.dragTo(canvas, { sourcePosition: { x: 100, y: 30 }, targetPosition: { x: 350, y: 200 } })
  await page.mouse.move(0, 0)
  expect(await numberIn(await readEnd(chart))).toBeLessThan(100)
  await chart.getByRole('button', { name: 'Show all' }).click()
  await expect(await readEnd(chart)).toContainText('t = 1,000')
})

test('a chart is saved as CSV, PNG and PDF, and as the SVG that the terminal draws', async ({ page, workbench }) => {
  const save = async (format: string) =>
    readFileSync(await downloadFrom(chartOf(page, TITLE), 'Export the chart', format))
  const rows = String(await save('CSV'))
    .split('\r\n')
    .map((line) => line.split(','))
    .filter(([series]) => series === 'Theorem 1')
  expect(rows.length).toBeGreaterThan(20)
  for (const [, t, value] of rows) expect(Number(value) / theorem1(0.01, Number(t))).toBeCloseTo(1, 6)

  expect(String(await save('SVG'))).toBe(readFileSync(join(workbench.folder, 'plot.svg'), 'utf8'))
  const downloaded = page.waitForEvent('download')
  expect(String(await save('PDF'))).toMatch(/^%PDF[^]*FontFile2/)
  expect((await downloaded).suggestedFilename()).toBe('segment-in-float64-distance-from-the-optimum.pdf')
  const png = await save('PNG')
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2160])
})
