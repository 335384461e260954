import { describe, expect, test } from 'vitest'
import { Random } from '@shared/numeric/random'
import { solveExperiment } from '@shared/tasks/solve'
import { host, inputOf, solve } from '../../support/experiments'

const listOf = (length, entry) => Array.from({ length }, (_, k) => entry(k))
const times = (row, x) => row.reduce((sum, entry, j) => sum + entry * x[j], 0)

/** Neighbouring columns are correlated, and the first three explain the target. */
function tableOf(rows, columns, seed = 1) {
  const random = new Random(seed)
  const A = listOf(rows, () => {
    let entry = 0
    return listOf(columns, () => (entry = 0.6 * entry + random.normal()))
  })
  const b = A.map((row) => 1 + row[0] - row[1] + row[2] / 2 + random.normal())
  return { A, b, y: b.map(Math.sign), counts: b.map((value) => Math.round(Math.exp(value / 3))) }
}

async function byNewton(problem) {
  const outcome = await solve({ problem }, { useReference: false })
  expect(outcome).toMatchObject({ method: { kind: 'newton' }, message: expect.stringMatching(/^Solved/) })
  return outcome
}

describe("Newton's method agrees with the cone program", () => {
  test.each([
    ['least squares', 'sumSquares(A*x + c - b)', []],
    ['nonnegative least squares', 'sumSquares(A*x + c - b)', ['x >= 0']],
    ['a lasso', 'mean((A*x + c - b)^2) + 0.3*norm1(x)', []],
    ['an elastic net about 1', 'mean((A*x + c - b)^2) + 0.3*norm1(x - 1) + 0.1*sumSquares(x) + pos(-2*x[4])', []],
    ['a Huber fit', 'sum(huber(A*x + c - b, 0.2))', []],
    ['a sparse logistic fit', 'mean(logistic(-y .* (A*x + c))) + 0.03*norm1(x)', []],
    ['a Poisson fit', 'sum(exp(A*x + c)) - dot(counts, A*x + c)', []],
    ['a quantile fit', 'mean(pinball(b - A*x - c, 0.9))', []],
    ['a median fit against its bounds', 'norm1(A*x + c - b)', ['-0.5 <= x <= 0.25', 'c >= 2']],
    ['a support vector machine', 'mean(pos(1 - y .* (A*x + c))) + 0.01*sumSquares(x)', []],
    ['a fused lasso', 'mean((A*x + c - b)^2) + 0.2*norm1(diff(x)) + 0.05*norm1(x)', []],
  ])('on %s', async (_, minimize, subjectTo) => {
    const problem = { variables: { x: 8, c: 1 }, data: tableOf(120, 8), minimize, subjectTo }
    const [ours, theirs] = [await byNewton(problem), await solve({ problem })]
    expect(theirs.method.kind).toMatch(/highs|clarabel/)
    expect(ours.certificate.lower).toBeLessThanOrEqual(theirs.certificate.upper)
    expect(ours.certificate.upper).toBeGreaterThanOrEqual(theirs.certificate.lower)
    ours.solution.x.forEach((entry, j) => expect(entry).toBeCloseTo(theirs.solution.x[j], 6))
  })
})

describe('a working set', () => {
  test.each([
    ['a dense', (A) => A],
    [
      'a sparse',
      (A) => {
        const entries = A.flatMap((row, i) => row.flatMap((value, j) => ((i + j) % 3 ? [] : [[i + 1, j + 1, value]])))
        const [row, column, value] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]))
        for (const [i, own] of A.entries()) own.forEach((_, j) => (i + j) % 3 && (own[j] = 0))
        return { shape: [A.length, A[0].length], row, column, value }
      },
    ],
  ])('finds the support of %s wide lasso, which meets the conditions for a minimum', async (_, store) => {
    const { A, b } = tableOf(90, 700)
    const minimize = 'sumSquares(A*x - b)/2 + 2*norm1(x)'
    const { x } = (await byNewton({ variables: { x: 700 }, data: { A: store(A), b }, minimize })).solution
    const residuals = A.map((row, i) => times(row, x) - b[i])
    x.forEach((entry, j) => {
      const slope = A.reduce((sum, row, i) => sum + row[j] * residuals[i], 0)
      if (entry === 0) expect(Math.abs(slope)).toBeLessThanOrEqual(2)
      else expect(slope).toBeCloseTo(-2 * Math.sign(entry), 10)
    })
    expect(x.filter((entry) => entry !== 0).length).toBeGreaterThan(48)
  })

  test('serves a loss with kinks too', async () => {
    const minimize = 'mean(pos(1 - y .* (A*x))) + 0.08*norm1(x)'
    const { x } = (await byNewton({ variables: { x: 200 }, data: tableOf(600, 200), minimize })).solution
    expect(x[0]).toBeGreaterThan(0)
    expect(x.filter((entry) => entry === 0).length).toBeGreaterThan(170)
  })
})

test('refuses a logistic fit of classes that a plane separates', async () => {
  const { A } = tableOf(200, 4)
  const data = { A, y: A.map((row) => Math.sign(row[0] + row[1])) }
  const problem = { variables: { x: 4 }, data, minimize: 'mean(logistic(-y .* (A*x)))' }
  await expect(solve({ problem }, { useReference: false })).rejects.toThrow(/has no minimum/)
})

test('refuses a sum that falls without limit', async () => {
  const problem = { variables: { x: 4 }, data: tableOf(50, 4), minimize: 'mean(abs(A*x - b)) - 100*x[1]' }
  await expect(solve({ problem }, { useReference: false })).rejects.toThrow(/unbounded/)
})

test('a fit that is stopped keeps a true certificate', async () => {
  const problem = {
    variables: { x: 8 },
    data: tableOf(500, 8),
    minimize: 'norm1(A*x - b)',
    subjectTo: ['-9 <= x <= 9'],
  }
  let polls = 0
  const hooks = { shouldStop: () => ++polls > 2 }
  const { outcome } = await solveExperiment(inputOf({ problem }), { ...host, useReference: false }, hooks)
  const { certificate } = await byNewton(problem)
  expect(outcome).toMatchObject({ status: 'stopped', iterations: 2 })
  expect(outcome.certificate.lower).toBeLessThan(certificate.lower)
  expect(outcome.certificate.upper).toBeGreaterThan(certificate.upper)
})
