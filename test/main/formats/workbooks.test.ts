import { expect, it } from 'vitest'
import { CHART, numbersIn, plain, read, workbook } from './files'

const FLAGS = workbook({
  Data: [
    ['on', 'n'],
    [true, 5],
    [false, 6],
  ],
})

it('passes over a chart sheet, which still counts among the sheets', async () => {
  const book = workbook({ Plot: CHART, Data: [['n'], [5], [6]] })
  for (const sheet of [undefined, 2]) expect(await numbersIn('b.xlsx', book, { sheet })).toEqual([5, 6])
  await expect(read('b.xlsx', book, { sheet: 'Plot' })).rejects.toThrow(/sheet "Plot".*only a chart/)
})

it('reads Booleans as 0 and 1', async () => {
  expect(await numbersIn('b.xlsx', FLAGS)).toEqual([
    [1, 5],
    [0, 6],
  ])
})

it('finds the classes of a Boolean column by their names too', async () => {
  expect(await numbersIn('b.xlsx', FLAGS, { columns: ['on'], positive: 'true' })).toEqual([1, -1])
  expect(await numbersIn('b.xlsx', FLAGS, { columns: ['on'], positive: 'false' })).toEqual([-1, 1])
  expect(await numbersIn('b.xlsx', FLAGS, { columns: ['on'], indicators: ['on'] })).toEqual([1, 0])
})

it('reads durations in days, and no date as a number', async () => {
  const formats = '<numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>'
  const styles = `${formats}<cellXfs>${[0, 164, 46, 14].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>`
  const cells = [...'ABC'].map((letter, k) => `<c r="${letter}1" s="${k + 1}"><v>${k + 1.5}</v></c>`)
  const book = workbook({ Data: `<row r="1">${cells.join('')}</row>` }, styles)
  const { value, warnings } = await read('b.xlsx', book, { columns: [1, 2] })
  expect(plain(value)).toEqual([[1.5, 2.5]])
  expect(warnings).toMatch(/Durations are read in days/)
  await expect(read('b.xlsx', book, { columns: [3] })).rejects.toThrow(/"1900-01.*is not a number/)
})
