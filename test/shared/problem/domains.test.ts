import { describe, expect, test } from 'vitest'
import { nodesOf } from '@shared/formula/algebra'
import { CONTINUATION_MARGIN } from '@shared/numeric/tolerances/formula'
import { costAt } from '@shared/problem/problem'
import { run } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'
import { problemOf } from './support'

const continuationOf = ({ players }) =>
  nodesOf(players[0].cost).map(({ atom, parameter }) => atom.continuation?.(parameter))[0]

describe('the least value of an argument', () => {
  test.each([
    ['a limit', 'x', ['x >= [0.5, 0.25, 2]'], 0.25],
    ['an upper limit', '2 - x', ['x <= 1.5'], 0.5],
    ['limits and a row', '1 - x', ['x >= 0.125', 'sum(x) <= 1'], 0.25],
    ['a parallel row', '3 - sum(x)', ['2*sum(x) <= 5'], 0.5],
    ['a simplex', '[[2, 3, 5], [4, 1.5, 2]]*x', ['simplex(x)'], 1.5],
    ['two rows in free variables', 'x[1]', ['x[1] + x[2] >= 1', 'x[1] - x[2] >= 0'], 0.5],
    ['a chain of rows', 'x', ['diff(x) <= 0', 'x[3] >= 0.75'], 0.75],
    ['an equality', 'x[1]', ['sum(x) == 4', 'x[2] + x[3] <= 1'], 3],
    ['a limit beside a huge one', 'x', ['-1e20 <= x <= 1e20', 'x >= 0.01'], 0.01],
  ])('follows from %s', (_, e, subjectTo, least) => {
    const { from, shortfall } = continuationOf(problemOf(3, `-sum(log(${e}))`, subjectTo))
    expect(from).toBeLessThanOrEqual(least * (1 - CONTINUATION_MARGIN))
    expect([from / least, shortfall]).toEqual([expect.closeTo(1 - CONTINUATION_MARGIN, 13), 0])
  })

  test('is never above the least over the vertices, and hardly below it', () => {
    for (const seed of seeds(30)) {
      const make = new Generator(seed)
      const [a, w] = [0, 1].map(() => make.list(4).map((each) => 1.1 + each))
      const { from } = continuationOf(problemOf(4, `1/dot([${a}], x)`, ['x >= 0', `dot([${w}], x) >= 3`]))
      const least = Math.min(...a.map((each, j) => (3 * each) / w[j]))
      expect(from / (1 - CONTINUATION_MARGIN) / least).toSatisfy(
        (ratio) => ratio > 1 - 1e-9 && ratio <= 1 + 2 * Number.EPSILON,
      )
    }
  })

  test('is not proved positive by a rounding error', () => {
    // Added in order these limits give 2, since each 1 is lost; the true sum is 0.
    const limits = ['x >= [1e16, -1, -1, -9999999999999998]']
    expect(() => problemOf(4, '-log(sum(x))', limits)).toThrow(/must stay above 0/)
    expect(() => problemOf(2, '-log(x[1] + 1e-20*x[2])', ['x[1] >= 1'])).toThrow(/no lower bound/)
  })
})

test.each([
  ['-sum(log(x))', ['-1 <= x <= 1'], 'x >= 0.001'],
  ['-sum(log(x))', ['simplex(x)'], 'x >= 0.001'],
  ['sum([1, 2] ./ (3 - 0.7*x))', [], '3 - 0.7*x >= 0.001'],
  ['-sqrt(1 - sum(x)/10)', ['sum(x) <= 10'], '1 - sum(x)/10 >= 0'],
  ['-sum(entropy(3*x - 1))', ['norm2(x - 2) <= 1'], '3*x - 1 >= 0'],
  ['sum(x)', ['sum(log(x)) >= 1'], 'x >= 0.001'],
])('%s with %j is refused, and the constraint that it suggests serves', (minimize, subjectTo, suggested) => {
  expect(() => problemOf(2, minimize, subjectTo)).toThrow(`such as ${suggested}.`)
  expect(problemOf(2, minimize, [...subjectTo, suggested]).players[0].costError.excess).toBe(0)
})

test('an empty set is named before a domain', () => {
  expect(() => problemOf(2, '-sum(log(x))', ['x <= -2', 'x >= -1'])).toThrow(/empty/)
})

