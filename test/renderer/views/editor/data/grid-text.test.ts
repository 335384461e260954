import { parseGrid } from '@renderer/views/editor/data/grid-text'
import { matrixGameOf, withGrid } from '@renderer/views/editor/data/payoffs'
import { matrixGame } from '@shared/report/templates/game'
import { expect, it } from 'vitest'

it('reads a paste from a spreadsheet, with its names', () => {
  expect(parseGrid('\tLeft\tRight\r\nUp\t1,5\t−2\r\nDown\t1/4\t1 000\r\n')).toEqual({
    rows: [
      [1.5, -2],
      [0.25, 1000],
    ],
    rowNames: ['Up', 'Down'],
    columnNames: ['Left', 'Right'],
  })
})

it('reads typed rows', () => {
  expect(parseGrid('1, 2e3\n 3 4').rows).toEqual([
    [1, 2000],
    [3, 4],
  ])
})

it.each([
  ['1\t\n2\t3', 'Row 1, column 2 is empty'],
  ['1\t2\n3\t1,234', 'Row 2, column 2: “1,234” could mean two numbers'],
  ['1\t2\n3', 'Rows 1 and 2 differ in length'],
  ['1\tx\n2\t3', 'Row 1, column 2: “x” is not a number'],
  ['1/0', 'is not a number'],
])('refuses %j', (text, message) => {
  expect(() => parseGrid(text)).toThrow(message)
})

it('makes the players follow the shape of the grid', () => {
  const { problem } = matrixGame({
    name: '',
    payoffs: [
      [1, 2],
      [3, 4],
    ],
    shape: [2, 2],
    rowNames: ['a', 'b'],
  })
  problem.start = { row: [1, 0], column: [1, 0] }
  const changed = withGrid(problem, matrixGameOf(problem)!, {
    rows: [
      [1, 2, 3],
      [4, 5, 6],
    ],
  })
  expect(changed).toMatchObject({ variables: { row: 2, column: 3 }, labels: undefined })
  expect(changed.start).toEqual({ row: [1, 0] })
  expect(matrixGameOf({ ...problem, minimize: 'dot(row, A*column) + norm1(column)' })).toBeUndefined()
})
