import { expect, test } from 'vitest'
import { check } from '../../support/experiments'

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
