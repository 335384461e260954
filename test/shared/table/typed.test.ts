import { parseCell, parseGrid } from '@shared/table/typed'
import { expect, it } from 'vitest'

const rowsOf = (text: string, options?) => JSON.stringify(parseGrid(text, options).rows)

it.each([
  ['[1, 2, 3]', '[[1,2,3]]'],
  ['[0,5]', '[[0,5]]'],
  ['1,2,3', '[[1,2,3]]'],
  ['0.5,1.5', '[[0.5,1.5]]'],
  ['1, 2e3\n 3 4', '[[1,2000],[3,4]]'],
  ['1 2; 3 4', '[[1,2],[3,4]]'],
  ['[1,2;3,4]', '[[1,2],[3,4]]'],
  ['np.array([[1., 2.],\n  [3., 4.]])', '[[1,2],[3,4]]'],
  ['[[1 2]\n [3 4]]', '[[1,2],[3,4]]'],
  ['[1, 2,\n 3, 4]', '[[1,2,3,4]]'],
  ['0,05', '[[0.05]]'],
  ['100 000', '[[100000]]'],
  ['1,5\n2\n3,25', '[[1.5],[2],[3.25]]'],
  ['1,5;2\n3;4,5', '[[1.5,2],[3,4.5]]'],
  ['1.500;2\n3;4', '[[1.5,2],[3,4]]'],
  ['58%\t42%\n1/4\t10^-3', '[[0.58,0.42],[0.25,0.001]]'],
  ['price\n1,5\n2,5', '[[1.5],[2.5]]'],
  ['a,b\n1,5\n2,5', '[[1,5],[2,5]]'],
])('reads %j', (text, rows) => {
  expect(rowsOf(text)).toBe(rows)
})

it.each([
  ['0,5', 'Write 0.5 for one, or 0, 5 for several'],
  ['1,2;3,4', '"1,2" could be one number or several'],
  ['1,2\n3,4', '"1,2" could be one number or several'],
  ['1,000', 'could be 1000 or 1'],
  ['1\t\n2\t3', 'Line 1, column 2: A value is missing'],
  ['1\t2\n3\t1,234', 'Line 2, column 2: "1,234" could be 1234 or 1.234'],
  ['1 2\n3', 'Row 2, column 2: This row has 1 cell'],
  ['1\tx\n2\t3', 'Line 1, column 2: "x" is not a number'],
  ['1, 2, x', 'Row 1, column 3: "x" is not a number'],
  ['1/0', 'is not a number'],
  ['[]', 'Enter at least one number'],
  [' \n', 'Enter at least one number'],
])('refuses %j', (text, message) => {
  expect(() => parseGrid(text)).toThrow(message)
})

it('takes infinity only for bounds', () => {
  expect(parseGrid('-inf, 2, ∞, Infinity', { allowsInfinity: true }).rows).toEqual([[-Infinity, 2, Infinity, Infinity]])
  expect(() => parseGrid('1, inf')).toThrow('not a finite number')
})

it('takes the meaning of a comma from the user', () => {
  expect(rowsOf('1,2;3,4', { comma: 'separator' })).toBe('[[1,2],[3,4]]')
  expect(rowsOf('1,2;3,4', { comma: 'decimal' })).toBe('[[1.2],[3.4]]')
  expect(rowsOf('1,200\n3,400', { comma: 'thousands' })).toBe('[[1200],[3400]]')
  expect(['0,5', '1,234', '1/4', '5%'].map(parseCell)).toEqual([0.5, undefined, 0.25, 0.05])
})

it.each([
  ['\tLeft\tRight\r\nUp\t1,5\t−2\r\nDown\t1/4\t1 000\r\n', ['Up', 'Down'], ['Left', 'Right']],
  ['units\t1\t2\n1\t1.5\t-2\n2\t25%\t1000', ['1', '2'], ['1', '2']],
  ['\t10\t20\n10\t1.5\t-2\n20\t25%\t1000', ['10', '20'], ['10', '20']],
  ['\t#1\t#2\n#1\t1.5\t-2\n#2\t25%\t1000', ['#1', '#2'], ['#1', '#2']],
])('reads the pasted game %j with its strategies', (text, rowNames, columnNames) => {
  const { rows, ...names } = parseGrid(text, { isGame: true })
  expect(rows.flat()).toEqual([1.5, -2, 0.25, 1000])
  expect(names).toMatchObject({ rowNames, columnNames })
})
