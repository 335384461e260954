import { expect, it } from 'vitest'
import { createFusedSum } from '@shared/numeric/kernels'
import { blockLayoutOf } from '@shared/numeric/simd/block-layout'
import { denseSample, normals } from './samples'

function plainSum({ rows, columns, values }, [right, left], offsets, weights, x) {
  const result = new Array(1 + columns).fill(0)
  for (let i = 0; i < rows; i++) {
    const row = values.subarray(i * columns, (i + 1) * columns)
    const u = row.reduce((sum, a, j) => sum + a * x[j], offsets[i])
    const factor = weights[i] * (u > 0 ? right : left)
    result[0] += factor * u
    row.forEach((a, j) => (result[1 + j] += factor * a))
  }
  return result
}

it.each([
  [23, 5, { keepsRecords: false, blocks: 1 }],
  [3, 8, { keepsRecords: true, blocks: 1 }],
  [203, 9, { keepsRecords: true, blocks: 1 }],
  [42, 601, { keepsRecords: true, blocks: 1 }],
  [1303, 211, { keepsRecords: true, blocks: 4 }],
  [45_001, 3, { keepsRecords: false, blocks: 2 }],
])('sums of kinks over %i×%i are right, with the same bits whatever was summed before', (rows, columns, layout) => {
  expect(blockLayoutOf(rows, columns)).toMatchObject(layout)
  const matrix = denseSample(rows, columns)
  const kinks = [
    { kernel: 'abs', parameter: 0, slopes: [1, -1] },
    { kernel: 'pos', parameter: 0, slopes: [1, 0] },
    { kernel: 'pinball', parameter: 0.25, slopes: [0.25, -0.75] },
  ].map(({ kernel, parameter, slopes }) => {
    const [offsets, weights] = [normals(rows), normals(rows).map(Math.abs)]
    const on = (own) => createFusedSum(kernel, parameter, own, 0, offsets, weights)!
    return { slopes, offsets, weights, on, sum: on(matrix) }
  })
  let x = normals(columns)
  for (let step = 0; step < 16; step++) {
    // Short moves take a few rows across their kinks, and a change of sum takes all.
    const { slopes, offsets, weights, on, sum } = kinks[(step >> 2) % kinks.length]
    x = normals(columns).map((move, j) => x[j] + 0.1 * move)
    const [used, fresh] = [sum, on({ ...matrix, values: matrix.values.slice() })].map((each) => {
      const into = new Float64Array(columns)
      return [each.evaluate(x, into), ...into]
    })
    expect(used).toEqual(fresh)
    const errors = plainSum(matrix, slopes, offsets, weights, x).map((value, j) => Math.abs(value - used[j]))
    expect(Math.max(...errors)).toBeLessThan(1e-12 * rows * columns)
  }
})
