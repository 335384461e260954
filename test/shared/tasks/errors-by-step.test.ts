import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compileStepFormula, largestValue } from '@shared/formula/step-formula'
import { planExperiment } from '@shared/tasks/plan'
import { planBounds } from '@shared/tasks/planning/bound-plans'
import { prepareStudy } from '@shared/tasks/prepare'
import { check, host, inputOf, onInterval, run } from '../../support/experiments'

const sumOver = (count, term) => Array.from({ length: count }, (_, t) => term(t)).reduce((a, b) => a + b, 0)
const share = (value, expected) => expect(value / expected).toBeCloseTo(1, 8)

describe('each step is charged its own errors, in a run and before it', () => {
  const errors = { model: 'adversarial', subgradient: '0.3/(t+1)', projection: '0.02*0.9^t' }
  const [deltaF, deltaC] = [(t) => 0.3 / (t + 1), (t) => (t < 0 ? 0 : 0.02 * 0.9 ** t)]
  const T = 30

  test.each([run, check])('sharp, with a varying step', async (task) => {
    const alpha = (t) => 0.2 / Math.sqrt(t + 1)
    const method = { step: '0.2/sqrt(t+1)', iterations: T }
    const { bounds } = await task(onInterval('abs(x)', 0.5, { method, errors }))
    const loss = (t) =>
      (alpha(t) * (1 + deltaF(t))) ** 2 / 2 + deltaC(t) * (2 + deltaC(t) / 2) + alpha(t) * deltaF(t) * 2.02
    share(bounds.sharp.value, (1.5 ** 2 / 2 + sumOver(T, loss)) / sumOver(T, alpha))
    // The talk's theorems keep the largest.
    share(bounds.theorem1.terms.subgradient, 0.3 * 5)
  })

  test.each([run, check])('contraction and descent', async (task) => {
    const method = { kind: 'proximal', step: 0.1, iterations: T }
    const { bounds, constants } = await task(onInterval('x^2', 0.5, { method, errors }))
    const q = 1 - 0.1 * constants.mu.value
    const R = constants.Rz.value + Math.sqrt((2 * constants.eta.value) / constants.mu.value)
    const e = (t) => 0.1 * deltaF(t) + deltaC(t)
    share(bounds.contraction.distance, q ** T * R + sumOver(T, (t) => q ** (T - 1 - t) * e(t)))
    const V = q ** T * R ** 2 + sumOver(T, (t) => q ** (T - 1 - t) * (0.1 * deltaF(t) + deltaC(t - 1)) ** 2)
    // What is left is G δ_C,T−1, for a G below that of the whole set.
    const G = (bounds.descent.value - V / 0.2) / deltaC(T - 1)
    expect(G).toBeGreaterThan(2 * bounds.contraction.distance)
    expect(G).toBeLessThan(1)
  })

  test.each([run, check])('accelerated', async (task) => {
    const method = { kind: 'accelerated', step: 0.1, iterations: T }
    const { bounds, constants } = await task(onInterval('x^2', 0.5, { method, errors }))
    const tau = (t) => (t === 1 ? 1 : (1 + Math.sqrt(1 + 4 * tau(t - 1) ** 2)) / 2)
    const b = (t) => tau(t + 1) * (0.1 * deltaF(t) + 2 * deltaC(t - 1) + deltaC(t - 2))
    const m = sumOver(T, b) + Math.sqrt(0.25 + 0.2 * constants.eta.value * tau(T) ** 2 + sumOver(T, (t) => b(t) ** 2))
    const expected = m ** 2 / (0.2 * tau(T) ** 2) + constants.G.value * deltaC(T - 1)
    expect(bounds.accelerated.value / expected).toBeCloseTo(1, 5)
  })

  test.each([run, check])('sharp in a game, where each player has a formula', async (task) => {
    const problem = {
      variables: { x: 1, y: 1 },
      minimize: 'x*y',
      maximizeOver: ['y'],
      subjectTo: ['-1 <= x <= 1', '-2 <= y <= 2'],
    }
    const game = { problem, method: { step: 0.1, iterations: T }, errors: { projection: ['0.02*0.9^t', 0.001] } }
    const loss = (t) => deltaC(t) * (2 + deltaC(t) / 2) + 0.001 * 4.0005
    share((await task(game)).bounds.sharp.terms.projection, sumOver(T, loss) / (0.1 * T))
  })
})

