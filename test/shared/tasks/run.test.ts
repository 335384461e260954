import { describe, expect, test, vi } from 'vitest'
import { THEOREMS } from '@shared/guarantees/table'
import { distance } from '@shared/numeric/vector'
import { runExperiment } from '@shared/tasks/run'
import { host, inputOf, onInterval, run, solve } from '../../support/experiments'
import { Generator } from '../../support/generate'

async function rowsOf(experiment) {
  const rows = []
  const outcome = await run(experiment, {
    onStep: ({ alpha, x, g }) => rows.push({ alpha, x: [...x], g: g && [...g] }),
  })
  return { rows, outcome }
}

test('three steps by hand', async () => {
  const { rows, outcome } = await rowsOf(onInterval('abs(x)', 0.25, { method: { iterations: 3, step: 1 } }))
  expect(rows.map(({ x }) => x[0])).toEqual([0.25, -0.75, 0.25, -0.75])
  expect(outcome.observed).toEqual({ best: 0.25, last: 0.75, mean: 1.25 / 3, atAverage: 0.25 / 3, largestNorm: 0.75 })
  // (2M + 1)²/(2A) + L²S/(2A)
  expect(outcome.bounds.theorem1.value).toBeCloseTo(9 / 6 + 3 / 6, 12)
})

test('a maximum is reported in the user’s sign', async () => {
  const outcome = await run({
    problem: { variables: { x: 2 }, maximize: '5 - norm2(x - [3, 4])', subjectTo: ['norm2(x) <= 1'] },
  })
  expect(outcome).toMatchObject({
    sense: 'maximize',
    reference: { value: expect.closeTo(1, 5) },
    solution: { x: [expect.closeTo(0.6, 6), expect.closeTo(0.8, 6)] },
  })
  expect(outcome.observed.mean).toBeLessThan(outcome.observed.best)
  expect(outcome.summary).toMatch(/^The optimum is about 1; here is a feasible point that reaches about 1\.$/)
})

describe('each term of the sharp bound is reached', () => {
  test.each([
    ['x', 1, 1e-3, 4000, {}, -1],
    ['abs(x)', 0.05, 0.1, 1e5, {}, 0],
    ['x', 1, 1e-3, 1e6, { projection: 1e-3 }, -1],
    ['0.1*x', 1, 0.01, 1e6, { subgradient: 0.1 }, -0.1],
    ['abs(x)', 0.0999, 1e-3, 1e6, { inexactness: 0.1 }, 0],
  ])('%s from %d at step %d', async (formula, start, step, iterations, errors, optimum) => {
    const { observed, bounds } = await run(
      onInterval(formula, start, { method: { step, iterations }, errors: { ...errors, model: 'adversarial' } }),
    )
    expect((observed.mean - optimum) / bounds.sharp.value).toBeGreaterThan(0.985)
    expect(observed.mean - optimum).toBeLessThanOrEqual(bounds.sharp.value)
  })
})

describe('steps', () => {
  const stepsOf = async (step, formula = '2*abs(x)', start = 1) =>
    (await rowsOf(onInterval(formula, start, { method: { iterations: 3, step } }))).rows.map(({ alpha }) => alpha)

  test.each([
    ['auto', [1, 1, 1].map(() => 1 / Math.sqrt(3))],
    ['theorem', [1, 1, 1].map(() => Math.sqrt(3) / 2)],
    ['polyak', [0.5, 0, 0]],
    ['adaptive', [2 / Math.sqrt(8), 2 / Math.sqrt(16), 2 / Math.sqrt(24)]],
    ['1/g', [0.5, 0, 0]],
    ['min(0.1, 2^-(t+3))', [0.1, 1 / 16, 1 / 32]],
  ])('%s', async (step, alphas) => {
    expect(await stepsOf(step)).toEqual([...alphas.map((alpha) => expect.closeTo(alpha, 6)), null])
  })

  test.each([
    ['0.1 - 0.06*t', /−0.02 at t = 2/],
    ['1/t', /t starts from 0/],
    ['-g', /not negative/],
    ['0*t', /0 at every t/],
    ['polyack', /"polyak"/],
  ])('%s is refused', (step, reason) => expect(stepsOf(step)).rejects.toThrow(reason))

  test('a start at the optimum makes every step 0, and claims no bound', async () => {
    const outcome = await run(onInterval('abs(x)', 0, { method: { iterations: 10, step: 'polyak' } }))
    expect(outcome).toMatchObject({
      status: 'finished',
      observed: { mean: 0 },
      certificate: { lower: 0, upper: 0 },
      bounds: { sharp: { applies: false } },
    })
  })
})

