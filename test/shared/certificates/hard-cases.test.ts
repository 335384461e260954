import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { check, run, solve, solvers } from '../../support/experiments'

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
      variables: { w: 20, t: 1 },
      data: { R: matrixOf(100, 20, 7) },
      minimize: 't + mean(pos(-R*w - t))/0.05',
      subjectTo: ['simplex(w)'],
    }
    const outcome = await solve({ problem }, { ...OWN, accuracy: 1e-13 })
    const { reference } = await run({ problem, method: { iterations: 1 } })
    expect([outcome.status, reference.solver]).toEqual(['finished', 'highs'])
    expect(widthOf(outcome)).toBeLessThan(1e-11)
    expect(outcome.certificate.lower).toBeCloseTo(reference.value, 9)
  }, 120_000)

  test.each([20, 64])(
    'of a logistic fit in %i free variables, too long to lift, as gradient descent finds it',
    async (n) => {
      const A = matrixOf(1200, n, 11)
      const x = new Array(n).fill(0)
      const marginOf = (row) => row.reduce((sum, a, j) => sum + a * x[j], 0)
      for (let step = 0; step < 100; step++) {
        const pulls = A.map((row) => 1 / (1 + Math.exp(-marginOf(row))))
        A.forEach((row, i) => row.forEach((a, j) => (x[j] -= (40 * pulls[i] * a) / A.length)))
      }
      const least = A.reduce((sum, row) => sum + Math.log1p(Math.exp(marginOf(row))), 0) / A.length
      const outcome = await solve(
        { problem: { variables: { x: n }, data: { A }, minimize: 'mean(logistic(A*x))' } },
        OWN,
      )
      expect(outcome.certificate.lower).toBeLessThanOrEqual(least + 1e-14)
      expect(outcome.certificate.upper).toBeGreaterThanOrEqual(least - 1e-12)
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

test('a start at a solution whose value is mere rounding counts as exact', async () => {
  const data = { A: matrixOf(12, 2, 3) }
  const problem = {
    variables: { x: 2 },
    data,
    minimize: 'norm1(A*x - A*[0.1, 0.7])',
    start: { x: [0.1, 0.7000000000000001] },
  }
  expect((await solve({ problem })).quality).toMatchObject({ isExact: true, digits: 7 })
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
    // The bound takes each step's own error, and the last ones are all but the largest.
    expect(bounds.contraction.distance).toBeGreaterThanOrEqual(0.9 * errors.projection)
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

test('a loss has no lower end below 0, but one that can be negative keeps its own', async () => {
  const lowerOf = async (minimize) => {
    const problem = { variables: { x: 2 }, minimize, subjectTo: ['-3 <= x <= 3'] }
    return (await run({ problem, method: { iterations: 20 } })).certificate.lower
  }
  expect(await lowerOf('sumSquares(x - [1, 2])')).toBe(0)
  for (const minimize of ['sumSquares(x) - 1e-300', 'max(x)', 'max(norm1(x) - 1, -2)', 'sumSquares(x) + 1e-9*x[1]'])
    expect(await lowerOf(minimize)).toBeLessThan(0)
})

test('a set too large to project onto is swept', async () => {
  const y = Array.from({ length: 3000 }, (_, i) => (i < 1500 ? 0 : 2))
  const problem = {
    variables: { x: 3000 },
    data: { y },
    minimize: 'sumSquares(x - y)',
    subjectTo: ['norm1(diff(x)) <= 1'],
  }
  const { retraction, certificate } = await solve({ problem }, { ...OWN, accuracy: 6000 })
  expect(retraction.kind).toBe('cyclic')
  // Both halves move ½ toward each other.
  expect(certificate.lower).toBeLessThanOrEqual(750)
  expect(certificate.upper).toBeGreaterThanOrEqual(750)
}, 120_000)

test('where the methods stall in mixed units, programs on tangents finish', async () => {
  const problem = {
    variables: { x: 3 },
    data: {
      A: [
        [1e-8, 1, 1e6],
        [-1e-8, 2, 0],
        [0, -1, -2e6],
      ],
      b: [1e7 + 3, 2 - 1e7, -5],
    },
    // The slope is 0 where A·x = b, at (10¹⁵, 1, 2·10⁻⁶).
    minimize: 'sum(exp(A*x - b)) + dot([0, -2, 1e6], x)',
    subjectTo: ['[1e15 - 3e8, -2, 0] <= x <= [1e15 + 2e8, 3, 4e-6]'],
  }
  const { certificate } = await solve({ problem })
  expect([certificate.lower, certificate.upper]).toEqual([expect.closeTo(3, 8), expect.closeTo(3, 8)])
}, 120_000)

test('the rounding of a long norm does not keep a square-root lasso from its nine digits', async () => {
  const A = matrixOf(50_000, 4, 3)
  const b = matrixOf(50_000, 1, 5).map(([noise], i) => noise + A[i][0] - 2 * A[i][1])
  const problem = {
    variables: { x: 4 },
    data: { A, b },
    minimize: 'norm2(A*x - b) + norm1(x)',
    subjectTo: ['-100 <= x <= 100'],
  }
  const outcome = await solve({ problem }, OWN)
  expect(widthOf(outcome)).toBeLessThan(1e-9 * outcome.certificate.upper)
})

test('a point on a total-variation ball, with ties too many for a program to mend, is moved inside', async () => {
  const [n, budget] = [12_000, 0.5]
  const y = Array.from({ length: n }, (_, i) => (i < n / 2 ? 0.1 : 2.1))
  const problem = {
    variables: { x: n },
    data: { y },
    minimize: 'sumSquares(x - y)',
    subjectTo: [`norm1(diff(x)) <= ${budget}`],
  }
  const { certificate } = await solve({ problem })
  // Both halves move ¾ toward each other.
  expect([certificate.lower, certificate.upper]).toEqual([0, 0].map(() => expect.closeTo(n * 0.75 ** 2, 5)))
})

test('a smooth fit under equalities, with no ball and too long to lift, is certified by probes', async () => {
  const problem = {
    variables: { x: 40 },
    data: { A: matrixOf(8000, 40, 5) },
    minimize: 'mean(logistic(A*x))',
    subjectTo: ['sum(x) == 1', 'x[1] == x[2]'],
  }
  const outcome = await solve({ problem }, OWN)
  expect([outcome.method.kind, widthOf(outcome) < 1e-9]).toEqual(['accelerated', true])
})

test.each([
  [30, 'sum(x) == 1', 'sum(pos(A*x - b)) + 0.1*sumSquares(x)'],
  [110, 'diff(x) >= 0', 'sumSquares(A*x - b)'],
])('a run in %i variables on the open set %s has the optimum as its lower end', async (n, constraint, minimize) => {
  const data = { A: matrixOf(2 * n, n, 7), b: matrixOf(2 * n, 1, 11).flat() }
  const problem = { variables: { x: n }, data, minimize, subjectTo: [constraint] }
  const { certificate, reference } = await run({ problem, method: { iterations: 300 } })
  expect(certificate.lower / reference.value).toBeCloseTo(1, 4)
})

test('a cost with fewer entries than its cuts goes into the program in their place', async () => {
  const spies = [vi.spyOn(solvers, 'simplex'), vi.spyOn(solvers, 'interiorPoint')]
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  const data = { A: matrixOf(220, 110, 7), b: matrixOf(220, 1, 11).flat() }
  const problem = { variables: { x: 110 }, data, minimize: 'norm1(A*x - b)', subjectTo: ['sum(x) == 1'] }
  const outcome = await run({ problem, method: { kind: 'dilation', iterations: 1000 } })
  expect(outcome.certificate.lower).toBeCloseTo(outcome.reference.value, 4)
  const sizes = spies.flatMap((spy) => spy.mock.calls.map(([{ matrix }]) => matrix.values.length))
  expect(Math.max(...sizes)).toBeLessThan(3 * 220 * 110)
})
