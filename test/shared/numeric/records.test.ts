import { expect, it } from 'vitest'
import { createFusedSum } from '@shared/numeric/kernels'
import { keepsRecords } from '@shared/numeric/simd/records'
import { denseSample, normals } from './samples'

/** A kink's sum and subgradient, added in the order on which the steps of saved experiments depend. */
function inReleasedOrder({ rows, columns, values }, [right, left], offsets, weights, x) {
  const residual = (i) => {
    const lanes = [0, 0]
    for (let j = 0; j < columns; j++) lanes[j % 2] += values[i * columns + j] * x[j]
    return lanes[0] + lanes[1] + offsets[i]
  }
  const residuals = offsets.map((_, i) => residual(i))
  const slopes = residuals.map((u) => (u > 0 ? right : u < 0 ? left : 0))
  const term = (i) => weights[i] * (slopes[i] * residuals[i])
  const share = (i, j) => weights[i] * slopes[i] * values[i * columns + j]
  const [quarter, lanes, into] = [rows >> 2, [0, 0], new Float64Array(columns)]
  for (let i = 0; i < quarter; i++) {
    const four = [0, 1, 2, 3].map((k) => i + k * quarter)
    four.forEach((row, k) => (lanes[k % 2] += term(row)))
    for (let j = 0; j < columns; j++)
      into[j] += share(four[0], j) + share(four[1], j) + (share(four[2], j) + share(four[3], j))
  }
  let sum = lanes[0] + lanes[1]
  for (let i = 4 * quarter; i < rows; i++) {
    sum += term(i)
    for (let j = 0; j < columns; j++) into[j] += share(i, j)
  }
  return [sum, ...into]
}

it.each([
  [23, 5, false],
  [3, 8, true],
  [203, 9, true],
  [70, 20, true],
  [42, 601, true],
])('sums of kinks over %i×%i keep their bits, whatever was summed before', (rows, columns, isKept) => {
  expect(keepsRecords(rows, columns)).toBe(isKept)
  const matrix = denseSample(rows, columns)
  const kinks = [
    { kernel: 'abs', parameter: 0, slopes: [1, -1] },
    { kernel: 'pos', parameter: 0, slopes: [1, 0] },
    { kernel: 'pinball', parameter: 0.25, slopes: [0.25, -0.75] },
  ].map(({ kernel, parameter, slopes }) => {
    const [offsets, weights] = [normals(rows), normals(rows).map(Math.abs)]
    return { slopes, offsets, weights, sum: createFusedSum(kernel, parameter, matrix, 0, offsets, weights)! }
  })
  let x = normals(columns)
  for (let step = 0; step < 24; step++) {
    // Short moves take a few rows across their kinks, and a change of sum takes all.
    const { slopes, offsets, weights, sum } = kinks[(step >> 2) % kinks.length]
    x = normals(columns).map((move, j) => x[j] + 0.1 * move)
    const into = new Float64Array(columns)
    expect([sum.evaluate(x, into), ...into]).toEqual(inReleasedOrder(matrix, slopes, offsets, weights, x))
  }
})
