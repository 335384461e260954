import { describe, expect, test } from 'vitest'
import { Random } from '@shared/numeric/random'
import { solveExperiment } from '@shared/tasks/solve'
import { host, inputOf, solve } from '../../support/experiments'

const sumOf = (terms) => terms.reduce((sum, term) => sum + term, 0)
const times = (row, x) => sumOf(row.map((entry, j) => entry * x[j]))
const listOf = (length, entry) => Array.from({ length }, (_, k) => entry(k))

function expectSolved({ certificate: { lower, upper }, message }, optimum) {
  expect(message).toMatch(/^Solved/)
  expect(lower).toBeLessThanOrEqual(optimum)
  expect(upper).toBeGreaterThanOrEqual(optimum)
  expect(upper - lower).toBeLessThanOrEqual(1e-9 * optimum)
}

/**
 * Each row of whole numbers comes three times: on the plane of `truth`, above it and below it. So that plane is the
 * median fit, and the least sum is that of the gaps.
 */
function tallTable(rowOf, units = [1, 1, 1, 1, 1, 1, 1, 1]) {
  const random = new Random(7)
  const whole = (size) => Math.floor(size * random.uniform())
  const truth = [3, -2, 1, 0, 5, -4, 2, 1]
  const rows = listOf(14_000, (i) => rowOf(whole, i)).flatMap((row) =>
    [0, 1 + whole(500), -1 - whole(40)].map((gap) => ({ row, gap, y: times(row, truth) + gap })),
  )
  rows.sort((a, b) => a.y - b.y)
  return {
    data: { A: rows.map(({ row }) => row.map((entry, j) => entry / units[j])), b: rows.map(({ y }) => y), units },
    solution: truth.map((entry, j) => entry * units[j]),
    optimum: sumOf(rows.map(({ gap }) => Math.abs(gap))),
  }
}
const plainRow = (whole) => [1, ...listOf(7, () => whole(41) - 20)]
const fitOf = ({ data }, subjectTo) => ({
  problem: { variables: { x: 8 }, data, minimize: 'norm1(A*x - b)', subjectTo },
})

describe('a tall median fit, sorted by its target', () => {
  const mixed = [2 ** -14, 2 ** 12, 1, 2 ** 9, 2 ** -7, 1, 2 ** 15, 2 ** -3]

  test.each([
    ['on a box', undefined, ['-9 <= x <= 9']],
    ['in mixed units', mixed, ['-9*units <= x <= 9*units']],
    ['against a limit', undefined, ['-4 <= x <= 5']],
  ])('is solved on some of its rows, %s', async (_, units, subjectTo) => {
    const table = tallTable(plainRow, units)
    const outcome = await solve(fitOf(table, subjectTo), { useReference: false })
    expectSolved(outcome, table.optimum)
    expect(outcome.method.kind).toBe('newton')
    outcome.solution.x.forEach((entry, j) =>
      expect((entry - table.solution[j]) / table.data.units[j]).toBeCloseTo(0, 5),
    )
  })

  test('finds the coefficient of a level that a sample would miss', async () => {
    const table = tallTable((whole, i) => plainRow(whole).with(4, Number(i === 5)))
    const outcome = await solve(fitOf(table, ['-9 <= x <= 9']), { useReference: false })
    expectSolved(outcome, table.optimum)
    expect(outcome.solution.x[4]).toBeCloseTo(5, 1)
  })

  test('takes all rows where its steps are logged', async () => {
    let logged = 0
    const input = inputOf(fitOf(tallTable(plainRow), ['-9 <= x <= 9']))
    const { outcome } = await solveExperiment(input, host, { onStep: () => logged++ }, 1)
    expect(outcome.iterations).toBeGreaterThan(20)
    expect(logged).toBe(outcome.iterations + 1)
  })
})

test('solves a separable sum in 100,000 variables, whose float64 values cannot rank its points', async () => {
  const problem = { variables: { x: 1e5 }, minimize: 'sumSquares(x - 1) + norm1(x)', subjectTo: ['-2 <= x <= 2'] }
  expectSolved(await solve({ problem }, { useReference: false }), 75_000)
})

describe('a lasso', () => {
  /** The residual is ±1, and the penalty's weights are set so that the conditions for a minimum hold at `truth`. */
  function lassoOf(columnOf, units) {
    const random = new Random(3)
    const truth = [2, 0, -3, 0, 1]
    const A = listOf(24, (i) => listOf(5, (j) => columnOf(Math.floor(9 * random.uniform()) - 4, i, j)))
    const residual = listOf(24, (i) => (i % 2 === 0 ? 1 : -1))
    const slopes = truth.map(
      (_, j) =>
        2 *
        times(
          A.map((row) => row[j]),
          residual,
        ),
    )
    // Each entry that is not 0 takes the sign that its slope asks for.
    const x = truth.map((entry, j) => Math.abs(entry) * (-Math.sign(slopes[j]) || 1))
    const weights = slopes.map((slope, j) => Math.abs(slope) + (x[j] === 0 ? 3 : 0))
    const data = {
      A: A.map((row) => row.map((entry, j) => entry / units[j])),
      b: A.map((row, i) => times(row, x) - residual[i]),
      w: weights.map((weight, j) => weight / units[j]),
    }
    return {
      problem: { variables: { x: 5 }, data, minimize: 'sumSquares(A*x - b) + dot(w, abs(x))' },
      optimum: 24 + times(weights, x.map(Math.abs)),
    }
  }
  const zerosOf = ({ solution }) => solution.x.map((entry) => entry === 0)

  test('in very mixed units takes few steps, and has its zeros', async () => {
    const { problem, optimum } = lassoOf((entry) => entry, [2 ** -15, 2 ** 14, 1, 2 ** -9, 2 ** 16])
    const outcome = await solve({ problem }, { useReference: false })
    expectSolved(outcome, optimum)
    expect(outcome.iterations).toBeLessThan(1000)
    expect(zerosOf(outcome)).toEqual([false, true, false, true, false])
  })

  test.each([12, 16, 19])('with columns alike to %i bits still has its zeros', async (bits) => {
    const { problem, optimum } = lassoOf((entry, i) => 2 ** bits * (1 + (i >> 1)) + entry, [1, 1, 1, 1, 1])
    const outcome = await solve({ problem }, { useReference: false })
    expectSolved(outcome, optimum)
    expect(zerosOf(outcome)).toEqual([false, true, false, true, false])
  })
})
