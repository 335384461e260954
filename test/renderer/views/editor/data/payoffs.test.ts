import { matrixGameOf, withGrid } from '@renderer/views/editor/data/payoffs'
import { matrixGame } from '@shared/report/templates/game'
import { expect, it } from 'vitest'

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
