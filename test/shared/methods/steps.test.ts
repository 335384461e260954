import { describe, expect, test } from 'vitest'
import { onInterval, run } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'

async function pointsOf(experiment) {
  const points = []
  await run(experiment, { onStep: ({ x }) => points.push([...x]) })
  return points
}

const times = (A, x) => A.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0))
const transposed = (A) => A[0].map((_, j) => A.map((row) => row[j]))
const plus = (x, factor, y) => x.map((entry, i) => entry + factor * y[i])
const clip = (x, low, high) => x.map((entry) => Math.min(high, Math.max(low, entry)))
const near = (points) => points.map((point) => point.map((entry) => expect.closeTo(entry, 11)))

/** The minimiser of a convex function of one variable, by bisection on its right derivative. */
function leastOn(low, high, slope) {
  for (let round = 0; round < 200; round++) {
    const middle = (low + high) / 2
    ;[low, high] = slope(middle) < 0 ? [middle, high] : [low, middle]
  }
  return low
}

describe.each(['proximal', 'accelerated'])('%s', (kind) => {
  test.each(seeds(5))('takes the steps of a slow and obvious version, seed %i', async (seed) => {
    const make = new Generator(seed)
    const [A, b, start, alpha] = [seeds(5).map(() => make.list(3)), make.list(5, 3), make.list(3, 0.5), 0.07]
    const minimize = 'sumSquares(A*x - b) + 0.8*norm1(x) + 2*sum(pinball(0.2 - 3*x, 0.3))'
    const kinks = (u) => (u >= 0 ? 0.8 : -0.8) + 2 * -3 * (0.2 - 3 * u > 0 ? 0.3 : -0.7)
    const prox = (v) => v.map((entry) => leastOn(-0.5, 0.6, (u) => kinks(u) + (u - entry) / alpha))
    const expected = [start]
    for (let [y, tau] = [start, 1]; expected.length <= 12;) {
      const x = prox(plus(y, -2 * alpha, times(transposed(A), plus(times(A, y), -1, b))))
      const next = (1 + Math.sqrt(1 + 4 * tau ** 2)) / 2
      y = kind === 'proximal' ? x : plus(x, (tau - 1) / next, plus(x, -1, expected.at(-1)))
      tau = next
      expected.push(x)
    }
    const problem = {
      variables: { x: 3 },
      data: { A, b },
      minimize,
      subjectTo: ['-0.5 <= x <= 0.6'],
      start: { x: start },
    }
    expect(await pointsOf({ problem, method: { kind, step: alpha, iterations: 12 } })).toEqual(near(expected))
  })
})

test('the extragradient method takes the steps of a slow and obvious version', async () => {
  const B = [
    [2, -1, 0.5],
    [-1, 3, -2],
  ]
  const expected = [[0.9, -0.2, 0.4, 0.5, -1]]
  const field = (z) => [
    ...plus(times(transposed(B), z.slice(3)), 2, z.slice(0, 3)),
    ...times(B, z).map((each) => -each),
  ]
  while (expected.length <= 15) {
    const z = expected.at(-1)
    expected.push(clip(plus(z, -0.15, field(clip(plus(z, -0.15, field(z)), -1, 1))), -1, 1))
  }
  const problem = {
    variables: { x: 3, y: 2 },
    data: { B },
    minimize: 'sumSquares(x) + dot(y, B*x)',
    maximizeOver: ['y'],
    subjectTo: ['-1 <= x <= 1', '-1 <= y <= 1'],
    start: { x: [0.9, -0.2, 0.4], y: [0.5, -1] },
  }
  expect(await pointsOf({ problem, method: { kind: 'extragradient', step: 0.15, iterations: 15 } })).toEqual(
    near(expected),
  )
})

test('dilation goes on along a line until it rises, and then turns with a third of the length', async () => {
  const points = await pointsOf(onInterval('abs(x)', 0.5, { method: { kind: 'dilation', step: 0.2, iterations: 5 } }))
  expect(points).toEqual(near([[0.5], [0.3], [0.1], [-0.1], [-0.1 + 0.2 / 3], [-0.1 + 0.4 / 3]]))
})

test('a restart gives the accelerated method a linear rate, and takes its bound away', async () => {
  const problem = { variables: { x: 2 }, minimize: 'x[1]^2 + 0.01*x[2]^2', start: { x: [1, 1] } }
  const [plain, restarted] = await Promise.all(
    [false, true].map((restart) => run({ problem, method: { kind: 'accelerated', iterations: 300, restart } })),
  )
  expect(restarted.observed.last).toBeLessThan(1e-9 * plain.observed.last)
  expect([plain.bounds.accelerated.applies, restarted.bounds.accelerated.applies]).toEqual([true, false])
})

test.each([
  ['proximal', 'x^2 + abs(x - 1) + exp(x)', {}, /exp.*Use subgradient or dilation/],
  ['extragradient', 'x^2', {}, /games.*subgradient, proximal, accelerated or dilation/],
  ['accelerated', 'x^2', { retraction: { kind: 'reflection' } }, /needs the exact projection/],
  ['proximal', 'x^2', { step: 'polyak' }, /belongs to the subgradient method/],
])('%s is refused for %s with %j', async (kind, formula, method, reason) => {
  await expect(run(onInterval(formula, 0, { method: { kind, ...method } }))).rejects.toThrow(reason)
})

test("a guess of the optimum gives Polyak's step, and moves on once it is passed", async () => {
  const { warnings, observed } = await run(onInterval('abs(x)', 1, { method: { target: 0.5, iterations: 2000 } }))
  expect(warnings).toEqual([expect.stringContaining('passed method.target at step 1')])
  expect(observed.best).toBeLessThan(1e-6)
})
