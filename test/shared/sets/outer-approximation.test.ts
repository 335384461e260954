import { expect, test } from 'vitest'
import { OuterApproximation } from '@shared/sets/outer-approximation'
import { ProvedProgram } from '@shared/conic/proved-program'
import { constraintsOf, solvers } from './support'

function using<Result>(dimension: number, subjectTo: string[], use: (outer: OuterApproximation) => Result) {
  const outer = new OuterApproximation(dimension, constraintsOf(dimension, subjectTo), solvers)
  try {
    return use(outer)
  } finally {
    outer.close()
  }
}

/** A lower bound that is true, and within `share` of the set's size. */
function expectTightBelow(bound: number, exact: number, size: number, share: number) {
  expect(bound).toBeLessThanOrEqual(exact + 1e-12 * size)
  expect(bound).toBeGreaterThan(exact - share * size)
}

test.each<[string[], number, number]>([
  [['sumSquares(x - 5) <= 4'], 3, 7],
  [['norm2(x) <= 1e-5'], -1e-5, 1e-5],
  [['sum(x^4) <= 1e24'], -1e6, 1e6],
  [['norm1(x + 1) <= 2'], -3, 1],
  [['x >= 1', 'sum(x) <= 5'], 1, 3],
  [['max(exp(x)) <= 1', 'sum(x) == -2'], -2, 0],
])('the ranges of %j', (subjectTo, least, most) => {
  const { lower, upper } = using(3, subjectTo, (outer) => outer.ranges(5))
  for (let j = 0; j < 3; j++) {
    expectTightBelow(lower[j], least, most - least, 0.02)
    expectTightBelow(-upper[j], -most, most - least, 0.02)
  }
})

test.each([['x[1]^2 <= x[2]'], ['abs(x[1] - x[2]) <= 1'], ['sum(exp(x)) <= 1']])('%s gets no finite box', (text) => {
  const { lower, upper } = using(2, [text], (outer) => outer.ranges(5))
  expect([...lower, ...upper].every(Number.isFinite)).toBe(false)
})

test.each([1e-14, 1, 1e14])('the minimum of a slope of size %d over a ball cut by a plane', (size) => {
  const slope = Float64Array.of(3 * size, 4 * size, 0)
  const bound = using(3, ['norm2(x) <= 5', 'x[3] >= 3'], (outer) => outer.minimum(slope, 5))
  expectTightBelow(bound, -20 * size, 20 * size, 1e-6)
})

test('wrong multipliers give a weaker bound, never a false one', () => {
  const program = new ProvedProgram({ lower: Float64Array.of(0, 0), upper: Float64Array.of(3, Infinity) }, solvers)
  program.add([{ indices: [0, 1], values: Float64Array.of(3, 4), limit: 10 }])
  const boundBy = (multiplier: number) => program.boundBy(Float64Array.of(-0.6, -0.8), Float64Array.of(multiplier))
  expect(boundBy(1)).toMatchObject({ value: -2, dualResidual: 0 })
  expect(boundBy(2)).toMatchObject({ value: -4, dualResidual: 0 })
  expect(boundBy(-1)).toMatchObject({ value: expect.closeTo(-1.8, 12), dualResidual: 0.8 })
  program.close()
})
