import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { describe, expect, test } from 'vitest'
import { costAt } from '@shared/problem/problem'
import { Generator, seeds } from '../../support/generate'
import { problemOf } from './support'

const formOf = (Q, x) => Q.reduce((sum, row, i) => sum + x[i] * row.reduce((dot, q, j) => dot + q * x[j], 0), 0)
const gramOf = (rows, round = (value) => value) =>
  new Matrix(rows)
    .transpose()
    .mmul(new Matrix(rows))
    .to2DArray()
    .map((row) => row.map(round))
const withCorner = (corner) => ({
  data: {
    Q: [
      [1, 1],
      [1, corner],
    ],
  },
})
const BOX = ['-1 <= x <= 1']

/** A covariance of rank 2, saved with eight digits. */
function covariance(seed) {
  const make = new Generator(seed)
  const Q = gramOf(
    [0, 1].map(() => make.list(6).map((each) => each / 7)),
    (value) => Number(value.toPrecision(8)),
  )
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(Q))
  return { Q, least: realEigenvalues[0], direction: Float64Array.from(eigenvectorMatrix.getColumn(0)) }
}

test('a singular covariance with eight digits is raised by its least eigenvalue, which the warning names', () => {
  for (const seed of seeds(10)) {
    const { Q, least, direction } = covariance(seed)
    const { warnings, players } = problemOf(6, '3*quadForm(x, Q)', ['norm2(x) <= 2'], { data: { Q } })
    const named = Number(/eigenvalue as low as (\S+),/.exec(warnings[0])[1].replace('−', '-'))
    expect(Math.abs(named / least - 1)).toBeLessThan(0.08)
    const x = direction.map((each) => 2 * each)
    const change = costAt(players[0], x) - 3 * formOf(Q, x)
    expect(change).toBeGreaterThan(-12 * least * 0.99)
    expect(players[0].costError.excess / change).toSatisfy((ratio) => ratio >= 1 && ratio < 1.01)
    expect(players[0].costError.shortfall).toBe(0)
  }
})

test.each([
  ['sqrt(4*quadForm(x, Q))', (q) => Math.sqrt(Math.max(4 * q, 0))],
  ['sqrt(quadForm(x, Q))^2', (q) => q],
  ['quadForm(x, Q) + sumSquares(x) + quadForm(2*x, Q)', (q) => 5 * q + 2],
  ['exp(quadForm(x, Q) + 5)', (q) => Math.exp(q + 5)],
  ['max(100*quadForm(x, Q), -1)', (q) => 100 * q],
  ['-quadForm(x, -Q)', (q) => q],
])('the change is carried through %s', (minimize, outer) => {
  const [player] = problemOf(2, minimize, BOX, withCorner(1 - 1e-7)).players
  const change = costAt(player, Float64Array.of(1, -1)) - outer(-1e-7)
  expect(change).toBeGreaterThan(0)
  expect(player.costError.excess).toSatisfy((excess) => excess >= change && excess < 100 * change)
})

describe('a pivot that the factorisation takes for 0', () => {
  const WIDE = ['-1e6 <= x <= 1e6']
  test.each([1 - 2e-13, 1 - 2 ** -52, 1 + 5e-14])('%d in the corner is allowed for', (corner) => {
    const { warnings, players } = problemOf(2, 'quadForm(x, Q)', WIDE, withCorner(corner))
    const change = (1 - corner) * 1e12
    const { excess, shortfall } = players[0].costError
    expect(warnings).toEqual([expect.stringContaining('eigenvalue')])
    expect(change > 0 ? excess : shortfall).toSatisfy((size) => size >= Math.abs(change) && size < 4 * Math.abs(change))
  })

  test('on an unbounded set it is refused if it is clearly negative, and else the user is told', () => {
    for (const corner of [1 - 2e-13, 1 - 1e-8])
      expect(() => problemOf(2, 'quadForm(x, Q)', [], withCorner(corner))).toThrow(/not positive semidefinite.*limit x/)
    expect(problemOf(2, 'quadForm(x, Q)', [], withCorner(1 - 2 ** -52)).warnings.at(-1)).toMatch(/do not allow/)
  })

  test('only the argument must be bounded', () => {
    expect(
      problemOf(3, 'quadForm(x[2:3], Q) + |x[1]|', ['|x[2:3]| <= 1'], withCorner(1 - 1e-8)).players[0].costError.excess,
    ).toBeCloseTo(1e-8, 9)
  })
})

test('an exactly singular matrix, or one clear of singular, is used as it is on any set', () => {
  for (const seed of seeds(20)) {
    const make = new Generator(seed)
    const rows = Array.from({ length: make.pick([1, 3, 12]) }, () =>
      make.list(6).map((each, j) => Math.round(20 * each) * 2 ** (-9 * j)),
    )
    for (const subjectTo of [[], ['-1e9 <= x <= 1e9']])
      expect(problemOf(6, 'quadForm(x, Q)', subjectTo, { data: { Q: gramOf(rows) } })).toMatchObject({
        warnings: [],
        players: [{ costError: { excess: 0, shortfall: 0 } }],
      })
  }
})

test('an eigenvalue past a ten-millionth of the norm is refused', () => {
  expect(problemOf(2, 'quadForm(x, Q)', BOX, withCorner(1 - 3.9e-7)).warnings).toHaveLength(1)
  expect(() => problemOf(2, 'quadForm(x, Q)', BOX, withCorner(1 - 4.1e-7))).toThrow(/semidefinite/)
})

test("in a game the change is the player's whose term it is", () => {
  const game = { variables: { x: 1, y: 2 }, maximizeOver: ['y'], ...withCorner(1 - 1e-8) }
  const { players } = problemOf(1, 'x*sum(y) - quadForm(y, Q)', ['|x| <= 100', '|y| <= 2'], game)
  expect(players.map(({ costError }) => costError.excess)).toEqual([0, expect.closeTo(4e-8, 8)])
  expect(() => problemOf(1, 'x*sum(y)', ['|x| <= 1', '|y| <= 2', 'quadForm(y, Q) <= 1'], game)).toThrow(
    /constraint of a game/,
  )
})

describe('in a constraint', () => {
  const subjectTo = ['quadForm(x, Q) <= 1e-4', '-1 <= x[2] <= 1', '-2 <= x[1] <= 2']

  test('the excess covers how much lower the optimum is over the true set', () => {
    const [player] = problemOf(2, '-x[1]', subjectTo, withCorner(1 - 1e-7)).players
    // With x₂ = −1, the form is (x₁ − 1)² − 10⁻⁷; raising the matrix by 5·10⁻⁸ makes it about (x₁ − 1)².
    const gain = Math.sqrt(1e-4 + 1e-7) - Math.sqrt(1e-4)
    expect(player.costError.excess).toSatisfy((excess) => excess >= gain && excess < 0.01)
  })

  test('it is refused without slack, or without limits', () => {
    for (const others of [['quadForm(x, Q) <= 0', ...BOX], [subjectTo[0]]])
      expect(() => problemOf(2, '-x[1]', others, withCorner(1 - 1e-7))).toThrow(/no proved bound/)
  })
})
