import { expect, it } from 'vitest'
import { nonnegativeLeastSquares } from '@shared/numeric/nonnegative-least-squares'
import { addScaled, dot } from '@shared/numeric/vector'
import { normals } from './samples'

const vectors = (rows) => rows.map((row) => Float64Array.from(row))

it('leaves out a column that least squares would give a negative weight', () => {
  // The target is 3·(1, 1) − 2·(1, 0). The nearest multiple of (1, 1) is 2.
  const [target, ...columns] = vectors([
    [1, 3],
    [1, 0],
    [1, 1],
  ])
  expect([...nonnegativeLeastSquares(columns, target)]).toEqual([0, expect.closeTo(2, 14)])
})

it.each([
  [3, 2],
  [6, 8],
  [12, 20],
  [5, 60],
])('meets the conditions for a minimum with %i rows and %i columns, repeated ones too', (rows, count) => {
  for (let trial = 0; trial < 20; trial++) {
    const columns = Array.from({ length: count }, () => normals(rows))
    columns.push(columns[0].slice(), new Float64Array(rows))
    const residual = normals(rows)
    const weights = nonnegativeLeastSquares(columns, residual.slice())
    columns.forEach((column, k) => addScaled(residual, -weights[k], column))
    columns.forEach((column, k) => {
      expect(weights[k]).toBeGreaterThanOrEqual(0)
      expect(weights[k] > 0 ? Math.abs(dot(column, residual)) : dot(column, residual)).toBeLessThan(1e-9)
    })
  }
})
