import { expect, test } from 'vitest'
import { Domain } from '@shared/duals/domain'
import { provedMinimum } from '@shared/duals/proved-minimum'
import { boundingBox, narrowToRanges } from '@shared/duals/ranges'
import { exactly } from '@shared/numeric/enclosed'
import { constraintsOf, solvers } from '../sets/support'

const domainOf = (dimension, subjectTo) => new Domain(dimension, constraintsOf(dimension, subjectTo))

/** A lower bound that is true, and within `share` of the set's size. */
function expectTightBelow(bound: number, exact: number, size: number, share: number) {
  expect(bound).toBeLessThanOrEqual(exact + 1e-15 * size)
  expect(bound).toBeGreaterThan(exact - share * size)
}

test.each<[string[], number, number]>([
  [['sumSquares(x - 5) <= 4'], 3, 7],
  [['norm2(x) <= 1e-5'], -1e-5, 1e-5],
  [['sum(x^4) <= 1e24'], -1e6, 1e6],
  [['norm1(x + 1) <= 2'], -3, 1],
  [['x >= 1', 'sum(x) <= 5'], 1, 3],
  [['abs(x[1] + x[2]) + abs(x[2] + x[3]) + abs(x[3] + x[1]) <= 2'], -1, 1],
  [['max(exp(x)) <= 1', 'sum(x) == -2'], -2, 0],
])('the ranges of %j', (subjectTo, least, most) => {
  const domain = domainOf(3, subjectTo)
  const member = provedMinimum({ domain, solvers, tilt: exactly(new Float64Array(3)) }).answer.point
  const box = boundingBox(domain, solvers, member)
  narrowToRanges({ domain, solvers, mostWork: 1e9 }, box, member, Int32Array.of(0, 1, 2))
  const { lower, upper } = box
  for (let j = 0; j < 3; j++) {
    expectTightBelow(lower[j], least, most - least, 1e-6)
    expectTightBelow(-upper[j], -most, most - least, 1e-6)
  }
})

test.each([['x[1]^2 <= x[2]'], ['abs(x[1] - x[2]) <= 1'], ['sum(exp(x)) <= 1']])('%s gets no finite box', (text) => {
  expect(boundingBox(domainOf(2, [text]), solvers, new Float64Array(2))).toBeNull()
})

test.each([1e-14, 1, 1e14])('the minimum of a slope of size %d over a ball cut by a plane', (size) => {
  const slope = Float64Array.of(3 * size, 4 * size, 0)
  const { bound } = provedMinimum({
    domain: domainOf(3, ['norm2(x) <= 5', 'x[3] >= 3']),
    solvers,
    tilt: exactly(slope),
  })
  expectTightBelow(bound, -20 * size, 20 * size, 1e-12)
})
