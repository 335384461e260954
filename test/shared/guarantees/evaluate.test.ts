import katex from 'katex'
import { describe, expect, test } from 'vitest'
import { BOUND_NAMES, type Bound, type BoundName } from '@shared/experiment/bounds'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { constantSteps, sumSteps } from '@shared/guarantees/steps'
import { THEOREMS } from '@shared/guarantees/table'
import type { Values } from '@shared/guarantees/theorem'

const errors = { deltaF: 0.01, deltaC: 0.001 }
const unbounded = { Kbar: 1, Lbar: 1, K1: 5, L1: 1, deltaF: 0.001, deltaC: 0.0001 }
const game = { M1: 1, M2: 2, L1: 3, L2: 1, deltaF1: 0.01, deltaF2: 0.02, deltaC: 0.001, deltaD: 0.002 }
const sharpGame = { R1: 1, D1: 2, G1: 3, R2: 2, D2: 4, G2: 1 }
const failed = (bound: Bound) => bound.hypotheses.filter((hypothesis) => !hypothesis.holds)

describe('the five terms, by hand, at α = 0.05 and T = 200 (A = 10, S = 0.5)', () => {
  const cases: [BoundName, Values, number[]][] = [
    ['theorem1', { M: 1, L: 2, ...errors }, [0.45, 0.1, 0.14, 0.06, 0]],
    ['theorem2', { M: 1, L: 2, ...errors, Delta: 0.5, r: 0.5 }, [0.45, 0.225, 0.16, 0.07, 0.5]],
    ['theorem3', unbounded, [1.8, 0.05, 0.04, 0.019, 0]],
    ['theorem4', { ...unbounded, Delta: 0.3 }, [1.8, 0.45, 0.022, 0.013, 0.3]],
    ['theorem5', game, [1.25, 0.45, 0.163, 0.07, 0]],
    ['theorem6', { ...game, Delta2: 1 }, [1.25, 0.1, 0.363, 0.16, 1]],
    ['proposition1', { ...game, phi: 7, b1: 2, b2: 3 }, [0.7, 0.3, 0.003, 0, 0]],
    ['proposition1', { M1: 1, M2: 2, L1: 3, L2: 1, ...sharpGame }, [1.25, 0.225, 0, 0, 0]],
    ['sharp', { R: 1, D: 2, G: 1.9, deltaF: 0.1, deltaC: 0.2, Delta: 0.3 }, [0.05, 0.1, 8.4, 0.22, 0.3]],
    ['sharp', { ...sharpGame, deltaD: 0.2, Delta1: 0.1, Delta2: 0.2 }, [0.25, 0.25, 16.4, 0, 0.3]],
    ['sharpBest', { R: 1, G: 1.9, deltaF: 0.1, deltaC: 0.2, Delta: 0.3 }, [0.05, 0.1, 4.4, 0.1, 0.3]],
  ]
  test.each(cases)('%s', (name, values, terms) => {
    const bound = evaluateBound(name, values, constantSteps(0.05, 200))
    expect(failed(bound)).toEqual([])
    expect(Object.values(bound.terms!)).toEqual(terms.map((term) => expect.closeTo(term, 12)))
    expect(bound.value).toBeCloseTo(
      terms.reduce((sum, term) => sum + term),
      12,
    )
  })

  test('the radius and the saddle bound', () => {
    expect(evaluateBound('theorem3', unbounded, constantSteps(0.05, 200)).radius).toBe(7)
    expect(evaluateBound('theorem5', game, constantSteps(0.05, 200)).saddle).toBeCloseTo(2 * 1.93 + 0.003, 12)
  })
})