describe('a relative error', () => {
  const bowl = (errors, method = {}) => onInterval('x^2', 0.5, { errors, method: { iterations: 200, ...method } })

  test('follows the subgradient in a run, and takes G before it', async () => {
    const experiment = bowl({ subgradient: '0.05*g' })
    const [outcome, report] = [await run(experiment), await check(experiment)]
    expect([outcome.errors.subgradient, report.errors.subgradient]).toEqual([0.05, expect.closeTo(0.1, 8)])
    // The unbiased bound may not use what the run measured.
    share(outcome.bounds.unbiased.value, report.bounds.unbiased.value)
  })

  test('that widens its own region is bounded on that region', async () => {
    // g ≤ 2 (1 + δ_C) and δ_C = g/10 give g ≤ 2.5.
    const { errors } = await check(bowl({ projection: '0.1*g' }))
    expect(errors.projection).toBeGreaterThanOrEqual(0.25)
    expect(errors.projection).toBeLessThan(0.26)
    expect(await check(bowl({ projection: 'g' }))).toMatchObject({ estimated: true, guarantee: null })
  })

  test('of a proximal method follows the smooth part, which the kinks may cancel', async () => {
    const problem = { variables: { x: 1 }, minimize: 'x^2/100 - x + abs(x)', subjectTo: ['1 <= x <= 2'] }
    const experiment = { problem, method: { kind: 'proximal', iterations: 5 }, errors: { subgradient: '0.1*g' } }
    for (const task of [run, check]) expect((await task(experiment)).errors.subgradient).toBeCloseTo(0.098, 6)
  })

  test('is proved on an unbounded set where the run stays in a ball', async () => {
    const problem = { variables: { x: 1 }, minimize: '(x - 1)^2' }
    const report = await check({ problem, method: { kind: 'proximal' }, errors: { subgradient: '0.1*g' } })
    expect(report).toMatchObject({ estimated: false, bounds: { descent: { applies: true } } })
    expect(report.errors.subgradient).toBeGreaterThanOrEqual(0.2)
  })
})

describe('a formula that is no size', () => {
  const withError = (projection) => onInterval('abs(x)', 0.5, { method: { step: 0.03 }, errors: { projection } })

  test.each([
    ['0.1 - t/1000', /errors.projection.*at t = 101\. .*not negative/],
    ['0.1/t', /t starts from 0/],
    ['0.5 - g', /at g = 1\b/],
    ['1 - 2', /is [-−]1\. An error must be finite/],
    ['0.1*k', /"k" is not known. An error is a number, or a formula/],
  ])('%s is refused', (formula, reason) => expect(check(withError(formula))).rejects.toThrow(reason))

  test('fails the run at the step that shows it', async () => {
    const outcome = await run(withError('0.001*(g - t/20)'))
    expect(outcome).toMatchObject({ status: 'failed', iterations: 21, message: expect.stringMatching(/not negative/) })
  })
})

test.each([
  ['sharp', 'subgradient', '0.1/(t+1)', 0.01],
  ['contraction', 'proximal', '0.1/(t+1)', 1e-4],
  ['descent', 'proximal', '0.1/(t+1)', 1e-4],
  ['accelerated', 'accelerated', '0.1/(t+1)^3', 1e-4],
])('a plan by %s adds up errors that fade, and `check` confirms it', async (name, kind, size, accuracy) => {
  const problem = { variables: { x: 2 }, minimize: '(x[1] - 0.3)^2 + x[2]^2/10', subjectTo: ['-1 <= x <= 1'] }
  const experiment = { problem, method: { kind }, errors: { subgradient: size, projection: size } }
  const study = await prepareStudy(inputOf(experiment), host, { purpose: 'plan' })
  const { alpha, iterations, value } = planBounds(study, accuracy).plans[name]
  expect(value).toBeLessThanOrEqual(accuracy)
  const { bounds } = await check({ ...experiment, method: { kind, step: alpha, iterations } })
  expect(bounds[name].value).toBeLessThanOrEqual(value)
  // The plan takes G on a wider ball, which only the contraction bound feels here.
  expect(bounds[name].value / value).toBeGreaterThan(name === 'contraction' ? 0.01 : 0.75)
})

