import { describe, expect, test } from 'vitest'
import { FORMAT_PLACES, ROUNDING_MODES } from '@shared/experiment/schema'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { constantSteps } from '@shared/guarantees/steps'
import { runExperiment } from '@shared/tasks/run'
import { check, host, inputOf, onInterval, run, solve } from '../../support/experiments'
import { excesses, shareOfBound } from '../../support/excesses'
import { Generator, seeds } from '../../support/generate'

/** Raise it to search longer for a counterexample. */
const PROBLEMS = Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 50)

/** Errors that fade, grow, come in spikes, strike once, or follow the subgradient. */
const SHAPES = ['1/(t+1)', '0.7^t', 't/(t+20)', 'pos(t - 7*floor(t/7) - 5)', 'pos(1 - abs(t - 38))', 'min(g, 1)']

function errorsFor(make, seed, isGame, scale = 1) {
  const sizeOf = (most) => {
    const size = make.pick([0, 0, most / 1000, most / 30, most])
    return size > 0 && seed % 3 > 0 ? `${size}*${make.pick(SHAPES)}` : size
  }
  const errorOf = (most) => (isGame ? [sizeOf(most), sizeOf(most)] : sizeOf(most))
  const format = () => make.pick(['float32', 'float16', 'bfloat16', 'fixed(12,6)', 'float8e4m3'])
  return {
    seed,
    model: make.pick(['random', 'bias', 'adversarial', 'adversarial']),
    subgradient: errorOf(0.5 * scale),
    projection: errorOf(0.05 * scale),
    inexactness: errorOf(0.3),
    arithmetic: make.pick(['float64', format()]),
    rounding: make.pick(ROUNDING_MODES),
    formats: make.pick([{}, {}, { [make.pick(FORMAT_PLACES)]: format() }]),
  }
}

/** The default start, or one that is most likely outside the set. */
const withStart = (make, problem) => ({
  ...problem,
  ...make.pick([{}, { start: { x: make.list(problem.variables.x, 2) } }]),
})

const subgradientRun = (setting, hasPasses) => (make, seed) => {
  const problem = make.problem(setting, make.pick([2, 3, 4]), hasPasses ? (x, n) => make.intersection(x, n) : undefined)
  const steps = [
    'auto',
    'theorem',
    'adaptive',
    0.02,
    '0.1/sqrt(t+1)',
    '0.05/g',
    ...(setting === 'game' ? [] : ['polyak', 'level', 'anchored']),
  ]
  const kind = make.pick(hasPasses ? ['cyclic', 'shuffled', 'simultaneous'] : ['projection', 'reflection'])
  return {
    problem: withStart(make, problem),
    method: {
      iterations: make.pick([40, 600, 3000]),
      step: make.pick(steps),
      retraction: { kind, ...(hasPasses && make.pick([{}, { sweeps: 1 }, { sweeps: 3 }, { tolerance: 1e-3 }])) },
    },
    errors: errorsFor(make, seed, setting === 'game', setting === 'unbounded' ? make.pick([1, 1e-4]) : 1),
  }
}

const otherRun = (kinds, problemOf) => (make, seed) => {
  const problem = withStart(make, problemOf(make))
  const method = {
    kind: make.pick(kinds),
    iterations: make.pick([3, 40, 600]),
    step: make.pick(['auto', 'auto', 0.01]),
  }
  return { problem, method, errors: errorsFor(make, seed, 'maximizeOver' in problem, make.pick([1, 0.01])) }
}

/** On the whole space a logSumExp can fall for ever. Soft limits stop that, and add nothing to μ. */
const withMinimum = (problem) =>
  problem.subjectTo.length > 0
    ? problem
    : { ...problem, minimize: `${problem.minimize} + sumSquares(pos(x - 9)) + sumSquares(pos(-9 - x))` }

/** Limits and kinks that coarse grids hold, under any rounding, with a gradient error that an adversary aims. */
const gridRun = (make, seed) => {
  const size = make.pick([1, 3])
  const minimize = `${make.smooth('x', size)} + 0.2*sumSquares(x - 0.4) + ${make.pick([0.1, 1])}*norm1(x - 0.25)`
  const iterate = make.pick(['fixed(6,3)', 'fixed(10,6)', 'fixed(6,5)', 'float8e4m3'])
  return {
    problem: { variables: { x: size }, data: make.data, minimize, subjectTo: make.pick([[], ['-1 <= x <= 1.5']]) },
    method: { kind: make.pick(['proximal', 'accelerated']), iterations: make.pick([3, 40]) },
    errors: {
      seed,
      model: 'adversarial',
      subgradient: make.pick([0, `0.05*${make.pick(SHAPES)}`]),
      rounding: make.pick(ROUNDING_MODES),
      formats: { iterate },
    },
  }
}

