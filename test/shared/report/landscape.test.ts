import { expect, test } from 'vitest'
import { landscapeOf } from '@shared/report/landscape'
import { payoffsOf } from '@shared/report/payoffs'
import { host, inputOf } from '../../support/experiments'

const landscape = (subjectTo, size = 2) =>
  landscapeOf(inputOf({ problem: { variables: { x: size }, maximize: 'x[1] - 2*x[2]', subjectTo } }), host, [[0, 0]])
const areaOf = (polygon) =>
  polygon.reduce(
    (sum, [x, y], k) =>
      sum + (x * polygon.at(k - polygon.length + 1)[1] - y * polygon.at(k - polygon.length + 1)[0]) / 2,
    0,
  )

test.each([
  [['norm2(x) <= 1'], Math.PI],
  [['x >= 0', 'x[1] + 2*x[2] <= 2'], 1],
  [['simplex(x)'], 0],
])('the outline of %j has its area', async (subjectTo, area) => {
  const { outline } = await landscape(subjectTo)
  expect(outline.length).toBeGreaterThan(2)
  expect(Math.abs(areaOf(outline) - area)).toBeLessThan(0.01)
})

test('values are in the user’s sign, with the first axis running fastest', async () => {
  const { values, size, ranges, axes } = await landscape(['0 <= x <= 1'])
  expect(values[size - 1]).toBeCloseTo(ranges[0][1] - 2 * ranges[1][0], 12)
  expect([axes, await landscape([], 3)]).toEqual([['x[1]', 'x[2]'], null])
})

test('only a bilinear game has payoffs', () => {
  const payoffs = (minimize) =>
    payoffsOf(inputOf({ problem: { variables: { x: 2, y: 1 }, minimize, maximizeOver: ['y'] } }))
  expect([payoffs('y*dot([1, 2], x)'), payoffs('y*x[1] + abs(x[2])')]).toEqual([[[1, 2]], null])
})