test('a plan allows for an error that grows after the experiment’s own last step', async () => {
  const experiment = onInterval('abs(x)', 0.5, {
    method: { iterations: 10 },
    errors: { projection: '0.1*min(1, pos(t - 20))' },
  })
  expect((await check(experiment)).errors.projection).toBeCloseTo(0, 12)
  const { plans } = await planExperiment(inputOf(experiment), host)
  expect(plans.sharp.floor).toBeGreaterThan(0.5)
})

describe('the term in G goes', () => {
  const lasso = (kink, limit, iterate) => ({
    problem: { variables: { x: 1 }, minimize: `(x - 0.7)^2 + 2*abs(x - ${kink})`, subjectTo: [`-1 <= x <= ${limit}`] },
    method: { kind: 'proximal', step: 0.25, iterations: 60 },
    errors: { formats: { iterate } },
  })

  // With δ_C ≤ 2⁻¹¹, the floor r²/(2α²μ) is at most 2⁻²⁰.
  test.each([
    [0.25, 1, true],
    [0.3, 1, false],
    [0.25, 0.9, false],
    [1.3, 1, true],
  ])('for a kink at %d and a limit at %d: %s', async (kink, limit, goes) => {
    // A run that ends on the grid has no error left to charge, wherever the other limits are.
    for (const task of goes ? [run, check] : [check]) {
      const { descent } = (await task(lasso(kink, limit, 'fixed(12,10)'))).bounds
      expect([descent.applies, descent.value <= 1.001 * 2 ** -20]).toEqual([true, goes])
    }
  })

  test('but not at a step that saturates', async () => {
    const problem = { variables: { x: 1 }, minimize: '(x - 0.99)^2 + 30*pos(1.5 - x)', subjectTo: ['-2 <= x <= 2'] }
    const method = { kind: 'proximal', iterations: 5 }
    const { bounds, observed } = await run({ problem, method, errors: { formats: { iterate: 'fixed(8,7)' } } })
    expect(observed.last - 0.51 ** 2).toBeGreaterThan(14)
    expect(bounds.descent.value).toBeGreaterThan(observed.last - 0.51 ** 2)
  })
})

describe('the largest value of a formula', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('t', 'g', '0', '1', '2', '0.5', '-1', '3'),
      fc
        .tuple(tie('formula'), fc.constantFrom(...'+-*/^'), tie('formula'))
        .map(([a, sign, b]) => `(${a})${sign}(${b})`),
      fc.tuple(fc.constantFrom('min', 'max'), tie('formula'), tie('formula')).map(([f, a, b]) => `${f}(${a}, ${b})`),
      fc
        .tuple(fc.constantFrom('-', 'sqrt', 'log', 'exp', 'abs', 'floor', 'pos'), tie('formula'))
        .map(([f, a]) => `${f}(${a})`),
    ),
  }))

  test('is never passed', () => {
    const property = fc.property(formula, fc.constantFrom(2, Infinity), (text, slope) => {
      const compiled = compileStepFormula(text, 'errors.projection')
      const largest = largestValue(compiled, [0, 5], [0, slope], 6)
      for (let t = 0; t <= 5; t++)
        for (const g of [0, 0.3, 0.5, 1, 1.7, 2]) expect(compiled.evaluate(t, g) > largest, `${t}, ${g}`).toBe(false)
    })
    fc.assert(property, { seed: 1, numRuns: Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 50) * 20 })
  })

  test.each([
    ['g/(1 + g)', 2 / 3],
    ['g*(2 - g)/(t + 1)', 1],
    ['t/(t + 1)^2', 0.25],
  ])('of %s is found within 2%%', (text, largest) => {
    const found = largestValue(compileStepFormula(text, 'errors.projection'), [0, 1e12], [0, 2], 300)
    expect(found / largest).toBeGreaterThanOrEqual(1)
    expect(found / largest).toBeLessThan(1.02)
  })
})
