import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BOUND_NAMES, type BoundName } from '@shared/experiment/bounds'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { planBound } from '@shared/guarantees/planner'
import { constantSteps } from '@shared/guarantees/steps'
import { THEOREMS } from '@shared/guarantees/table'
import { talkStep } from '@shared/guarantees/talk-step'
import type { Theorem, Values } from '@shared/guarantees/theorem'

const forms = BOUND_NAMES.filter((name) => THEOREMS[name].coefficients).flatMap((name): [BoundName, Theorem][] => {
  const { inGame } = THEOREMS[name]
  if (name === 'proposition1') return [[name, inGame!]]
  return inGame
    ? [
        [name, THEOREMS[name]],
        [name, inGame],
      ]
    : [[name, THEOREMS[name]]]
})

const logUniform = (least: number, most: number) =>
  fc.integer({ min: least * 100, max: most * 100 }).map((exponent) => 10 ** (exponent / 100))

/** Values that meet every hypothesis which does not involve the step. */
function valuesFor(theorem: Theorem): fc.Arbitrary<Values> {
  const keys = theorem.keys.filter((key) => !key.mustBeZero && (key.error || key.default === undefined))
  const error = fc.oneof({ weight: 4, arbitrary: logUniform(-9, -4) }, { weight: 1, arbitrary: fc.constant(0) })
  const record = fc.record(Object.fromEntries(keys.map((key) => [key.name, key.error ? error : logUniform(0, 0.6)])))
  return record.map((raw) => ('Kbar' in raw ? { ...raw, K1: raw.K1 + raw.Kbar + 4, L1: raw.L1 + raw.Lbar } : raw))
}

/** The least bound that applies on a grid of steps. */
function bruteForce(name: BoundName, values: Values, iterations: number): number {
  const grid = Array.from({ length: 200 }, (_, index) => 10 ** (1 - index / 20))
  const bounds = grid.map((alpha) => evaluateBound(name, values, constantSteps(alpha, iterations)))
  return Math.min(...bounds.filter((bound) => bound.applies).map((bound) => bound.value!))
}

const settings = { seed: 4, numRuns: 12 }

describe.each(forms)('%s', (name, theorem) => {
  test('no step on a grid beats the best step or the floor', () => {
    const property = fc.property(valuesFor(theorem), fc.integer({ min: 2, max: 1e9 }), (values, iterations) => {
      const plan = planBound(name, values, { iterations })
      const bound = evaluateBound(name, values, constantSteps(plan.alpha!, iterations))
      expect(bound).toMatchObject({ applies: true, value: plan.value })
      expect(plan.value).toBeLessThanOrEqual(bruteForce(name, values, iterations) * (1 + 1e-12))
      expect(plan.floor).toBeLessThan(plan.value!)
    })
    fc.assert(property, settings)
  })

  test('a plan reaches its accuracy, and no shorter one does', () => {
    const property = fc.property(valuesFor(theorem), logUniform(-2, 0), (values, room) => {
      const accuracy = planBound(name, values).floor! + room
      const { alpha, iterations } = planBound(name, values, { accuracy })
      const bound = evaluateBound(name, values, constantSteps(alpha!, iterations!))
      expect(bound.applies).toBe(true)
      expect(bound.value).toBeLessThanOrEqual(accuracy)
      const shorter = planBound(name, values, { iterations: iterations! - 1 })
      expect(shorter.value ?? Infinity).toBeGreaterThan(accuracy * (1 - 1e-12))
    })
    fc.assert(property, settings)
  })

  test('each tolerance is the edge between reachable and not', () => {
    const property = fc.property(valuesFor(theorem), logUniform(-2, 2), (values, room) => {
      const accuracy = planBound(name, values).floor! + room
      for (const [error, limit] of Object.entries(planBound(name, values, { accuracy }).tolerances!)) {
        const keys = theorem.keys.filter((key) => key.error === error)
        const floorAt = (size: number) =>
          planBound(name, { ...values, ...Object.fromEntries(keys.map((key) => [key.name, size])) }).floor ?? Infinity
        expect(floorAt(limit!)).toBeLessThan(accuracy)
        expect(floorAt(limit! * 1.001 || 1e-9)).toBeGreaterThan(accuracy)
      }
    })
    fc.assert(property, { ...settings, numRuns: 5 })
  })
})