/** Past the sizes at which spectral bounds, kernels, checkpoints and the reference change their ways. */
const largeRun = (make, seed) => {
  const [rows, size] = [
    [1500, 30],
    [3500, 40],
    [180, 170],
  ][seed % 3]
  const kind = ['subgradient', 'proximal', 'accelerated'][Math.floor(seed / 3) % 3]
  const loss =
    kind === 'subgradient' && size < 100
      ? `abs(${make.affine('x', size, rows)})`
      : `huber(${make.affine('x', size, rows)}, 1)`
  const problem = {
    variables: { x: size },
    data: make.data,
    minimize: `mean(${loss}) + 0.1*sumSquares(x - 0.5)`,
    subjectTo: ['-1 <= x <= 1'],
  }
  return {
    problem,
    method: { kind, iterations: 60 },
    errors: { model: 'bias', subgradient: 0.01, projection: 1e-3, seed },
  }
}

/** Half the runs have a poor anchor: a feasible point well off the optimum, with its true gap. */
async function runWithAnchor(experiment, seed) {
  const first = await runExperiment(inputOf(experiment), host)
  const { reference, setting } = first.outcome
  if (seed % 2 || setting === 'game' || !reference?.anchor || experiment.problem.variables.x > 4) return first
  const { solution, certificate } = await run({ problem: experiment.problem, method: { iterations: 2, step: 0.1 } })
  const { lower } = (await solve({ problem: experiment.problem })).certificate
  if (lower === null) return first
  const anchor = { point: solution, gap: certificate.upper - lower }
  return runExperiment(inputOf(experiment), { ...host, knownReference: { ...reference, anchor } })
}

/** In these families the bounds that are given before a run are held to its end too. */
const CHECKED_IN_ADVANCE = /^(bounded$|composite)/

const ON_BOUNDED = ['theorem1', 'theorem2', 'sharp', 'sharpBest', 'anchored']

describe.each([
  ['bounded', PROBLEMS, subgradientRun('bounded', false), [...ON_BOUNDED, 'unbiased']],
  ['unbounded', PROBLEMS, subgradientRun('unbounded', false), ['theorem3', 'theorem4', 'sharpBest', 'anchored']],
  ['game', PROBLEMS, subgradientRun('game', false), ['proposition1', 'theorem5', 'theorem6', 'sharp']],
  ['bounded, with passes', PROBLEMS / 2, subgradientRun('bounded', true), ON_BOUNDED],
  ['game, with passes', PROBLEMS / 2, subgradientRun('game', true), ['proposition1', 'theorem6', 'sharp']],
  [
    'composite',
    1.5 * PROBLEMS,
    otherRun(['proximal', 'accelerated'], (make) => withMinimum(make.composite(make.pick([1, 3])))),
    ['smooth', 'contraction', 'descent', 'accelerated'],
  ],
  ['composite, on a grid', PROBLEMS, gridRun, ['descent', 'accelerated']],
  ['smooth game', PROBLEMS, otherRun(['extragradient'], (make) => make.smoothGame(3)), ['extragradient']],
  ['dilation', PROBLEMS / 2, otherRun(['dilation'], (make) => make.problem('bounded', 3)), []],
  ['large', 9, largeRun, ['sharp', 'anchored', 'smooth', 'contraction', 'accelerated']],
])('%s', (family, count, experimentFor, names) => {
  test(
    'no applicable bound is exceeded, and the certificate holds the optimum',
    { timeout: 10_000 * count },
    async () => {
      const applied = new Set()
      for (const seed of seeds(count)) {
        const experiment = experimentFor(new Generator(seed), seed)
        const { outcome, checkpoints } = await runWithAnchor(experiment, seed)
        const label = `seed ${seed}`
        expect(outcome.faults, label).toEqual([])
        expect(outcome.warnings.join(), label).not.toMatch(/set aside/)
        // A checkpoint may still lack an end, but no run may finish without both, or without a reference to judge them.
        const closed = { lower: expect.any(Number), upper: expect.any(Number) }
        expect(outcome, label).toMatchObject({ certificate: closed, reference: { value: expect.any(Number) } })
        const { value } = outcome.reference
        const slack = 1e-7 * (1 + Math.abs(value))
        // Passes leave a game's duality gap overstated until the end.
        const tested =
          family === 'game, with passes'
            ? checkpoints.map((each) => ({ ...each, observed: { ...each.observed, dualityGap: 0 } }))
            : checkpoints
        expect(excesses(tested, outcome.setting, value, slack), label).toEqual([])
        if (CHECKED_IN_ADVANCE.test(family) && outcome.status === 'finished') {
          const promised = { ...tested.at(-1), bounds: (await check(experiment)).bounds }
          expect(excesses([promised], outcome.setting, value, slack), `${label}, in advance`).toEqual([])
        }
        for (const { certificate, bounds } of checkpoints) {
          expect(certificate.lower ?? -Infinity, label).toBeLessThanOrEqual(value + slack)
          expect(certificate.upper ?? Infinity, label).toBeGreaterThanOrEqual(value - slack)
          for (const name of names) if (bounds[name]?.applies) applied.add(name)
        }
      }
      expect(applied).toEqual(new Set(names))
    },
  )
})