describe('hypotheses', () => {
  const ball = { M: 1, L: 2 }
  const cases: [BoundName, Values, number, string][] = [
    ['theorem1', ball, 1.5, 'α ≤ 1'],
    ['theorem1', { ...ball, Delta: 1e-6 }, 0.1, 'Δ = 0'],
    ['theorem1', { ...ball, deltaF: 1.1 }, 0.1, 'δ_f ≤ 1'],
    ['theorem1', { ...ball, startNorm: 2.1 }, 0.1, '‖x_0‖ ≤ M + 1'],
    ['theorem1', { ...ball, startNorm: NaN }, 0.1, '‖x_0‖ ≤ M + 1'],
    ['theorem2', { ...ball, deltaC: 0.2, r: 0.1 }, 0.1, 'δ_C ≤ r'],
    ['theorem3', unbounded, 0.26, 'α ≤ (1 + L1)⁻²'],
    ['theorem3', unbounded, 0.018, 'δ_f (K̄ + 3K1 + L1 + 2) ≤ α'],
    ['theorem3', { ...unbounded, K1: 4.9 }, 0.1, 'K1 ≥ K̄ + 4'],
    ['theorem3', { ...unbounded, Lbar: 0.5, L1: 0.5 }, 0.1, 'L1 ≥ L̄'],
    ['theorem3', { ...unbounded, startDistance: 0.01 }, 0.1, 'd(x_0, C) ≤ δ_C'],
    ['theorem4', { ...unbounded, Delta: 0.6, r0: 0.5 }, 0.05, 'Δ ≤ r0'],
    ['theorem4', { ...unbounded, r0: 2 }, 0.05, 'r0 ≤ 1'],
    ['theorem5', { ...game, Delta2: 0.1 }, 0.1, 'Δ2 = 0'],
    ['theorem6', { ...game, startDistance2: 0.1 }, 0.1, 'd(y_0, D) ≤ δ_D'],
    ['theorem6', { ...game, r2: 0.001 }, 0.1, 'δ_D ≤ r2'],
    ['sharp', { R: 1, D: 1, G: 1 }, 0, 'Σ α_t > 0'],
    ['sharp', { R: 1, D: 1, G: 1 }, NaN, 'the bound is finite'],
  ]
  test.each(cases)('%s with %j and α = %d fails only %s', (name, values, alpha, statement) => {
    const bound = evaluateBound(name, values, constantSteps(alpha, 100))
    expect(bound.applies).toBe(false)
    expect(failed(bound)).toMatchObject([{ statement, remedy: expect.stringMatching(/\w/) }])
  })

  test('rounding fails none, and a narrow failure shows enough digits', () => {
    const values = { ...game, deltaC: 0, startDistance1: 2e-16 }
    expect(evaluateBound('theorem5', values, constantSteps(1 + 2e-16, 10)).applies).toBe(true)
    expect(failed(evaluateBound('theorem5', values, constantSteps(1.000001, 10)))[0].detail).toBe('α = 1.000001')
  })

  test('a missing constant leaves no value and asks for an assertion', () => {
    const bound = evaluateBound('theorem1', { M: 1, L: Infinity }, constantSteps(0.1, 10))
    expect(bound).toMatchObject({ applies: false, value: null, terms: null })
    expect(failed(bound)).toMatchObject([{ statement: 'L is known', remedy: expect.stringContaining('"constants"') }])
  })

  test('a start that was not given is not reported as tested', () => {
    const { hypotheses } = evaluateBound('theorem3', unbounded, constantSteps(0.1, 10))
    expect(hypotheses.filter(({ statement }) => statement.includes('x_0'))).toEqual([])
  })

  test('an empty interval is reported with both limits', () => {
    const bound = evaluateBound('theorem3', { ...unbounded, deltaF: 0.1 }, constantSteps(0.1, 10))
    expect(failed(bound)[0].remedy).toMatch(/α ≥ 1\.9 .* α ≤ 0\.25.*sharpBest/)
  })

  test('varying steps, a single step and failed extra hypotheses', () => {
    const falling = sumSteps((t) => 0.2 / (1 + t / 10), 10)
    expect(evaluateBound('theorem1', ball, falling).applies).toBe(true)
    expect(failed(evaluateBound('sharpBest', { R: 1, G: 1 }, falling))[0].statement).toBe('the step is constant')
    expect(failed(evaluateBound('theorem3', unbounded, constantSteps(0.1, 1)))[0].statement).toBe('T ≥ 2')
    const extra = [{ statement: '‖l_t‖ ≤ L', holds: false, detail: '' }]
    expect(evaluateBound('theorem1', ball, falling, { extra }).applies).toBe(false)
  })
})

describe('the printed statements', () => {
  test.each(['theorem3', 'theorem4'] as const)('%s lets x⁴ leave its radius, and the repair does not', (name) => {
    const values = { Kbar: Math.SQRT2, Lbar: 634.84, K1: 1000, L1: 4 * 3002 ** 3 }
    const steps = constantSteps(2e-6, 2)
    const printed = evaluateBound(name, values, steps, { asPrinted: true })
    expect(printed.applies).toBe(true)
    expect(Math.abs(1000 - 2e-6 * 4 * 1000 ** 3)).toBeGreaterThan(printed.radius!)
    expect(evaluateBound(name, values, steps).applies).toBe(false)
  })

  test('Theorem 6 promises 0.545 where the mean is 50', () => {
    const values = { M1: 1, M2: 1, L1: 100, L2: 0 }
    const steps = constantSteps(0.01, 1e4)
    expect(evaluateBound('theorem6', values, steps, { asPrinted: true }).value).toBeCloseTo(0.545, 12)
    expect(evaluateBound('theorem6', values, steps).value).toBeCloseTo(50.045, 10)
  })
})

test('a long sum of steps loses no digits', () => {
  expect(sumSteps(() => 0.1, 1e6)).toMatchObject({ sum: 1e5, least: 0.1, greatest: 0.1 })
})

test.each(BOUND_NAMES)('%s typesets', (name) => {
  const { printed, inGame } = THEOREMS[name]
  for (const form of [THEOREMS[name], printed, inGame].filter((each) => each !== undefined)) {
    for (const latex of [...form.latex.hypotheses, ...form.latex.conclusions, ...form.keys.map((key) => key.latex)]) {
      expect(() => katex.renderToString(latex, { strict: true })).not.toThrow()
    }
  }
})
