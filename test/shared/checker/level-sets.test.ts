import { describe, expect, test } from 'vitest'
import { limitsByGrowth } from '@shared/checker/growth'
import { limitsOfLevelSet } from '@shared/checker/level-set'
import { Values } from '@shared/checker/values'
import { compileProblem } from '@shared/formula/compile'
import { Evaluator } from '@shared/formula/evaluator'
import { fitByNewton } from '@shared/newton/fit'
import { lossSumOf } from '@shared/newton/loss-sum'
import { exactly } from '@shared/numeric/enclosed'
import { uniformIntervals } from '@shared/numeric/intervals'
import { Random } from '@shared/numeric/random'
import { inputOf } from '../../support/experiments'

const random = new Random(5)
const A = Array.from({ length: 15 }, () => [100 * random.normal(), random.normal()])
const b = A.map(() => 3 + random.normal())
const data = { A, b, y: b.map((value) => Math.sign(value - 3)) }
const open = { ...uniformIntervals(3, -Infinity, Infinity), cutoff: Infinity }

function fitOf(minimize: string) {
  const [{ cost }] = compileProblem(inputOf({ problem: { variables: { x: 2, c: 1 }, data, minimize } })).players
  const evaluator = new Evaluator(cost)
  return { cost, ...fitByNewton(lossSumOf(cost, open)), valueAt: (z) => evaluator.evaluate(z, new Float64Array(3)) }
}

/** Walks out from the minimiser along many rays, for as long as the cost stays at most the cutoff. */
function expectToHoldLevelSet({ point, valueAt }, { lower, upper, cutoff }) {
  for (let ray = 0; ray < 60; ray++) {
    const direction = [0.01, 1, 1].map((unit) => unit * random.normal() * Number(random.uniform() < 0.7))
    let last = point
    for (let length = 1e-6; length < 1e9; length *= 1.1) {
      const z = point.map((entry, j) => entry + length * direction[j])
      if (valueAt(z) > cutoff) break
      last = z
    }
    expect(last.every((entry, j) => lower[j] <= entry && entry <= upper[j])).toBe(true)
  }
}

const areFinite = ({ lower, upper }) => [...lower, ...upper].every(Number.isFinite)

describe('limits from single terms', () => {
  test.each([
    'sumSquares(A*x + c - b) + 2*norm1(3*x - 1) - 7',
    'mean(pos(1 - y .* (A*x + c))) + 0.1*sumSquares(x)',
    'mean(logistic(-y .* (A*x + c))) + 5*sum(huber(x, 1))',
  ])('hold the level set of %s', (formula) => {
    const fit = fitOf(formula)
    for (const above of [1e-3, 1e3]) {
      const limits = limitsOfLevelSet(fit.cost, open, fit.valueAt(fit.point) + above)
      expect(areFinite(limits)).toBe(true)
      expectToHoldLevelSet(fit, limits)
    }
  })

  test('say nothing where a linear term may pay for the others', () => {
    expect(limitsOfLevelSet(fitOf('sumSquares(A*x + c - b) + norm1(x) - c').cost, open, 50)).toBe(open)
  })
})

describe.each([
  'sumSquares(A*x + c - b)',
  'norm1(A*x + c - b)',
  'sum(exp(A*x + c)) - dot(b, A*x + c)',
  'mean(logistic(-y .* (A*x + c)))',
])('limits from the growth of %s', (formula) => {
  test('hold its level sets', () => {
    const fit = fitOf(formula)
    for (const above of [1e-6, 1, 1e4]) {
      const cutoff = fit.valueAt(fit.point) + above
      const limits = limitsByGrowth(fit.cost, fit.touches, new Values(exactly(fit.point)), open, cutoff)
      expect(areFinite(limits)).toBe(true)
      expectToHoldLevelSet(fit, limits)
    }
  })

  test('hold them whatever the center and the touches', () => {
    const fit = fitOf(formula)
    for (const size of [1e-6, 1e-4, 1e-2, 1]) {
      const moved = (v) => v.map((entry) => entry + size * random.normal())
      const touches = new Map(
        Array.from(fit.touches, ([node, { args, slopes }]) => [
          node,
          args ? { args: args.map(moved) } : { slopes: moved(slopes) },
        ]),
      )
      const center = new Values(exactly(fit.point.map((entry) => entry + 10 * random.normal())))
      expectToHoldLevelSet(fit, limitsByGrowth(fit.cost, touches, center, open, fit.valueAt(fit.point) + 0.1))
    }
  })
})

test('growth gives no limits where the minimisers form a line', () => {
  const { cost, touches, point, valueAt } = fitOf('sumSquares(A*x - b + c*A[:, 2])')
  expect(limitsByGrowth(cost, touches, new Values(exactly(point)), open, valueAt(point) + 1)).toBe(open)
})