test('a run that diverges fails at that step and keeps its curve', async () => {
  const problem = { variables: { x: 1 }, minimize: 'x^4', start: { x: [10] } }
  const { outcome, checkpoints } = await runExperiment(inputOf({ problem, method: { step: 1 } }), host)
  expect(outcome).toMatchObject({
    status: 'failed',
    iterations: 4,
    message: expect.stringContaining('at step 4'),
    faults: [],
  })
  expect(checkpoints.map(({ t }) => t)).toEqual([1, 2, 3, 4])
})

test.each([
  [{ minimize: 'x[1] + abs(x[2])' }, /no minimum: it is unbounded/],
  [{ maximize: 'sum(x)', subjectTo: ['x >= 0'] }, /no maximum/],
  [
    { variables: { x: 1, y: 1 }, minimize: 'x*y + y', maximizeOver: ['y'], subjectTo: ['0 <= x <= 1'] },
    /No saddle point was found/,
  ],
  [{ minimize: 'exp(x[1]) + x[2]^2' }, /no minimum: along some ray/],
  [{ minimize: 'sum(logistic([[1, 2], [2, -1]]*x))' }, /never reaches/],
])('%j has no optimum', (problem, reason) =>
  expect(run({ problem: { variables: { x: 2 }, ...problem } })).rejects.toThrow(reason),
)

test('method.accuracy ends the run once the certificate is that narrow', async () => {
  const problem = new Generator(4).problem('game', 3)
  const { status, iterations, certificate } = await run({
    problem,
    method: { iterations: 1e9, step: 1e-3, accuracy: 0.01 },
  })
  expect([status, iterations < 1e6, certificate.upper - certificate.lower <= 0.01]).toEqual(['finished', true, true])
})

test('a degenerate game has its value and a small duality gap', async () => {
  const problem = {
    variables: { x: 3, y: 3 },
    minimize: "y'*[[2, 0, 0], [0, 1, 1], [0, 1, 1]]*x",
    maximizeOver: ['y'],
    subjectTo: ['simplex(x)', 'simplex(y)'],
  }
  const { reference, observed, bounds, certificate } = await run({ problem })
  expect(reference.value).toBeCloseTo(2 / 3, 8)
  expect(observed.dualityGap).toBeLessThan(bounds.sharp.value)
  expect(certificate.upper - certificate.lower).toBeLessThan(0.01)
  expect(bounds.theorem5.conclusions.map(({ holds }) => holds)).toEqual(new Array(6).fill(true))
})

test('an exceeded bound is reported as a fault', async () => {
  const wrong = vi
    .spyOn(THEOREMS.sharp, 'coefficients')
    .mockReturnValue([{ start: 0, step: 0, projection: 0, subgradient: 0, inexactness: 0 }])
  const { faults } = await run(onInterval('abs(x)', 1, { method: { iterations: 10, step: 0.01 } })).finally(() =>
    wrong.mockRestore(),
  )
  expect(faults).toEqual([expect.stringMatching(/^Sharp bound applies but was exceeded: after 1 step/)])
})

