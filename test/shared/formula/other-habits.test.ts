import { expect, it } from 'vitest'
import { compileProblem } from '@shared/formula/compile'
import { functionOf, inputOf, solve } from '../../support/experiments'

it('refuses one triangle in quadForm, and takes either meaning once it is written out', () => {
  const valueOf = (formula: string, P: unknown) => functionOf(formula, 2, { P }).at([1, 2]).value
  const upper = [
    [4, -3],
    [0, 5],
  ]
  const lower = { shape: [2, 2], row: [1, 2, 2], column: [1, 1, 2], value: [4, -3, 5] }
  for (const P of [upper, lower]) {
    expect(() => valueOf('quadForm(x, P)', P)).toThrow(/only in its (upper|lower) triangle/)
    expect(valueOf('quadForm(x, symmetric(P))', P)).toBeCloseTo(4 - 12 + 20, 12)
    expect(valueOf("quadForm(x, (P + P')/2)", P)).toBeCloseTo(4 - 6 + 20, 12)
  }
  expect(() => valueOf("quadForm(x, symmetric(P + P'))", upper)).toThrow(/both sides/)
})

// On the simplex, Σ p log(p/q) is least at p = q / Σq, where it is −log Σq.
it.each([
  ['sum(p .* log(p/q))', -Math.log(0.6)],
  ['dot(log(p ./ q), 2*p)', -2 * Math.log(0.6)],
  ["p'*(log(p) - log(q))", -Math.log(0.6)],
  ['sum(p .* log(p))', -Math.log(3)],
])('takes %s for a relative entropy', async (minimize, optimum) => {
  const problem = { variables: { p: 3 }, data: { q: [0.1, 0.2, 0.3] }, minimize, subjectTo: ['simplex(p)'] }
  const { certificate } = await solve({ problem })
  expect(certificate).toEqual({ lower: expect.closeTo(optimum, 6), upper: expect.closeTo(optimum, 6) })
})

it.each([
  ['sum(x .* log(x + 1))', /product of two/],
  ['sum(x .* log(x[[2, 1]]))', /product of two/],
  ['dot(x, log(x)[[2, 1]])', /product of two/],
  ['x[1] * log(x[1]/x[2])', /q must be data/],
  ['sumSquares(x[1])/x[2]', /quadratic-over-linear/],
])('refuses %s by its own name', (formula, message) => {
  expect(() => functionOf(formula, 2)).toThrow(message)
})

it('advises a cone that is the quadratic-over-linear function', async () => {
  // 25/s + s is least at s = 5.
  const subjectTo = ['norm([2*e, s - t]) <= s + t', 'e == [3, 4]', 's <= 100', 't <= 100']
  const { certificate } = await solve({ problem: { variables: { e: 2, s: 1, t: 1 }, minimize: 't + s', subjectTo } })
  expect(certificate.upper).toBeCloseTo(10, 4)
})

it("warns of ranges only beside Python's operators", () => {
  const warningsOf = (minimize: string) =>
    compileProblem(inputOf({ problem: { variables: { x: 3 }, minimize } })).warnings
  expect(warningsOf('sum(x[1:2]**2)')).toEqual([expect.stringMatching(/includes both ends/)])
  expect(warningsOf('[1, 2] @ x[2:3]')).toHaveLength(1)
  expect([...warningsOf('sum(x[1:2]^2)'), ...warningsOf('x[1]**2')]).toEqual([])
})
