import { Matrix as Reference } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import * as arithmetic from '@shared/numeric/arithmetic'
import { dense, fromRows, fromTriplets, identity, toRows, zeros } from '@shared/numeric/matrix'
import { norm } from '@shared/numeric/vector'
import { denseSample, expectClose, expectSameMatrix, normals, reference, sparseSample } from './samples'

const KINDS = {
  dense: denseSample,
  sparse: (rows: number, columns: number) => sparseSample(rows, columns, 0.2),
}

describe.each(Object.entries(KINDS))('a %s matrix', (_, sample) => {
  const a = sample(7, 9)

  it.each(Object.entries(KINDS))('multiplies, adds and stacks with a %s one', (_, other) => {
    const [b, beside, below] = [other(9, 4), other(7, 6), other(3, 6)]
    expectSameMatrix(arithmetic.multiply(a, b), reference(a).mmul(reference(b)))
    const blocks = (second: typeof b) => [
      { matrix: a, firstColumn: 2 },
      { matrix: second, firstColumn: 8 },
    ]
    const wide = (rows: number) => Reference.zeros(rows, 12).setSubMatrix(reference(a), 0, 0)
    const [sum, stack] = [arithmetic.addBlocks(blocks(beside)), arithmetic.stackBlocks(blocks(below))]
    expect([sum.firstColumn, stack.firstColumn]).toEqual([2, 2])
    expectSameMatrix(sum.matrix, wide(7).add(Reference.zeros(7, 12).setSubMatrix(reference(beside), 0, 6)))
    expectSameMatrix(stack.matrix, wide(10).setSubMatrix(reference(below), 7, 6))
  })

  it('transposes, scales, slices and selects', () => {
    expectSameMatrix(arithmetic.transpose(a), reference(a).transpose())
    expectSameMatrix(arithmetic.scaleMatrix(a, -3), reference(a).mul(-3))
    expectSameMatrix(arithmetic.sliceColumns(a, 2, 5), reference(a).subMatrix(0, 6, 2, 4))
    expectSameMatrix(arithmetic.sliceColumns(a, -1, 10), Reference.zeros(7, 11).setSubMatrix(reference(a), 0, 1))
    expectSameMatrix(arithmetic.multiply(arithmetic.selection([4, 0, 4], 7), a), reference(a).subMatrixRow([4, 0, 4]))
    const factors = normals(7)
    expectSameMatrix(arithmetic.multiply(arithmetic.diagonal(factors), a), reference(a).mulColumnVector([...factors]))
  })

  it('applies to vectors from both sides', () => {
    const [x, y] = [normals(9), normals(7)]
    expectClose(
      arithmetic.applyTo(a, x),
      reference(a)
        .mmul(Reference.columnVector([...x]))
        .to1DArray(),
    )
    expectClose(
      arithmetic.applyTransposed(a, y),
      Reference.rowVector([...y])
        .mmul(reference(a))
        .to1DArray(),
    )
  })
})

it('trims the columns of zeros at both ends', () => {
  const { matrix, firstColumn } = arithmetic.trimBlock({ matrix: fromRows([[0, 1, 0, 2, 0]]), firstColumn: 3 })
  expect([toRows(matrix), firstColumn]).toEqual([[[1, 0, 2]], 4])
  expect(arithmetic.trimBlock({ matrix: zeros(2, 5), firstColumn: 3 }).matrix.columns).toBe(0)
})

it('tells the identity from a permutation, and keeps sparse products sparse', () => {
  const swap = arithmetic.selection([1, 0], 2)
  expect([identity(2), swap].map(arithmetic.isIdentity)).toEqual([true, false])
  const large = arithmetic.scaleMatrix(identity(100_000), 2)
  expect(arithmetic.multiply(large, large).values).toHaveLength(100_000)
})

it('sorts triplets, adds up repeats and leaves out zeros', () => {
  const matrix = fromTriplets(3, 3, [2, 0, 0, 2, 0, 2], [2, 1, 0, 0, 1, 2], [5, 1, 4, 3, 2, -5])
  expect([matrix.starts, matrix.indices, matrix.values].map((part) => [...part])).toEqual([
    [0, 2, 2, 3],
    [0, 1, 0],
    [4, 3, 3],
  ])
})

it('refuses a matrix past the limit', () => {
  expect(() => dense(1e6, 1e6)).toThrow(/past the limit of 100,000,000/)
  expect(() => arithmetic.multiply(denseSample(20_000, 1), denseSample(1, 20_000))).toThrow(/past the limit/)
})

it.each([1e-200, 1, 1e200])('takes a norm of size %d', (scale) => {
  expect(norm(Float64Array.of(3 * scale, -4 * scale)) / scale).toBeCloseTo(5, 14)
})