describe('errors', () => {
  const problem = { variables: { x: 3 }, minimize: 'dot([1, 2, 2], x)', subjectTo: ['norm2(x) <= 100'] }

  test.each(['random', 'bias', 'adversarial'])('%s errors have exactly the stated size', async (model) => {
    const { rows } = await rowsOf({
      problem,
      method: { iterations: 20, step: 0.1 },
      errors: { model, subgradient: 0.3, projection: 0.01 },
    })
    rows.slice(0, -1).forEach(({ x, g }, t) => {
      expect(distance(g, [1, 2, 2])).toBeCloseTo(0.3, 12)
      expect(
        distance(
          rows[t + 1].x,
          x.map((entry, i) => entry - 0.1 * g[i]),
        ),
      ).toBeCloseTo(0.01, 12)
    })
    expect(distance(rows[1].g, rows[2].g) < 1e-3).toBe(model !== 'random')
  })

  test('a seed fixes every bit, however often the run is watched', async () => {
    const experiment = (seed) =>
      inputOf({
        problem: new Generator(2).problem('bounded', 3),
        method: { iterations: 3000 },
        errors: { seed, subgradient: 0.1, projection: 1e-3, inexactness: 0.01 },
      })
    const curves = async (seed, hooks?) => (await runExperiment(experiment(seed), host, hooks)).checkpoints
    const unwatched = await curves(1)
    let [now, looks] = [0, 0]
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 30))
    const watched = await curves(1, { onProgress: () => looks++ }).finally(() => clock.mockRestore())
    expect(looks).toBeGreaterThan(5)
    expect(watched).toEqual(unwatched)
    expect(await curves(2)).not.toEqual(unwatched)
  })

  test('rounding onto the other side of a kink counts as Δ, not as δ_f', async () => {
    // x − 0.52 = −0.02 rounds to 0, where the slope is 0 and the minorant is 0.
    const { errors } = await run(
      onInterval('abs(x - 0.52)', 0.5, { method: { iterations: 5, step: 0.25 }, errors: { arithmetic: 'fixed(8,4)' } }),
    )
    expect(errors).toEqual({ subgradient: 0, projection: 0, inexactness: expect.closeTo(0.02, 12) })
  })

  test('saturation is counted and measured', async () => {
    const outcome = await run(
      onInterval('-9*x', 0, { method: { iterations: 4, step: 0.01 }, errors: { arithmetic: 'fixed(8,4)' } }),
    )
    expect(outcome).toMatchObject({
      arithmetic: { saturations: 4, overflows: 0 },
      errors: { subgradient: 1 },
      warnings: [expect.stringContaining('4 values')],
    })
  })
})

test('the certificate allows for rounding far from the origin', async () => {
  const { certificate } = await run({
    problem: { variables: { x: 2 }, minimize: 'norm2(x - 1e9)', subjectTo: ['1e9 - 1 <= x <= 1e9 + 2'] },
  })
  expect([certificate.lower <= 0, certificate.upper - certificate.lower < 1e-3]).toEqual([true, true])
})

test('a run that ends far off says so, with the way to the exact solution', async () => {
  const problem = { variables: { x: 1 }, minimize: 'exp(3*x) - x', subjectTo: ['-10 <= x <= 10'], start: { x: [-9] } }
  expect((await run({ problem })).quality).toMatchObject({ digits: 0, note: expect.stringContaining('subgrad solve') })
  expect((await solve({ problem })).quality).toMatchObject({ digits: 7, isExact: true })
})

test('a stopped run has a valid result so far', async () => {
  let polls = 0
  const outcome = await run(onInterval('abs(x)', 1, { method: { iterations: 1e12, step: 1e-3 } }), {
    shouldStop: () => ++polls > 50,
  })
  expect(outcome).toMatchObject({ status: 'stopped', bounds: { sharp: { applies: true } } })
  expect(outcome.bounds.sharp.terms.start).toBeCloseTo(4 / (2e-3 * outcome.iterations), 9)
})

test('without a reference, gaps are measured from the certificate', async () => {
  const { outcome } = await runExperiment(inputOf(onInterval('abs(x)', 1)), { ...host, useReference: false })
  expect([outcome.reference, outcome.baseline]).toEqual([
    null,
    { value: outcome.certificate.lower, source: 'certificate' },
  ])
})

test('a template’s coefficients come back in the original units', async () => {
  const coefficients = {
    weights: 'w',
    intercept: 'c',
    columns: [{ name: 'size', mean: 10, deviation: 2 }],
    target: { name: 'price', mean: 100, deviation: 8 },
  }
  const outcome = await run({
    problem: {
      variables: { w: 1, c: 1 },
      minimize: '-w - c',
      subjectTo: ['w <= 0.5', 'c <= 0.25', 'w >= 0', 'c >= 0'],
      coefficients,
    },
  })
  expect(outcome.coefficients).toEqual([
    { name: 'size', value: 2 },
    { name: '(intercept)', value: 82 },
  ])
})

test("a solver's wrong point is not taken for the reference", async () => {
  const simplex = ({ cost, rhs }) => ({ status: 'optimal', point: cost.map(() => NaN), multipliers: rhs.map(() => 1) })
  const input = inputOf(onInterval('abs(x)', 1, { method: { iterations: 2 } }))
  const { outcome } = await runExperiment(input, { ...host, solvers: { ...host.solvers, simplex } })
  expect(outcome.reference).toMatchObject({ solver: 'dilation', value: 0 })
})
