import { expect, it } from 'vitest'
import { largestEntry } from '@shared/numeric/arithmetic'
import { Cholesky } from '@shared/numeric/cholesky'
import { dense, fromTriplets, toRows } from '@shared/numeric/matrix'
import { OuterSum } from '@shared/numeric/outer-sum'
import { denseSample, normals } from './samples'

const sparse = fromTriplets(4, 9, [0, 0, 1, 3, 3, 3], [0, 8, 2, 1, 2, 8], [1, 2, 3, 4, 5, 6])

it.each([
  ['a few columns', denseSample(9, 3)],
  ['rows that fill no whole batch', denseSample(131, 13)],
  ['a sparse matrix', sparse],
])('sums weighted outer products of %s', (_, matrix) => {
  const weights = normals(matrix.rows).map((weight, i) => (i % 3 === 1 ? 0 : weight))
  const sum = new OuterSum(matrix.columns + 3)
  sum.add({ matrix, firstColumn: 2 }, weights)
  const rows = toRows(matrix).map((row) => [0, 0, ...row, 0])
  for (let j = 0; j < sum.size; j++)
    for (let k = 0; k <= j; k++) {
      const expected = rows.reduce((total, row, i) => total + weights[i] * row[j] * row[k], 0)
      expect(sum.entries[j * sum.stride + k]).toBeCloseTo(expected, 10)
    }
})

it('factorises a matrix that is large enough for the kernel', () => {
  // The matrix min(i, j) is L Lᵀ, where L is the lower triangle of ones.
  const cholesky = new Cholesky(new Int32Array(75))
  cholesky.origins.forEach((origin, i) => {
    for (let j = 0; j < i; j++) cholesky.entries[origin + j] = j + 1
    cholesky.factoriseRow(i, i + 1)
  })
  expect(new Set(cholesky.entries)).toEqual(new Set([1]))
})

it.each([0, 1, 70_002, 160_398, 160_400])('finds the largest entry of a large matrix, or a NaN, in place %i', (at) => {
  for (const odd of [-7, Infinity, NaN]) {
    const matrix = dense(401, 401)
    matrix.values.fill(1)[at + 400] = odd
    expect(largestEntry(matrix)).toBe(Math.abs(odd))
  }
})
