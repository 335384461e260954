import { expect, test } from 'vitest'
import { check, functionOf } from '../../support/experiments'

/** diag(values) times the orthogonal matrix of the discrete sine transform, so that those are its singular values. */
const withSingularValues = (values) => {
  const n = values.length + 1
  return values.map((value, i) =>
    values.map((_, j) => value * Math.sqrt(2 / n) * Math.sin((Math.PI * (i + 1) * (j + 1)) / n)),
  )
}

// With singular values from 0.5 to 3, AᵀA has eigenvalues from 0.25 to 9.
test.each([
  ['sumSquares(A*x - 1)', 3, 18, 0.5],
  ['sumSquares(A*x - 1)', 120, 18, 0.5],
  ['1e-9*sumSquares(A*x - 1) + norm1(x)', 40, 18e-9, 0.5e-9],
  ['sumSquares(A*x)/2 + sumSquares(x)', 40, 11, 2.25],
  ['sum(logistic(A*x)) + 0.1*sumSquares(x)', 40, 9 / 4 + 0.2, 0.2],
  ['sum(logistic(A*x))', 40, 9 / 4, 0],
])('β and μ of %s in %i variables are on the safe side, by at most a fiftieth', async (minimize, size, beta, mu) => {
  const A = withSingularValues(Array.from({ length: size }, (_, i) => 0.5 + (2.5 * i) / (size - 1)))
  const problem = { variables: { x: size }, data: { A }, minimize, subjectTo: ['-1 <= x <= 1'] }
  const { constants } = await check({ problem, method: { kind: 'proximal' } })
  expect(constants.beta.value).toBeGreaterThanOrEqual(beta)
  expect(constants.beta.value).toBeLessThanOrEqual(1.02 * beta)
  expect(constants.mu.value).toBeLessThanOrEqual(mu)
  expect(constants.mu.value).toBeGreaterThanOrEqual(0.98 * mu)
})

test.each([
  'sumSquares(pos(2*x - 1))',
  'sum(pos(2*x - 1)^2)',
  'sum(max(2*x - 1, 0).^2)',
  'sum(min(0, 1 - 2*x)^2)',
  'norm2(pos(2*x - 1))^2',
  'quadForm(pos(x - 0.5), 4)',
  'sumSquares([2, 2] .* pos(x - 0.5))',
  'pos(2*x - 1)[1]^2 + (2*pos(x[2] - 0.5))^2',
  'sumSquares([pos(2*x[1] - 1), 0, pos(2*x[2] - 1)])',
])('%s is smooth, and adds nothing to μ', async (penalty) => {
  expect(functionOf(penalty, 2).at([2, -1])).toEqual({ value: 9, slope: Float64Array.of(12, 0) })
  const problem = { variables: { x: 2 }, minimize: `${penalty} + sumSquares(x)` }
  const { constants } = await check({ problem, method: { kind: 'accelerated' } })
  expect([constants.beta.value, constants.mu.value]).toEqual([expect.closeTo(10, 6), expect.closeTo(2, 6)])
})

test.each([
  ['sumSquares([x[2] + 3, pos(x[1])])', 8, [4, 4]],
  ['sqrt(sumSquares(pos(x + [1, 5])))', 5, [0.6, 0.8]],
  ['sumSquares(pos(x) + 1)', 10, [6, 0]],
  ['(pos(x[1]) + pos(-x[2]))^2', 9, [6, -6]],
])('%s keeps its value and its slope', (formula, value, slope) => {
  const found = functionOf(formula, 2).at([2, -1])
  expect([found.value, ...found.slope]).toEqual([value, ...slope].map((each) => expect.closeTo(each, 12)))
})
