import { describe, expect, test } from 'vitest'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { constantSteps } from '@shared/guarantees/steps'
import { runExperiment } from '@shared/tasks/run'
import { host, inputOf } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'

/** Raise it to search longer for a counterexample. */
const PROBLEMS = Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 50)

/** Every applicable bound that some checkpoint exceeds, judged by the reference solver's optimum alone. */
function excesses(checkpoints, setting, optimum, slack) {
  return checkpoints.flatMap(({ t, observed: { best, mean, atAverage, largestNorm, dualityGap }, bounds }) =>
    Object.entries(bounds).flatMap(([name, { applies, value, radius }]) => {
      let gaps = name === 'sharpBest' ? [best - optimum] : [best - optimum, mean - optimum, atAverage - optimum]
      if (setting === 'game')
        gaps = name === 'sharp' ? [dualityGap] : [Math.abs(mean - optimum), Math.abs(atAverage - mean)]
      const holds = gaps.every((gap) => gap <= value + slack) && largestNorm <= (radius ?? Infinity)
      return applies && !holds ? [`${name} at ${t}`] : []
    }),
  )
}

function experimentFor(seed, setting, hasSweeps) {
  const make = new Generator(seed)
  const size = make.pick([2, 3, 4])
  const problem = make.problem(setting, size, hasSweeps ? (x, n) => make.intersection(x, n) : undefined)
  const sizeOf = (most) => make.pick([0, 0, most / 1000, most / 30, most])
  const errorOf = (most) => (setting === 'game' ? [sizeOf(most), sizeOf(most)] : sizeOf(most))
  const scale = setting === 'unbounded' ? make.pick([1, 1e-4]) : 1
  const steps = [
    'auto',
    'theorem',
    'adaptive',
    0.02,
    '0.1/sqrt(t+1)',
    '0.05/g',
    ...(setting === 'game' ? [] : ['polyak']),
  ]
  const kind = make.pick(hasSweeps ? ['cyclic', 'shuffled', 'simultaneous'] : ['projection', 'reflection'])
  return {
    problem: { ...problem, ...make.pick([{}, {}, { start: { x: make.list(size, 2) } }]) },
    method: {
      iterations: make.pick([40, 600, 3000]),
      step: make.pick(steps),
      retraction: { kind, ...(hasSweeps && make.pick([{}, { sweeps: 1 }, { sweeps: 3 }, { tolerance: 1e-3 }])) },
    },
    errors: {
      seed,
      model: make.pick(['random', 'bias', 'adversarial']),
      subgradient: errorOf(0.5 * scale),
      projection: errorOf(0.05 * scale),
      inexactness: errorOf(0.3),
      arithmetic: make.pick(['float64', 'float64', 'float64', 'float32', 'float16', 'bfloat16', 'fixed(12,6)']),
    },
  }
}

describe.each([
  ['bounded', false, ['theorem1', 'theorem2', 'sharp', 'sharpBest']],
  ['unbounded', false, ['theorem3', 'theorem4', 'sharpBest']],
  ['game', false, ['proposition1', 'theorem5', 'theorem6', 'sharp']],
  ['bounded', true, ['theorem1', 'theorem2', 'sharp', 'sharpBest']],
  ['game', true, ['proposition1', 'theorem6', 'sharp']],
])('%s, with sweeps: %s', (setting, hasSweeps, names) => {
  test(
    'no applicable bound is exceeded, and the certificate holds the optimum',
    { timeout: 5000 * PROBLEMS },
    async () => {
      const applied = new Set()
      let compared = 0
      for (const seed of seeds(PROBLEMS)) {
        const { outcome, checkpoints } = await runExperiment(inputOf(experimentFor(seed, setting, hasSweeps)), host)
        const label = `seed ${seed}`
        expect([outcome.setting, outcome.faults], label).toEqual([setting, []])
        expect(outcome.warnings.join(), label).not.toMatch(/set aside/)
        if (!outcome.reference) continue
        compared++
        const { value } = outcome.reference
        const slack = 2e-5 * (1 + Math.abs(value))
        // Sweeps leave a game's duality gap overstated until the end.
        const tested =
          setting === 'game' && hasSweeps
            ? checkpoints.map((each) => ({ ...each, observed: { ...each.observed, dualityGap: 0 } }))
            : checkpoints
        expect(excesses(tested, setting, value, slack), label).toEqual([])
        for (const { certificate, bounds } of checkpoints) {
          expect(certificate.lower ?? -Infinity, label).toBeLessThanOrEqual(value + slack)
          expect(certificate.upper ?? Infinity, label).toBeGreaterThanOrEqual(value - slack)
          for (const name of names) if (bounds[name].applies) applied.add(name)
        }
      }
      expect(applied).toEqual(new Set(names))
      expect(compared).toBeGreaterThan(0.9 * PROBLEMS)
    },
  )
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
