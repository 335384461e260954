import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { constraintRows } from '@shared/report/figures/solution'
import { solve } from '../../../support/experiments'

const rowsOf = async (problem) => constraintRows(await solve({ problem }))
const near = (value) => expect.closeTo(value, 5)

test('limits that do not bind are named one by one, and have the multiplier 0', async () => {
  const { problem } = JSON.parse(readFileSync('examples/median-line.json', 'utf8'))
  expect((await rowsOf(problem)).map(({ constraint, multiplier }) => [constraint, multiplier])).toEqual([
    ['-3 <= slope', 0],
    ['slope <= 3', 0],
    ['-3 <= intercept', 0],
    ['intercept <= 3', 0],
  ])
})

test('a simplex shows as its signs and its sum', async () => {
  // The optimum is the total itself, and moving a unit to x[2] costs 3 − 1.
  expect(await rowsOf({ variables: { x: 2 }, minimize: 'dot([1, 3], x)', subjectTo: ['simplex(x, 2)'] })).toEqual([
    { constraint: 'x >= 0', entry: '[1]', slack: near(2), multiplier: 0 },
    { constraint: 'x >= 0', entry: '[2]', slack: near(0), multiplier: near(2) },
    { constraint: 'sum(x) == 2', multiplier: near(-1) },
  ])
})

test.each([
  [1, 1e18],
  [1e-18, 1],
  [1e9, 1e-9],
])('a true multiplier is kept, with the cost scaled by %d and the row by %d', async (cost, row) => {
  const subjectTo = [`${row}*(x + y) >= ${row}`, 'x - y <= 5', 'y >= 0']
  const [binding, idle] = await rowsOf({ variables: { x: 1, y: 1 }, minimize: `${cost}*(x + 2*y)`, subjectTo })
  expect([(binding.multiplier * row) / cost, idle.multiplier]).toEqual([near(1), 0])
})