test('below k a function is its tangent, and each term has its own k', () => {
  const [player] = problemOf(2, '1/x[1] + 1/x[2]', ['x >= [0.5, 2]']).players
  expect(costAt(player, Float64Array.of(-1, 1))).toBeCloseTo(2 + 4 * 1.5 + 0.5 + 0.25, 6)
})

test("in a game each player's domain follows from its own constraints", () => {
  const game = { variables: { y: 2, x: 2 }, maximizeOver: ['y'] }
  const { players } = problemOf(2, "y'*x - sum(log(x)) + sum(sqrt(y))", ['0.5 <= x <= 1', 'simplex(y)'], game)
  expect(players.map(({ costError }) => costError.shortfall > 0)).toEqual([false, true])
})

describe('where the argument can reach 0', () => {
  const root = (x) => Math.sqrt(x[0]) + Math.sqrt(x[1])
  test.each([
    ['-3*sum(sqrt(x))', (x) => -3 * root(x)],
    ['max(-sqrt(x))', (x) => -Math.sqrt(Math.min(...x))],
    ['pos(50 - 10*sum(sqrt(x)))^2', (x) => (50 - 10 * root(x)) ** 2],
    ['exp(2 - sum(sqrt(x)))', (x) => Math.exp(2 - root(x))],
  ])('the shortfall of %s is what the origin shows', (minimize, f) => {
    const [player] = problemOf(2, minimize, ['0 <= x <= 1']).players
    const gap = f([0, 0]) - costAt(player, new Float64Array(2))
    expect(player.costError.excess).toBe(0)
    expect(player.costError.shortfall / gap).toSatisfy((ratio) => ratio >= 1 && ratio < 1.001)
  })

  test('it is small beside the values, also in small units', () => {
    expect(problemOf(4, '-sum(entropy(x))', ['simplex(x)']).players[0].costError.shortfall).toBeLessThan(1e-14)
    expect(problemOf(1, '-sqrt(x)', ['0 <= x <= 1e-20']).players[0].costError.shortfall).toBeLessThan(1e-18)
  })

  test('a shortfall without a bound is refused', () => {
    expect(() => problemOf(1, 'exp(x - sqrt(x))', ['x >= 0'])).toThrow(/without bound/)
  })
})

const w = [2, 2.9, 1.3]
const budget = ['sum(x) <= 4', 'x >= 0.01']
const total = (term) => w.reduce((sum, each) => sum + term(each), 0)

// The optima follow from Lagrange's conditions.
test.each([
  [{ maximize: 'dot(w, log(x))', subjectTo: budget }, total((each) => each * Math.log((4 * each) / 6.2))],
  [{ maximize: 'dot(w, sqrt(x))', subjectTo: budget }, 2 * Math.hypot(...w)],
  [{ maximize: 'dot(w, sqrt(x))', subjectTo: ['simplex(x, 4)'] }, 2 * Math.hypot(...w)],
  [{ minimize: 'sum(w ./ x)', subjectTo: budget }, total(Math.sqrt) ** 2 / 4],
  [{ maximize: 'sum(entropy(x)) + dot(w, x)', subjectTo: ['simplex(x)'] }, Math.log(total(Math.exp))],
  [{ minimize: 'dot(w, x) - sum(log(x))', subjectTo: ['x >= 0.1'] }, 3 + total(Math.log)],
  [{ minimize: 'dot(w, x)', subjectTo: ['sum(log(x)) >= 0', '0.1 <= x <= 5'] }, 3 * Math.exp(total(Math.log) / 3)],
  [{ minimize: 'dot(w, x)', subjectTo: ['sum(sqrt(x)) >= 1', '0 <= x <= 5'] }, 1 / total((each) => 1 / each)],
])('a run of %j with errors that leave the domain holds the optimum', async (problem, optimum) => {
  const outcome = await run({
    problem: { variables: { x: 3 }, data: { w }, ...problem },
    method: { iterations: 200 },
    errors: { projection: 0.2 },
  })
  expect(outcome).toMatchObject({ status: 'finished', faults: [], reference: { value: expect.closeTo(optimum, 5) } })
  expect(outcome.certificate.lower).toBeLessThanOrEqual(optimum + 1e-7)
  expect(outcome.certificate.upper).toBeGreaterThanOrEqual(optimum - 1e-7)
})

test.each(['sum(1/x)', '-sum(log(x))', '-sum(sqrt(x))'])('%s falls for ever, and is not run', async (minimize) => {
  await expect(run({ problem: { variables: { x: 2 }, minimize, subjectTo: ['x >= 1'] } })).rejects.toThrow(/no minimum/)
})
