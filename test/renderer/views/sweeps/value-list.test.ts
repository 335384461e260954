import { parseValueList, valueListText } from '@renderer/views/sweeps/value-list'
import { expect, it } from 'vitest'

it('reads numbers, ranges, names and pairs', () => {
  const values = parseValueList('1e-2, 1..3, fixed(16,8), [0.1, 0], 0.1/sqrt(t+1), default,')
  expect(values).toEqual([0.01, 1, 2, 3, 'fixed(16,8)', [0.1, 0], '0.1/sqrt(t+1)', null])
  expect(parseValueList(valueListText(values))).toEqual(values)
})

it('reads numbers as the Data dialog does', () => {
  expect(['0,05', '1,2,3', '0.1 5%; 1/4 2'].map(parseValueList)).toEqual([[0.05], [1, 2, 3], [0.1, 0.05, 0.25, 2]])
})

it.each([
  ['0,5', 'one number or several'],
  ['default, 0,5; 1,5', 'one number or several'],
  ['1,000', 'without a comma'],
  ['5..1', 'empty'],
  ['1..99999999999', 'at most 100,000'],
  ['[1, ', 'not a list'],
  [' ', 'Enter the values'],
])('refuses %j', (text, message) => {
  expect(() => parseValueList(text)).toThrow(message)
})