describe('by hand', () => {
  // a = 4.5, b = 2, c = 0.0007, d = 0.06
  const ball = { M: 1, L: 2, deltaF: 0.01, deltaC: 1e-4 }

  test('the floor and its step', () => {
    const { floor, alpha } = planBound('theorem1', ball)
    expect(floor).toBeCloseTo(0.06 + 2 * Math.sqrt(2 * 0.0007), 14)
    expect(alpha).toBeCloseTo(Math.sqrt(0.0007 / 2), 14)
  })

  test('the classical (GR/ε)² iterations', () => {
    expect(planBound('sharpBest', { R: 2, G: 4 }, { accuracy: 0.125 })).toMatchObject({ floor: 0, iterations: 4096 })
  })

  test('below the floor it names the error and its limit', () => {
    const plan = planBound('theorem1', ball, { accuracy: 0.07 })
    expect(plan).toMatchObject({ reachable: false, iterations: null, tolerances: { subgradient: null } })
    expect(plan.tolerances!.projection).toBeCloseTo(0.005 ** 2 / 14, 14)
    expect(plan.obstacle).toMatch(/projection error \(δ_C\) from 1e-4 to below 1\.785e-6/)
    expect(planBound('theorem1', ball, { accuracy: 0.01 }).obstacle).toMatch(/δ_f below .* and δ_C below/)
  })

  test('an empty interval has no floor', () => {
    const plan = planBound('theorem3', { Kbar: 1, Lbar: 1, K1: 5, L1: 1, deltaF: 0.1 })
    expect(plan).toMatchObject({ floor: null, reachable: false, interval: { upper: 0.25 } })
    expect(plan.obstacle).toMatch(/α ≥ 1\.9 .* α ≤ 0\.25.*below 0\.01315/)
  })

  test('more iterations than a run may have', () => {
    expect(planBound('sharpBest', { R: 1, G: 1 }, { accuracy: 1e-7 }).obstacle).toContain('10¹²')
  })

  test('1 stands in for an R or G of 0', () => {
    expect(planBound('sharp', { R: 0, D: 0, G: 2 }, { iterations: 100 }).alpha).toBeCloseTo(0.05, 14)
    expect(planBound('sharp', { R: 3, D: 3, G: 0 }, { iterations: 100 }).alpha).toBeCloseTo(0.3, 14)
    expect(planBound('sharp', { R: 3, D: 3, G: 0 }, { accuracy: 0.1 })).toMatchObject({ iterations: 1, value: 0.05 })
    expect(planBound('sharp', { R: 0, D: 0, G: 0 }, { accuracy: 0.1 })).toMatchObject({ iterations: 1, value: 0 })
  })

  test("the talk's step", () => {
    expect(talkStep('theorem1', ball, 100)).toBeCloseTo(Math.sqrt(2e-4 * 7) / 2, 14)
    expect(talkStep('theorem1', { M: 1, L: 2 }, 100)).toBeCloseTo(0.15, 14)
    expect(talkStep('theorem1', { M: 1, L: 0.01, deltaC: 0.1 }, 100)).toBe(1)
    const game = { M1: 1, M2: 2, L1: 3, L2: 1, deltaC: 0.001, deltaD: 0.002 }
    expect(talkStep('theorem5', game, 100)).toBeCloseTo(Math.sqrt(0.016) / 3, 14)
    expect(talkStep('theorem6', game, 100)).toBeCloseTo(Math.sqrt(0.032) / 3, 14)
    expect(() => talkStep('theorem3', { K1: 5 }, 100)).toThrow(/needs Kbar, Lbar, L1/)
  })
})