const against = (errors) => ({ model: 'adversarial', ...errors })
const SQUARE = { variables: { x: 1, y: 1 }, maximizeOver: ['y'], subjectTo: ['-1 <= x <= 1', '-1 <= y <= 1'] }

/** Each adversary takes nearly all that the bound allows it, so a bound with a term left out is exceeded. */
test.each([
  ['sharp', onInterval('x', 1), { step: 0.01, iterations: 1e4 }, against({ projection: 0.01 }), -1],
  ['sharpBest', onInterval('x', 1), { step: 0.01, iterations: 1e4 }, against({ projection: 0.01 }), -1],
  ['sharpBest', onInterval('0.1*x', 1), { step: 0.01, iterations: 1e5 }, against({ subgradient: 0.1 }), -0.1],
  ['anchored', onInterval('x', 1), { step: 0.01, iterations: 1e4 }, against({ projection: 0.01 }), -1],
  ['anchored', onInterval('0.1*x', 1), { step: 0.01, iterations: 1e5 }, against({ subgradient: 0.1 }), -0.1],
  [
    'smooth',
    onInterval('x + 0.01*x^2', 1),
    { kind: 'proximal', step: 0.01, iterations: 1e4 },
    against({ subgradient: 0.51, projection: 0.0051 }),
    -0.99,
  ],
  [
    'contraction',
    onInterval('x^2 + abs(x)', 1),
    { kind: 'proximal', step: 0.5, iterations: 20 },
    { model: 'bias', projection: 0.01 },
    0,
  ],
  [
    'accelerated',
    onInterval('0.0004*x', 0),
    { kind: 'accelerated', step: 1, iterations: 100 },
    against({ projection: 1e-7 }),
    -0.0004,
  ],
  [
    'extragradient',
    { problem: { ...SQUARE, minimize: 'x - y + 0.01*x*y', start: { x: [1], y: [1] } } },
    { kind: 'extragradient', step: 0.01, iterations: 400 },
    against({ projection: 1e-5 }),
    NaN,
  ],
  ['unbiased', onInterval('abs(x)', 0.05), { step: 0.1, iterations: 1e5 }, { projection: 0.001 }, 0],
  [
    'sharp',
    onInterval('x', 1),
    { step: 0.01, iterations: 1e4 },
    against({ projection: '0.02*(t - 2*floor(t/2))' }),
    -1,
  ],
  [
    'contraction',
    onInterval('x^2 + abs(x)', 1),
    { kind: 'proximal', step: 0.5, iterations: 20 },
    { model: 'bias', projection: '0.2/(t+1)' },
    0,
  ],
  [
    'descent',
    onInterval('x^2', 1),
    { kind: 'proximal', step: 0.05, iterations: 300 },
    against({ subgradient: '1/sqrt(t+1)' }),
    0,
  ],
  [
    'descent',
    onInterval('x^2', 1),
    { kind: 'proximal', step: 0.05, iterations: 300 },
    { formats: { iterate: 'fixed(10,8)' } },
    0,
  ],
  [
    'accelerated',
    onInterval('0.0004*x', 0),
    { kind: 'accelerated', step: 1, iterations: 100 },
    against({ subgradient: '1e-4/(t+1)' }),
    -0.0004,
  ],
])('a run comes within 15%% of %s, and does not pass it', async (name, { problem }, method, errors, optimum) => {
  const outcome = await run({ problem, method, errors })
  expect(outcome.bounds[name].applies).toBe(true)
  expect(shareOfBound(name, outcome, optimum)).toBeGreaterThan(0.85)
  expect(shareOfBound(name, outcome, optimum)).toBeLessThanOrEqual(1)
})

test('the same test catches Theorem 6 as the talk prints it', async () => {
  const problem = {
    variables: { x: 1, y: 1 },
    minimize: '100*abs(x)',
    maximizeOver: ['y'],
    subjectTo: ['-1 <= x <= 1', '-1 <= y <= 1'],
    start: { x: [0.5] },
  }
  const { outcome, checkpoints } = await runExperiment(
    inputOf({ problem, method: { iterations: 10_000, step: 0.01 } }),
    host,
  )
  const values = Object.fromEntries(Object.entries(outcome.constants).map(([name, { value }]) => [name, value]))
  const printed = checkpoints.map((each) => ({
    ...each,
    bounds: { theorem6: evaluateBound('theorem6', values, constantSteps(0.01, each.t), { asPrinted: true }) },
  }))
  expect(excesses(checkpoints, 'game', 0, 1e-9)).toEqual([])
  expect(excesses(printed, 'game', 0, 1e-9)).toContain('theorem6 at 10000')
  expect([outcome.observed.mean, outcome.bounds.theorem6.value, printed.at(-1).bounds.theorem6.value]).toEqual(
    [50, 50.045, 0.545].map((value) => expect.closeTo(value, 6)),
  )
})
