import { range } from 'd3-array'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BOUND_NAMES, type BoundName } from '@shared/experiment/bounds'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { planBound } from '@shared/guarantees/planner'
import { constantSteps } from '@shared/guarantees/steps'
import { THEOREMS } from '@shared/guarantees/table'
import { totalOf } from '@shared/guarantees/terms'
import { knownValues, type Values } from '@shared/guarantees/theorem'

const logUniform = (least: number, most: number) =>
  fc.integer({ min: least * 100, max: most * 100 }).map((exponent) => 10 ** (exponent / 100))
const orZero = (sizes: fc.Arbitrary<number>) =>
  fc.oneof({ weight: 3, arbitrary: sizes }, { weight: 1, arbitrary: fc.constant(0) })

const problems = fc
  .record({
    R: logUniform(-3, 2),
    D: logUniform(-1, 2),
    G: logUniform(-2, 2),
    beta: logUniform(-3, 3),
    conditioning: logUniform(-4, 0),
    eta: orZero(logUniform(-9, -3)),
    deltaF: orZero(logUniform(-7, 0)),
    deltaC: orZero(logUniform(-9, -2)),
  })
  .map(({ conditioning, ...values }): Values => ({ ...values, mu: conditioning * values.beta }))

/** The least bound on a grid of allowed steps. */
function bruteForce(name: BoundName, values: Values, iterations: number): number {
  const known = knownValues(THEOREMS[name], values)
  const longest = name === 'unbiased' ? 1e6 : 1 / values.beta!
  const steps = range(800).map((k) => constantSteps(longest * 10 ** (-k / 40), iterations))
  return Math.min(...steps.map((each) => totalOf(THEOREMS[name].terms!(known, each))))
}

const LENGTHS = [...range(1, 20), ...range(13, 120).map((k) => Math.round(10 ** (k / 10)))]
const SLACK = 1 + 1e-9
const settings = { seed: 7, numRuns: 30 }

describe.each(BOUND_NAMES.filter((name) => THEOREMS[name].terms))('%s', (name) => {
  test('no step on a grid beats the best step', () => {
    const property = fc.property(problems, fc.constantFrom(...LENGTHS), (values, iterations) => {
      const { alpha, value } = planBound(name, values, { iterations })
      expect(evaluateBound(name, values, constantSteps(alpha!, iterations))).toMatchObject({ applies: true, value })
      expect(value).toBeLessThanOrEqual(bruteForce(name, values, iterations) * SLACK)
    })
    fc.assert(property, { ...settings, numRuns: 300 })
  })

  test('no step and length on a grid beat the floor', () => {
    const property = fc.property(problems, (values) => {
      const least = Math.min(...LENGTHS.map((iterations) => bruteForce(name, values, iterations)))
      expect(planBound(name, values).floor).toBeLessThanOrEqual(least * SLACK)
    })
    fc.assert(property, { ...settings, numRuns: 15 })
  })

  test('an accuracy just above the floor is reached, and by no shorter run', () => {
    const property = fc.property(problems, logUniform(-3, 2), (values, room) => {
      const accuracy = planBound(name, values).floor! * (1 + room) || 1e-4
      const { alpha, iterations } = planBound(name, values, { accuracy })
      const bound = evaluateBound(name, values, constantSteps(alpha!, iterations!))
      expect(bound.applies).toBe(true)
      expect(bound.value).toBeLessThanOrEqual(accuracy)
      for (const shorter of [1, Math.floor(iterations! / 2), iterations! - 1])
        if (shorter >= 1 && shorter < iterations!)
          expect(bruteForce(name, values, shorter) * SLACK).toBeGreaterThan(accuracy)
    })
    fc.assert(property, settings)
  })

  test('each tolerance is the edge between reachable and not', () => {
    const property = fc.property(problems, (values) => {
      const accuracy = 2 * planBound(name, values).floor! || 1e-4
      const { subgradient, projection } = planBound(name, values, { accuracy }).tolerances!
      for (const [key, limit] of Object.entries({ deltaF: subgradient!, deltaC: projection! })) {
        expect(planBound(name, { ...values, [key]: limit }).floor).toBeLessThan(accuracy)
        expect(planBound(name, { ...values, [key]: limit * 1.001 }).floor).toBeGreaterThan(accuracy)
      }
    })
    fc.assert(property, { ...settings, numRuns: 5 })
  })
})

