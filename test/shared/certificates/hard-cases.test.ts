import { describe, expect, test } from 'vitest'
import { check, run, solve } from '../../support/experiments'

/** The minimal standard generator, centred. */
function matrixOf(rows, columns, seed) {
  const next = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5
  return Array.from({ length: rows }, () => Array.from({ length: columns }, next))
}
const OWN = { useReference: false }
const widthOf = ({ certificate: { lower, upper } }) => (upper ?? Infinity) - (lower ?? -Infinity)

describe("Subgrad's own methods certify nine digits", () => {
  test('of a conditional value at risk over a simplex, as HiGHS finds it', async () => {
    const problem = {
      variables: { w: 30, t: 1 },
      data: { R: matrixOf(200, 30, 7) },
      minimize: 't + mean(pos(-R*w - t))/0.05',
      subjectTo: ['simplex(w)'],
    }
    const outcome = await solve({ problem }, { ...OWN, accuracy: 1e-13 })
    const { reference } = await run({ problem, method: { iterations: 1 } })
    expect([outcome.status, reference.solver]).toEqual(['finished', 'highs'])
    expect(widthOf(outcome)).toBeLessThan(1e-11)
    expect(outcome.certificate.lower).toBeCloseTo(reference.value, 9)
  }, 60_000)

  // Each row comes with both signs, so the optimum is log 2, at A·x = A·c.
  test.each([20, 64])(
    'of a logistic fit in %i free variables, too long to lift',
    async (n) => {
      const data = { A: matrixOf(1200, n, 11), c: matrixOf(1, n, 5)[0] }
      const minimize = 'mean(logistic(A*x - A*c))/2 + mean(logistic(A*c - A*x))/2'
      const outcome = await solve({ problem: { variables: { x: n }, data, minimize } }, OWN)
      expect(outcome.certificate.lower).toBeLessThanOrEqual(Math.LN2 + 1e-15)
      expect(widthOf(outcome)).toBeLessThan(1e-9)
    },
    120_000,
  )

  test('where the first step overflows', async () => {
    const problem = { variables: { x: 1 }, minimize: 'exp(1e4*x) - 2e4*x', subjectTo: ['-10 <= x <= 10'] }
    const outcome = await solve({ problem }, OWN)
    expect(outcome.status).toBe('finished')
    expect(outcome.certificate.upper).toBeCloseTo(2 - 2 * Math.LN2, 9)
  })
})

test('an optimum near 0 in small units is not taken for 0', async () => {
  const problem = { variables: { x: 2 }, minimize: 'sumSquares([[2e9, 1e9], [1e9, 3e9]]*x - [3, 4]) - 0.001' }
  const { certificate } = await solve({ problem }, OWN)
  expect([certificate.lower, certificate.upper]).toEqual([expect.closeTo(-0.001, 11), expect.closeTo(-0.001, 11)])
})

describe('on a set whose nearest points come from cuts', () => {
  const problem = {
    variables: { x: 3 },
    minimize: 'sumSquares(x - [7, 3, 1])',
    subjectTo: ['sum(x^4) + sumSquares(x) <= 6'],
  }

  test('a smooth method counts the error of its projections, and promises nothing in advance', async () => {
    const method = { kind: 'proximal', iterations: 20 }
    const { errors, bounds } = await run({ problem, method })
    expect(errors.projection).toBeGreaterThan(1e-10)
    expect(errors.projection).toBeLessThan(1e-5)
    expect(bounds.contraction.distance).toBeGreaterThanOrEqual(errors.projection)
    expect(await check({ problem, method })).toMatchObject({ estimated: true, guarantee: null })
  })

  test("the talk's method counts only the distance from the set", async () => {
    const { errors } = await run({ problem, method: { iterations: 20, retraction: { kind: 'projection' } } })
    expect(errors.projection).toBeLessThan(1e-12)
  })
})

test('a conflict in the last digits passes, with a warning', async () => {
  const solved = (total) =>
    solve({ problem: { variables: { x: 3 }, minimize: 'x[1]', subjectTo: [`sum(x) <= ${total}`, 'x >= 0.1'] } })
  expect((await solved(0.3)).warnings).toEqual([expect.stringMatching(/conflict in their last digits/)])
  expect((await solved(0.31)).warnings).toEqual([])
})

test('a set beyond the range of lengths is refused as that, and not as empty', async () => {
  const problem = { variables: { x: 1, y: 1 }, minimize: 'y', subjectTo: ['exp(x) <= y', 'x >= 600'] }
  await expect(solve({ problem })).rejects.toThrow(/no proof that there is none.*lengths overflow/)
})
