import { Matrix as Reference } from 'ml-matrix'
import { expect } from 'vitest'
import { Random } from '@shared/numeric/random'
import { dense, SparseBuilder, toRows, type Matrix } from '@shared/numeric/matrix'

export const random = new Random(20)

export const normals = (length: number) => Float64Array.from({ length }, () => random.normal())

export const denseSample = (rows: number, columns: number) => {
  const matrix = dense(rows, columns)
  matrix.values.set(normals(rows * columns))
  return matrix
}

/** Every fifth row is empty. */
export function sparseSample(rows: number, columns: number, share = 0.6) {
  const builder = new SparseBuilder(columns)
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) if (i % 5 !== 3 && random.uniform() < share) builder.add(j, random.normal())
    builder.endRow()
  }
  return builder.build()
}

export const LAYOUTS = { dense: denseSample, sparse: sparseSample }

export const reference = (matrix: Matrix) => new Reference(toRows(matrix))

/** Equal up to rounding, relative to the largest entry. */
export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-12) {
  const wanted = Array.from(expected)
  const scale = wanted.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1)
  expect(actual.length).toBe(wanted.length)
  expect(wanted.reduce((worst, value, i) => Math.max(worst, Math.abs(actual[i] - value)), 0)).toBeLessThanOrEqual(
    tolerance * scale,
  )
}

export function expectSameMatrix(actual: Matrix, expected: Reference, tolerance?: number) {
  expect([actual.rows, actual.columns]).toEqual([expected.rows, expected.columns])
  expectClose(toRows(actual).flat(), expected.to1DArray(), tolerance)
}
