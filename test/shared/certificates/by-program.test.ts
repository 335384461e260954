import { describe, expect, test } from 'vitest'
import { check, solve } from '../../support/experiments'
import { Generator } from '../../support/generate'

const upTo = (size) => Array.from({ length: size }, (_, i) => i + 1)

function expectCertified({ certificate: { lower, upper }, method }, optimum, digits = 11) {
  expect(['clarabel', 'highs']).toContain(method.kind)
  expect([lower / optimum, upper / optimum]).toEqual([expect.closeTo(1, digits), expect.closeTo(1, digits)])
  expect(upper - lower).toBeLessThan(1e-11 * Math.abs(optimum))
}

describe('a program is certified to rounding', () => {
  // The formula is CUTEst's, and the optima are those that Maros and Mészáros (1999) give to eight digits.
  test.each([
    ['CVXQP1_S', 50, 1.1590718e4],
    ['CVXQP2_S', 25, 8.1209405e3],
    ['CVXQP3_S', 75, 1.1943432e4],
  ])('%s', async (_, rows, optimum) => {
    const rowOf = (i, strides, values) =>
      upTo(100).map((j) => strides.reduce((sum, k, e) => sum + ((k * i - 1) % 100 === j - 1 ? values[e] : 0), 0))
    const data = {
      F: upTo(100).map((i) => rowOf(i, [1, 2, 3], [1, 1, 1])),
      A: upTo(rows).map((i) => rowOf(i, [1, 4, 5], [1, 2, 3])),
      w: upTo(100),
    }
    const problem = {
      variables: { x: 100 },
      data,
      minimize: 'dot(w, (F*x).^2)/2',
      subjectTo: ['A*x == 6', '0.1 <= x <= 10'],
    }
    expectCertified(await solve({ problem }), optimum, 7)
  })

  test('logarithmic utility, where each x_i is its share of the budget', async () => {
    const w = upTo(200)
    const problem = {
      variables: { x: 200 },
      data: { w },
      maximize: 'dot(w, log(x))',
      subjectTo: ['sum(x) <= 1', 'x >= 1e-6'],
    }
    expectCertified(
      await solve({ problem }),
      w.reduce((sum, each) => sum + each * Math.log(each / 20100), 0),
    )
  })

  test('logSumExp on an unbounded polyhedron, where the slope must cancel exactly', async () => {
    const problem = { variables: { x: 40 }, minimize: 'logSumExp(x)', subjectTo: ['sum(x) >= 40', 'x[1] - x[2] >= -1'] }
    expectCertified(await solve({ problem }), 1 + Math.log(40))
  })

  test('the shortest solution of x_i + x_{i+50} = i', async () => {
    const problem = {
      variables: { x: 100 },
      data: { b: upTo(50) },
      minimize: 'norm2(x)',
      subjectTo: ['x[1:50] + x[51:100] == b'],
    }
    expectCertified(await solve({ problem }), Math.sqrt((50 * 51 * 101) / 12))
  })

  test.each(upTo(20))("generated problem %i, inside the interval of Subgrad's own steps", async (seed) => {
    const generator = new Generator(seed)
    const [setting, setOf] = [
      ['bounded'],
      ['bounded', (x, n) => generator.intersection(x, n)],
      ['unbounded'],
      ['game'],
    ][seed % 4]
    const problem = generator.problem(setting, 3, setOf)
    const { lower, upper } = (await solve({ problem })).certificate
    const own = (await solve({ problem }, { useReference: false, accuracy: 0.1 })).certificate
    expect([lower, upper]).toEqual([expect.any(Number), expect.any(Number)])
    expect(upper - lower).toBeLessThan(1e-9 * (1e-3 + Math.abs(upper)))
    expect(Math.max(lower, own.lower ?? -Infinity)).toBeLessThanOrEqual(Math.min(upper, own.upper ?? Infinity))
  })
})

describe('"unbounded" needs a ray that the checker accepts', () => {
  const variables = { x: 1, y: 1 }

  test('a thin wedge has its tip', async () => {
    const subjectTo = ['x <= y', '10000000001*y - 1e10*x <= 1e10']
    const { certificate } = await solve({ problem: { variables, maximize: 'x', subjectTo } })
    expect(certificate.lower).toBeLessThanOrEqual(1e10)
    expect(certificate.upper ?? Infinity).toBeGreaterThanOrEqual(1e10)
  })

  test('a flat bowl has its bottom', async () => {
    const { certificate } = await solve({
      problem: { variables, minimize: '(x - y)^2 + 1e-12*y^2 - y', subjectTo: ['x + y >= 0'] },
    })
    expect([certificate.lower / 2.5e11, certificate.upper / 2.5e11]).toEqual([
      expect.closeTo(-1, 6),
      expect.closeTo(-1, 6),
    ])
  })

  test.each([
    [{ maximize: 'x', subjectTo: ['x <= y', 'y - x <= 1'] }, /no maximum: it is unbounded/],
    [{ minimize: 'norm2([x, y]) - 2*x', subjectTo: ['abs(y) <= x'] }, /no minimum: it is unbounded/],
    [{ minimize: 'logistic(x) + abs(y)' }, /never reaches its limit/],
  ])('%j is refused', async (problem, message) => {
    await expect(solve({ problem: { variables, ...problem } })).rejects.toThrow(message)
  })
})

test.each([
  [['norm2(x[1:2]) <= 1', 'norm2([x[1] + x[2], x[2] + x[3]]) <= 1'], 'bounded'],
  [['norm2([x[1] - x[2], x[2] - x[3]]) <= 1', 'norm2([x[1] + x[2], x[2] + x[3]]) <= 1'], 'bounded'],
  [['norm2([x[1] - x[2], x[2] - x[3]]) <= 1', 'norm2([x[1] - x[3], x[2] - x[3]]) <= 1'], 'unbounded'],
])('the cylinders %j are %s together', async (subjectTo, setting) => {
  expect(await check({ problem: { variables: { x: 3 }, minimize: 'norm1(x - 2)', subjectTo } })).toMatchObject({
    setting,
  })
})
