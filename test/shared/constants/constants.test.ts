import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { describe, expect, test } from 'vitest'
import { radiusByGrowth } from '@shared/formula/growth'
import { norm } from '@shared/numeric/vector'
import { check, functionOf, onInterval, run } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'

const valuesOf = async (problem, rest = {}) =>
  Object.fromEntries(
    Object.entries((await check({ problem, ...rest })).constants).map(([name, { value }]) => [name, value]),
  )
const near = (values, digits = 6) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]))

describe('by hand', () => {
  test('a square on a ball', async () => {
    const problem = { variables: { x: 4 }, minimize: 'sumSquares(x)', subjectTo: ['norm2(x - [3, 0, 0, 0]) <= 1'] }
    expect(await valuesOf(problem, { errors: { projection: 0.5 } })).toMatchObject(
      near({ M: 4, R: 2, D: 2, L: 12, Lwide: 14, G: 9 }),
    )
  })

  test('a Δ-subgradient may be as steep as f is anywhere', async () => {
    const { problem } = onInterval('max(-x, 100*x - 101.05)', 1)
    expect(await valuesOf(problem)).toMatchObject(near({ G: 1 }))
    expect(await valuesOf(problem, { errors: { inexactness: 0.05 } })).toMatchObject(near({ G: 100 }))
    expect(await valuesOf(onInterval('x^2', 1).problem, { errors: { inexactness: 0.5 } })).toMatchObject(
      near({ G: 4.5 }),
    )
  })

  test('G covers a start outside the set', async () => {
    expect(await valuesOf(onInterval('x^2', 5).problem)).toMatchObject(near({ G: 10, R: 6 }))
  })

  test('x⁴ on the line', async () => {
    const { Kbar, Lbar, K1, L1 } = await valuesOf({ variables: { x: 1 }, minimize: 'x^4', start: { x: [1000] } })
    expect(Kbar).toBeGreaterThanOrEqual(Math.SQRT2)
    expect(Kbar).toBeLessThan(1.02 * Math.SQRT2)
    expect([Lbar / (Kbar + 4) ** 3, K1, L1 / 3002 ** 3]).toEqual([4, 1000, 4].map((value) => expect.closeTo(value, 6)))
  })

  test('a matrix game has the longest row and column as its G', async () => {
    const problem = {
      variables: { x: 2, y: 2 },
      minimize: "y'*[[3, 4], [0, 1]]*x",
      maximizeOver: ['y'],
      subjectTo: ['simplex(x)', 'simplex(y)'],
    }
    expect(await valuesOf(problem)).toMatchObject(near({ M1: 1, D2: Math.SQRT2, G1: 5, G2: Math.sqrt(17) }))
  })
})

test('norm1(A*x - b) takes the better of the row sum and the spectral bound', async () => {
  for (const [rows, columns] of [
    [2, 8],
    [60, 5],
  ]) {
    const make = new Generator(rows)
    const A = make.data[make.matrix(rows, columns)]
    const { L } = await valuesOf({
      variables: { x: columns },
      minimize: 'norm1(A*x - 0.1)',
      data: { A },
      subjectTo: ['norm2(x) <= 1'],
    })
    const spectral = Math.sqrt(rows) * new SingularValueDecomposition(new Matrix(A), { autoTranspose: true }).norm2
    expect(L).toBeLessThanOrEqual(
      1.001 *
        Math.min(
          spectral,
          A.reduce((sum, row) => sum + norm(row), 0),
        ),
    )
  }
})

test('f is above the level everywhere on the sphere that growth gives', () => {
  let proved = 0
  for (const seed of seeds(300)) {
    const make = new Generator(seed)
    const formula = make.convex('x', 2, 1)
    const { cost, at } = functionOf(formula, 2, make.data)
    const level = at([0, 0]).value + 4
    const radius = radiusByGrowth(cost, 2, level)
    if (radius === Infinity) continue
    proved++
    for (let angle = 0; angle < 6.3; angle += 0.05)
      expect(at([radius * Math.cos(angle), radius * Math.sin(angle)]).value, formula).toBeGreaterThanOrEqual(level)
  }
  expect(proved).toBeGreaterThan(80)
})

test('a constant that cannot be derived is named, and R then comes from the reference', async () => {
  const problem = { variables: { x: 2 }, minimize: 'abs(x[1] - 3)' }
  const { constants, missingConstants, bounds } = await check({ problem })
  expect(missingConstants.Kbar).toMatch(/grow/)
  expect(constants.R.source).toBe('reference')
  expect(bounds.theorem3).toMatchObject({ applies: false, value: null })
  expect((await run({ problem, method: { iterations: 100, step: 0.01 } })).certificate.lower).toBe(0)
})

describe('a false assertion fails its hypothesis', () => {
  const failing = ({ bounds }) => Object.keys(bounds).filter((name) => !bounds[name].applies)
  const method = { iterations: 1000, step: 0.01 }

  test.each([
    [{ L: 1 }, ['theorem1', 'theorem2']],
    [{ M: 0.5 }, ['theorem1', 'theorem2']],
    [{ G: 4 }, ['sharp', 'sharpBest']],
    [{ D: 1 }, ['sharp']],
    [{ R: 0.1 }, ['sharp', 'sharpBest']],
    [{ L: 5, M: 1, G: 5, D: 2, R: 1.2 }, []],
  ])('%j', async (constants, names) => {
    const experiment = onInterval('5*abs(x)', 0.2, { constants, method })
    const outcome = await run(experiment)
    expect([failing(outcome), failing(await check(experiment)), outcome.faults]).toEqual([names, names, []])
  })

  test.each([{ R: 1 }, { Kbar: 1 }])(
    '%j on an unbounded set, where it also takes the lower end away',
    async (constants) => {
      const outcome = await run({ problem: { variables: { x: 1 }, minimize: 'abs(x - 50)' }, constants, method })
      expect(outcome.bounds.sharpBest.applies).toBe(false)
      expect([outcome.certificate.lower, outcome.faults]).toEqual([null, []])
    },
  )
})
