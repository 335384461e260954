import { describe, expect, test } from 'vitest'
import { withField } from '@shared/experiment/fields'
import { planExperiment } from '@shared/tasks/plan'
import { check, host, inputOf, run } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'

const plan = (experiment, accuracy?) => planExperiment(inputOf(experiment), host, accuracy)
const changed = (experiment, changes) =>
  Object.entries(changes).reduce((each, [path, value]) => withField(each, path, value), experiment)

const fit = {
  variables: { x: 2 },
  minimize: 'mean(abs([[1, 0.3], [-0.4, 1], [0.7, 0.7]]*x - [0.31, 0.23, -0.52]))',
  subjectTo: ['-1 <= x <= 1'],
}
const polygon = { variables: { x: 2 }, minimize: '-x[1]', subjectTo: ['[[1, 2], [1, -3]]*x <= 1', '-2 <= x <= 2'] }

test.each(['bounded', 'unbounded', 'game'])('a %s plan, when run, reaches its accuracy', async (setting) => {
  for (const seed of seeds(6)) {
    const experiment = {
      problem: new Generator(seed).problem(setting, 2),
      errors: { model: 'adversarial', subgradient: 1e-3, projection: 1e-6 },
    }
    const accuracy = 4 * (await check(experiment)).guarantee.value
    const { plans, recommended } = await plan(experiment, accuracy)
    const { alpha, iterations, seconds } = plans[recommended]
    const { bounds, faults } = await run({ ...experiment, method: { step: alpha, iterations } })
    expect([bounds[recommended].applies, faults, seconds > 0]).toEqual([true, [], true])
    expect(bounds[recommended].value).toBeLessThanOrEqual(accuracy * (1 + 1e-9))
  }
})

describe('before a run, rounding and sweeps are not free', () => {
  test('a proved bound on rounding covers what any run then measures', async () => {
    let proved = 0
    for (const seed of seeds(40)) {
      const make = new Generator(seed)
      const errors = {
        arithmetic: make.pick(['float16', 'bfloat16', 'fixed(14,6)']),
        subgradient: make.pick([0, 0.01]),
        projection: make.pick([0, 0.01]),
      }
      const experiment = {
        problem: make.problem(make.pick(['bounded', 'game']), 3),
        method: { iterations: 2000 },
        errors,
      }
      const [before, after] = [await check(experiment), await run(experiment)]
      expect(after.step).toEqual(before.step)
      expect(before.bounds.sharp.applies).toBe(!before.estimated)
      if (before.estimated) continue
      proved++
      for (const name of ['subgradient', 'projection', 'inexactness'])
        [after.errors[name]]
          .flat()
          .forEach((size, k) =>
            expect(size, `${name}, seed ${seed}`).toBeLessThanOrEqual([before.errors[name]].flat()[k] + 1e-15),
          )
    }
    expect(proved).toBeGreaterThan(30)
  })

  test.each([
    [{ problem: polygon, method: { retraction: { sweeps: 1 } } }],
    [{ problem: { ...fit, subjectTo: [] }, errors: { arithmetic: 'float16' } }],
    [{ problem: { ...fit, subjectTo: ['-100 <= x <= 100'] }, errors: { arithmetic: 'fixed(8,6)' } }],
  ])('an estimate is never a guarantee', async (experiment) => {
    const { estimated, errors, bounds, guarantee } = await check(experiment)
    expect([estimated, errors.projection > 0, guarantee]).toEqual([true, true, null])
    expect(Object.values(bounds).some(({ applies }) => applies)).toBe(false)
    expect(Object.values((await plan(experiment)).plans).every(({ applies }) => applies === false)).toBe(true)
  })

  test('a step that is chosen on the fly has no bound in advance', async () => {
    expect((await check({ problem: fit, method: { step: 'adaptive' } })).bounds.sharp).toMatchObject({
      applies: false,
      value: null,
    })
  })
})

test('the proved number of bits reaches the accuracy, and the estimate is no larger', async () => {
  const { bits } = await plan({ problem: fit }, 0.1)
  const { bounds, arithmetic } = await run(changed({ problem: fit }, bits.proved.changes))
  const bound = bounds[bits.proved.bound]
  expect([bound.applies, bound.value <= 0.1, arithmetic.saturations]).toEqual([true, true, 0])
  expect(bits.estimated.count).toBeLessThanOrEqual(bits.proved.count)
  expect((await plan({ problem: fit }, 0.025)).bits.proved.count - bits.proved.count).toBe(4)
})

test('the advice on sweeps reaches the accuracy', async () => {
  const { sweeps } = await plan({ problem: polygon }, 0.05)
  for (const { changes, bound } of [sweeps.proved, sweeps.estimated]) {
    const { bounds } = await run(changed({ problem: polygon }, changes))
    expect([bounds[bound].applies, bounds[bound].value <= 0.05]).toEqual([true, true])
  }
  expect((await plan({ problem: fit }, 0.05)).sweeps).toBeUndefined()
})

test.each([
  ['projection', 'max(-x, 100*x - 101.05)', {}],
  ['projection', 'x^4', {}],
  ['inexactness', 'max(-x, 100*x - 101.05)', { projection: 1e-4 }],
  ['inexactness', 'exp(x)', { projection: 1e-4 }],
])('the largest %s error for %s allows for the steeper slopes that it brings', async (name, minimize, errors) => {
  const problem = { variables: { x: 1 }, minimize, subjectTo: ['-1 <= x <= 1'] }
  const sharpAt = async (size) => (await plan({ problem, errors: { ...errors, [name]: size } }, 2.5)).plans.sharp
  const largest = (await sharpAt(0)).tolerances[name]
  expect([(await sharpAt(0.999 * largest)).reachable, (await sharpAt(1.02 * largest)).reachable]).toEqual([true, false])
})

test('bits are proved with exact projections, never with a tolerance', async () => {
  const subjectTo = ['x[2] <= 1e-4*x[1]', '-x[2] <= 1e-4*x[1]', 'x[1] <= 1']
  const problem = { variables: { x: 2 }, minimize: 'x[1]', subjectTo }
  const { estimated, bits } = await plan({ problem, method: { retraction: { tolerance: 1e-9 } } }, 0.1)
  expect([estimated, bits.proved.changes['method.retraction']]).toEqual([true, { kind: 'projection' }])
})
