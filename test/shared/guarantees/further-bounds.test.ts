import { describe, expect, test } from 'vitest'
import type { BoundName } from '@shared/experiment/bounds'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { constantSteps, sumSteps } from '@shared/guarantees/steps'
import type { Values } from '@shared/guarantees/theorem'
import { acceleratedSlopeRadius } from '@shared/guarantees/theorems/accelerated'
import { anchoredSlopeRadius } from '@shared/guarantees/theorems/anchored'
import { contractionSlopeRadius } from '@shared/guarantees/theorems/contraction'
import { encloseTau } from '@shared/guarantees/theorems/momentum'
import { smoothSlopeRadius } from '@shared/guarantees/theorems/smooth'
import { describeProbability, limitedFormula } from '@shared/guarantees/words'

// At α = 0.5, e = 0.1 + 0.3 is shared as 1 to 3.
const errors = { deltaF: 0.2, deltaC: 0.3 }
const smooth = { R: 2, G: 3, beta: 2, ...errors }
const bounded = { R: 1, D: 2, G: 3 }
const PHI = (1 + Math.sqrt(5)) / 2

const START = 4 / PHI ** 2 + 0.1
const MOMENTUM_COST = (PHI ** 2 + Math.sqrt(4 + 0.1 * PHI ** 2 + PHI ** 3)) ** 2 / PHI ** 2 - START

describe('the five terms, by hand, at α = 0.5 and T = 2', () => {
  const shared = (start: number, total: number) => [start, 0, 0.75 * (total - start), 0.25 * (total - start), 0]
  const cases: [BoundName, Values, number[]][] = [
    ['anchored', { R: 2, G: 2.8, eta: 0.1, Delta: 0.7, ...errors }, [2.1, 2.25, 1.29, 0.4, 0.7]],
    ['smooth', { ...smooth, eta: 0.1 }, shared(2.1, 2.1 + 0.4 * 7.4)],
    ['smooth', { ...smooth, mu: 1 }, shared(2 / 3, 2 / 3 + 0.4 * 7.4)],
    ['smooth', { ...smooth, mu: 2 }, shared(0, 0.4 * 7.4)],
    ['contraction', { ...smooth, mu: 1 }, shared(0.5, 0.5 * 1.4 ** 2 + 1.2)],
    ['contraction', { ...smooth, mu: 2 }, shared(0, 1.2)],
    // q = 0.5 and r = 0.4, so V_2 = 1 + 1.5 r².
    ['descent', { ...smooth, mu: 1 }, [1, 0, 0.18 + 0.9, 0.06, 0]],
    // r = 0.1 + 0.9, and τ_2 is the golden ratio.
    ['accelerated', { ...smooth, eta: 0.1 }, [START, 0, 0.9 * MOMENTUM_COST + 0.9, 0.1 * MOMENTUM_COST, 0]],
    ['extragradient', { ...smooth, D: 4 }, shared(2, 2 + 1.6 * 4.4 + 1.2)],
    [
      'unbiased',
      { ...bounded, ...errors, sigmaC: 0.1, Delta: 0.7, risk: Math.exp(-4) },
      [0.5, 2.56, 0.09 + 0.92, 0.92, 0.7],
    ],
  ]
  test.each(cases)('%s with %j', (name, values, terms) => {
    const bound = evaluateBound(name, values, constantSteps(0.5, 2))
    expect(bound.applies).toBe(true)
    expect(Object.values(bound.terms!)).toEqual(terms.map((term) => expect.closeTo(term, 12)))
  })

  test('the distance, and the balls on which G must hold', () => {
    const steps = constantSteps(0.5, 2)
    const known = { ...smooth, mu: 1, eta: 2 }
    expect(evaluateBound('contraction', known, steps).distance).toBeCloseTo(0.5 + 0.6, 14)
    expect(contractionSlopeRadius(known, steps)).toBeCloseTo(1.1 + 2, 14)
    expect(anchoredSlopeRadius(known)).toBe(2.3)
    expect(smoothSlopeRadius(known, steps)).toBeCloseTo(Math.sqrt(6) + 0.4, 14)
    expect(acceleratedSlopeRadius(known, steps)).toBeCloseTo(
      PHI ** 2 + Math.sqrt(4 + 2 * PHI ** 2 + PHI ** 3) + 0.3,
      13,
    )
  })
})

