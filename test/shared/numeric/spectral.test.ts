import { SingularValueDecomposition } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { diagonal, filled, multiply, scaleMatrix } from '@shared/numeric/arithmetic'
import { entryBounds, magnitudeBound } from '@shared/numeric/entry-bounds'
import { Gram } from '@shared/numeric/gram'
import { fromRows, fromTriplets, zeros, type Matrix } from '@shared/numeric/matrix'
import { smallestSingularBound, spectralNormBound } from '@shared/numeric/spectral'
import { denseSample, LAYOUTS, normals, reference, sparseSample } from './samples'

/** What the reference decomposition itself may be off by, relative to the norm. */
const SLACK = 1e-14

function singularValues(matrix: Matrix) {
  const values = new SingularValueDecomposition(reference(matrix), { autoTranspose: true }).diagonal
  return { largest: values[0], smallest: matrix.rows < matrix.columns ? 0 : values.at(-1)! }
}

const SHAPES = [1, 2, 5, 12, 41].flatMap((rows) => [1, 2, 7, 12].map((columns) => [rows, columns]))
const ordinary = Object.values(LAYOUTS).flatMap((sample) => SHAPES.map(([rows, columns]) => sample(rows, columns)))
const awkward = [
  filled(9, 4, 1),
  multiply(denseSample(20, 2), denseSample(2, 6)),
  multiply(denseSample(20, 6), diagonal(Float64Array.of(1e8, 1e4, 1, 1, 1e-4, 1e-8))),
  fromRows(Array.from({ length: 10 }, (_, i) => Array.from({ length: 10 }, (_, j) => 1 / (i + j + 1)))),
  sparseSample(30, 30, 0.04),
  // The vector of ones, where a power iteration would start, is orthogonal to the top singular vector.
  fromRows([
    [1, -1],
    [1, -1],
    [0.01, 0.01],
  ]),
]

describe('bounds on singular values', () => {
  it('are never on the wrong side', () => {
    for (const matrix of [...ordinary, ...awkward]) {
      const { largest, smallest } = singularValues(matrix)
      const uppers = [spectralNormBound(matrix), entryBounds(matrix).largest]
      if (largest > 0) uppers.push(magnitudeBound(matrix))
      for (const upper of uppers) expect(upper).toBeGreaterThanOrEqual(largest * (1 - SLACK))
      for (const lower of [smallestSingularBound(matrix), entryBounds(matrix).smallest])
        expect(lower).toBeLessThanOrEqual(smallest + SLACK * largest)
    }
  })

  it('are tight', () => {
    for (const matrix of [...ordinary, ...awkward])
      expect(spectralNormBound(matrix)).toBeLessThanOrEqual(singularValues(matrix).largest * (1 + 1e-9))
    for (const matrix of ordinary) {
      const { largest, smallest } = singularValues(matrix)
      if (smallest > 1e-2 * largest) expect(smallestSingularBound(matrix)).toBeGreaterThan(smallest * (1 - 1e-6))
    }
  })

  it('give a singular matrix no positive lower bound', () => {
    expect(smallestSingularBound(filled(9, 4, 0.1))).toBe(0)
  })

  it('are exact for a diagonal matrix and for zero', () => {
    const matrix = diagonal(Float64Array.of(0.3, -7, 2))
    expect([spectralNormBound(matrix), smallestSingularBound(matrix), spectralNormBound(zeros(3, 2))]).toEqual([
      7, 0.3, 0,
    ])
  })

  it.each([-900, -500, 500, 900])('scale with entries near 2^%i', (exponent) => {
    const matrix = denseSample(8, 3)
    for (const bound of [spectralNormBound, smallestSingularBound])
      expect(bound(scaleMatrix(matrix, 2 ** exponent)) / 2 ** exponent).toBeCloseTo(bound(matrix), 9)
  })

  it('hold, and stay close, on a matrix too large to factorise', () => {
    // The differences of n numbers have norm 2·cos(π/2n).
    const n = 20_000
    const entries = Array.from({ length: 2 * (n - 1) }, (_, k) => k)
    const rowOf = entries.map((k) => k >> 1)
    const matrix = fromTriplets(
      n - 1,
      n,
      rowOf,
      entries.map((k) => (k + 1) >> 1),
      entries.map((k) => (k % 2 ? 1 : -1)),
    )
    expect(spectralNormBound(matrix)).toBeGreaterThanOrEqual(2 * Math.cos(Math.PI / (2 * n)))
    expect(spectralNormBound(matrix)).toBeLessThan(2.001)
  })
})

it('the Gram test proves a true claim and never a false one, however near', () => {
  for (const scale of normals(20).map(Math.exp)) {
    const matrix = scaleMatrix(denseSample(15, 5), scale)
    const { largest, smallest } = singularValues(matrix)
    const gram = new Gram(matrix)
    expect([1 + 1e-9, 1].map((factor) => gram.provesEigenvalues('below', factor * largest ** 2))).toEqual([true, false])
    expect([1 - 1e-9, 1].map((factor) => gram.provesEigenvalues('above', factor * smallest ** 2))).toEqual([
      true,
      false,
    ])
  }
})
