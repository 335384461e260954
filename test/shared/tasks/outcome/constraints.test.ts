import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { compileProblem } from '@shared/formula/compile'
import { constraintCells, constraintTables, leadingRows } from '@shared/report/figures/constraint-rows'
import { constraintsAt } from '@shared/tasks/outcome/constraints'
import { inputOf, solve } from '../../../support/experiments'

const tablesOf = async (problem) => constraintTables(await solve({ problem }), problem)
const near = (value) => expect.closeTo(value, 5)

test('bounds that do not bind have both sides in one row, and the multiplier 0', async () => {
  const { problem } = JSON.parse(readFileSync('examples/median-line.json', 'utf8'))
  const idle = { lower: -3, upper: 3, multiplier: 0, binds: false }
  expect(await tablesOf(problem)).toMatchObject([
    { kind: 'bound', rows: ['slope', 'intercept'].map((name) => ({ name, ...idle })) },
  ])
})

test('a simplex shows as its sum and its signs', async () => {
  // The optimum is the total itself, and moving a unit to x[2] costs 3 − 1.
  const tables = await tablesOf({ variables: { x: 2 }, minimize: 'dot([1, 3], x)', subjectTo: ['simplex(x, 2)'] })
  expect(constraintCells(tables)).toEqual([
    ['name', 'lower', 'value', 'upper', 'slack', 'multiplier', 'binding', 'kind', 'constraint'],
    ['sum(x)', 2, near(2), 2, undefined, near(-1), true, 'row', 'sum(x) == 2'],
    ['x[1]', 0, near(2), undefined, near(2), 0, false, 'bound', 'x >= 0'],
    ['x[2]', 0, near(0), undefined, near(0), near(2), true, 'bound', 'x >= 0'],
  ])
})

test('each row has its own sides, and an infinite side is left out', async () => {
  const subjectTo = ['low <= A*x <= high', 'cap >= x', 'x[2:3] >= 0', 'x[1] >= x[3] - 7']
  const A = [
    [1, 1, 0],
    [0, 1, 1],
    [1, 0, 1],
  ]
  const data = { A, low: ['-Infinity', 1, '-Infinity'], high: [5, 8, 'Infinity'], cap: [4, 'Infinity', 'Infinity'] }
  // x[1] takes its cap, x[2] what the first row leaves, and x[3] only costs.
  const problem = { variables: { x: 3 }, maximize: 'dot([3, 1, -1], x)', subjectTo, data }
  const [{ rows }, { rows: bounds }] = await tablesOf(problem)
  const sides = ({ name, lower, value, upper, binds }) => [name, lower, value, upper, binds]
  expect(rows.map(sides)).toEqual([
    ['(A*x)[1]', undefined, near(5), 5, true],
    ['(A*x)[2]', 1, near(1), 8, true],
    ['x[1] >= x[3] - 7', near(-7), near(4), undefined, false],
  ])
  expect(bounds.map(sides)).toEqual([
    ['x[1]', undefined, near(4), 4, true],
    ['x[2]', 0, near(1), undefined, false],
    ['x[3]', 0, near(0), undefined, true],
  ])
})

test.each([
  [1, 1e18],
  [1e-18, 1],
  [1e9, 1e-9],
])('a true multiplier is kept, with the cost scaled by %d and the row by %d', async (cost, row) => {
  const subjectTo = [`${row}*(x + y) >= ${row}`, 'x - y <= 5', 'y >= 0']
  const [{ rows }] = await tablesOf({ variables: { x: 1, y: 1 }, minimize: `${cost}*(x + 2*y)`, subjectTo })
  expect([(rows[0].multiplier * row) / cost, rows[1].multiplier]).toEqual([near(1), 0])
})

test('a small multiplier or slack is kept beside a large one', async () => {
  const subjectTo = ['x[1] >= 2e9', 'x[2] >= 1', 'x[1] + x[2] <= 2e9 + 150']
  const [{ rows }, bounds] = await tablesOf({ variables: { x: 2 }, minimize: '1e6*x[1] + 1e-9*x[2]', subjectTo })
  expect(rows).toMatchObject([{ slack: near(149), binds: false }])
  expect(bounds.rows.map(({ multiplier }) => Math.log10(multiplier))).toEqual([near(6), near(-9)])
})

test('multipliers that balance only each other are rounding, and those that lead to the cost are not', () => {
  const subjectTo = ['x[1] >= 0', 'x[1] + x[2] <= 0', 'x[2] >= 0', 'x[3] >= x[4]', 'x[4] >= 0']
  const problem = compileProblem(
    inputOf({ problem: { variables: { x: 4 }, minimize: 'x[1] + 1e-20*x[3]', subjectTo } }),
  )
  const zeros = new Float64Array(4)
  const found = [1, 1e-17, 1e-17, 1e-20, 1e-20].map((value) => Float64Array.of(value))
  const accuracy = { entries: [zeros], slopes: { errors: zeros, share: 0 }, isExact: true }
  const settled = constraintsAt(problem, zeros, accuracy, found).flatMap(({ multipliers }) => multipliers)
  expect(settled).toEqual([1, 0, 0, 1e-20, 1e-20])
})

test('a long table is cut to the rows that have a price, then to those that bind', () => {
  const rows = [{ name: 'a' }, { name: 'b', binds: true }, { name: 'c' }, { name: 'd', binds: true, multiplier: 1 }]
  const names = (most) => leadingRows(rows, most).map(({ name }) => name)
  expect([1, 2, 3].map(names).map(String)).toEqual(['d', 'b,d', 'a,b,d'])
})

test('the constraints of a result from an earlier release still show', () => {
  const constraints = [{ text: 'x <= 1', relation: '<=', slacks: [0, 0.5], multipliers: [2, 0] }]
  expect(constraintTables({ constraints }, { variables: { x: 2 } })[0].rows).toMatchObject([
    { name: '(x <= 1)[1]', slack: 0, multiplier: 2, binds: true },
    { name: '(x <= 1)[2]', slack: 0.5, multiplier: 0, binds: false },
  ])
})