describe('hypotheses', () => {
  const cases: [BoundName, Values, string][] = [
    ['smooth', { ...smooth, beta: 2.1 }, 'α ≤ 1/β'],
    ['accelerated', { ...smooth, beta: 2.1 }, 'α ≤ 1/β'],
    ['extragradient', { ...smooth, D: 1, beta: 2.1 }, 'α ≤ 1/β'],
    ['contraction', { ...smooth, mu: 1, beta: 2.1 }, 'α ≤ 1/β'],
    ['smooth', { ...smooth, beta: 0, mu: 1 }, 'μ ≤ β'],
    ['contraction', { ...smooth, mu: 3 }, 'μ ≤ β'],
    ['contraction', { ...smooth, mu: 0 }, 'μ > 0'],
    ['unbiased', { ...bounded, risk: 1 }, 'risk < 1'],
    ['unbiased', { ...bounded, risk: 0 }, 'risk > 0'],
  ]
  test.each(cases)('%s with %j fails %s', (name, values, statement) => {
    const bound = evaluateBound(name, values, constantSteps(0.5, 2))
    expect(bound.applies).toBe(false)
    expect(bound.hypotheses.find(({ holds }) => !holds)!.statement).toBe(statement)
  })

  test('only the unbiased bound allows the step to vary', () => {
    const names = ['anchored', 'smooth', 'contraction', 'accelerated', 'extragradient', 'unbiased'] as const
    const steps = sumSteps((t) => 0.1 / (1 + t), 5)
    expect(names.filter((name) => evaluateBound(name, { ...smooth, D: 4, mu: 1 }, steps).applies)).toEqual(['unbiased'])
  })

  test('β = 0 allows any step', () => {
    expect(evaluateBound('smooth', { R: 1, G: 1, beta: 0 }, constantSteps(1e9, 1))).toMatchObject({
      applies: true,
      value: 5e-10,
    })
  })
})

test('a rate that 1 − αμ would lose still counts', () => {
  const { distance } = evaluateBound('contraction', { R: 1, G: 1, beta: 1, mu: 1e-17 }, constantSteps(1, 1e12))
  expect(distance).toBeCloseTo(Math.exp(-1e-5), 15)
})

test('τ is enclosed, and tightly', () => {
  let tau = 1
  for (let t = 1; t <= 2e6; t++) {
    if (t % 9973 === 1 || t === 2 ** 15 + 1) {
      const { lower, upper } = encloseTau(t)
      expect(lower).toBeLessThanOrEqual(tau * (1 + 1e-13))
      expect(upper).toBeGreaterThanOrEqual(tau * (1 - 1e-13))
      expect(upper - lower).toBeLessThan(1e-9 * tau)
    }
    tau = 0.5 + Math.sqrt(0.25 + tau * tau)
  }
})

test('a run that stops early pays for the deviation of the planned one', () => {
  const terms = (facts: Values) =>
    evaluateBound('unbiased', { ...bounded, ...errors, ...facts }, constantSteps(0.5, 2)).terms!
  const [whole, stopped] = [terms({}), terms({ plannedCount: 8, plannedSquares: 4.5 })]
  expect(stopped.projection - 0.09).toBeCloseTo(2 * (whole.projection - 0.09), 12)
  expect(stopped.subgradient).toBeCloseTo(3 * whole.subgradient, 12)
  expect(terms({ plannedCount: 1, plannedSquares: 0 })).toEqual(whole)
})

test('words', () => {
  expect([1e-6, 2.5e-12, 1.2341e-3, 0.05].map(describeProbability)).toEqual(
    ['10⁻⁶', '2.5·10⁻¹²', '1.24·10⁻³', '0.05'].map((risk) => `probability 1 − ${risk}`),
  )
  expect([limitedFormula('mean'), limitedFormula('last', 'maximize')]).toEqual(['mean − f*', 'f* − last'])
})