describe('by hand', () => {
  const exact = { R: 1, G: 1, beta: 4 }

  test('without errors the floor is 0, and βR²/2ε iterations at 1/β reach ε', () => {
    expect(planBound('smooth', exact)).toMatchObject({ floor: 0, alpha: 0.25, iterations: null })
    expect(planBound('accelerated', exact)).toMatchObject({ floor: 0, alpha: 0.25, iterations: null })
    expect(planBound('smooth', exact, { accuracy: 2 ** -10 })).toMatchObject({ alpha: 0.25, iterations: 2048 })
  })

  test('a gradient error makes a step below 1/β better', () => {
    // R²/(2αT) + δ_f R + α δ_f (δ_f/2 + G)
    const values = { ...exact, deltaF: 2 }
    expect(planBound('smooth', values, { iterations: 1250 }).alpha).toBeCloseTo(0.01, 7)
    expect(planBound('smooth', values)).toMatchObject({ floor: expect.closeTo(2, 11), alpha: 0 })
  })

  test('the accelerated floor is about 2rR/α, at τ² = R/r', () => {
    const { floor, iterations, value } = planBound('accelerated', { ...exact, G: 0, deltaC: 1e-6 / 3 })
    expect(floor! / 8e-6).toBeCloseTo(1, 3)
    expect(value).toBe(floor)
    expect(iterations).toBeCloseTo(2000, -1.2)
  })

  test('a start nearer than the errors leave it is best after one step', () => {
    expect(planBound('contraction', { R: 1e-3, G: 1, beta: 1, mu: 0.01, deltaC: 0.01 }).iterations).toBe(1)
  })

  test('the unbiased floor is Gδ_C + Δ, and σ shrinks with its δ', () => {
    const values = { R: 1, D: 2, G: 3, deltaC: 0.01, sigmaC: 0.001, Delta: 0.1 }
    expect(planBound('unbiased', values)).toMatchObject({ floor: expect.closeTo(0.13, 12), risk: 1e-6 })
    expect(planBound('unbiased', values, { accuracy: 0.115 }).tolerances!.projection).toBeCloseTo(0.005, 12)
  })

  test('with β = 0 the step is 1, or as long as one iteration needs', () => {
    expect(planBound('smooth', { ...exact, beta: 0 }, { iterations: 10 })).toMatchObject({ alpha: 1, value: 0.05 })
    expect(planBound('smooth', { ...exact, beta: 0 }, { accuracy: 1e-3 })).toMatchObject({ alpha: 512, iterations: 1 })
  })

  test('from the anchor itself one short step will do', () => {
    expect(planBound('smooth', { ...exact, R: 0, deltaF: 2 }, { accuracy: 0.3 })).toMatchObject({
      alpha: 0.0625,
      iterations: 1,
    })
  })

  test('obstacles', () => {
    for (const name of ['anchored', 'smooth', 'accelerated'] as const)
      expect(planBound(name, { ...exact, eta: 0.1 }, { accuracy: 0.01 }).obstacle).toMatch(/anchor is in the way/)
    const plan = planBound('extragradient', { ...exact, D: 2, deltaC: 0.01 }, { accuracy: 0.01 })
    expect(plan).toMatchObject({ reachable: false, tolerances: { subgradient: null, inexactness: null } })
    expect(plan.obstacle).toMatch(/projection error \(δ_C\) from 0.01 to below 5.88\d?e-4/)
    expect(planBound('contraction', { ...exact, mu: 0 }).obstacle).toMatch(/"μ > 0" fails/)
  })
})
