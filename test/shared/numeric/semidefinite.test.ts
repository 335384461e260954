import { expect, it } from 'vitest'
import { applyTo, multiply, transpose } from '@shared/numeric/arithmetic'
import { fromRows, SparseBuilder, zeros } from '@shared/numeric/matrix'
import { factorSemidefinite } from '@shared/numeric/semidefinite'
import { dot } from '@shared/numeric/vector'
import { expectSameMatrix, LAYOUTS, normals, reference } from './samples'

/** −1 at these distances from the diagonal. */
function banded(size: number, diagonal: number, distances: number[]) {
  const builder = new SparseBuilder(size)
  for (let i = 0; i < size; i++) {
    builder.add(i, diagonal)
    for (const j of distances.flatMap((step) => [i - step, i + step])) if (j >= 0 && j < size) builder.add(j, -1)
    builder.endRow()
  }
  return builder.build()
}

it.each(Object.entries(LAYOUTS))('factorises %s products BᵀB of every rank', (_, sample) => {
  for (const rank of [1, 2, 5, 9, 20]) {
    const root = sample(rank, 9)
    const quadratic = multiply(transpose(root), root)
    const factor = factorSemidefinite(quadratic)!
    expect(factor.rows).toBeLessThanOrEqual(rank)
    expectSameMatrix(multiply(transpose(factor), factor), reference(quadratic), 1e-11)
  }
})

it('takes the symmetric part, and zero', () => {
  const factor = factorSemidefinite(
    fromRows([
      [2, 3],
      [-1, 1],
    ]),
  )!
  expectSameMatrix(
    multiply(transpose(factor), factor),
    reference(
      fromRows([
        [2, 1],
        [1, 1],
      ]),
    ),
  )
  expect(factorSemidefinite(zeros(3, 3))?.values).toHaveLength(0)
})

it.each([
  ['a negative diagonal', [1, 0, 0, -1e-30]],
  ['a zero diagonal beside an entry', [0, 1e-9, 1e-9, 1]],
  ['a slightly negative eigenvalue', [1, 1 + 1e-10, 1 + 1e-10, 1]],
  ['a fault that a large variable could hide', [1e16, 1.001, 1.001, 1e-16]],
  ['NaN', [1, NaN, NaN, 1]],
])('rejects %s', (_, entries) => {
  expect(factorSemidefinite(fromRows([entries.slice(0, 2), entries.slice(2)]))).toBeNull()
})

it('keeps the factor of a large sparse matrix sparse, and rejects one that is just indefinite', () => {
  const quadratic = banded(3000, 4, [1, 7])
  const factor = factorSemidefinite(quadratic)!
  const x = normals(3000)
  const image = applyTo(factor, x)
  expect(dot(image, image) / dot(x, applyTo(quadratic, x))).toBeCloseTo(1, 10)
  expect(factor.values.length).toBeLessThan(20 * 3000)
  expect(factorSemidefinite(banded(3000, 3.999, [1, 7]))).toBeNull()
})
