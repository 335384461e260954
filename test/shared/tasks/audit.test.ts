import { expect, onTestFinished, test, vi } from 'vitest'
import { norm } from '@shared/numeric/vector'
import { buildSet } from '@shared/sets/build'
import { NearestPoint } from '@shared/sets/intersection/nearest-point'
import { auditExperiment } from '@shared/tasks/audit'
import { host, inputOf, onInterval, run, solvers } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'
import { constraintsOf } from '../sets/support'

async function audit(experiment, rows) {
  async function* batches() {
    for (let k = 0; k < rows.length; k += 7) yield rows.slice(k, k + 7)
  }
  return (await auditExperiment(inputOf(experiment), host, batches())).outcome
}

const logOf = (...rows) =>
  rows.map(([x, alpha = null, g], k) => ({
    line: k + 2,
    alpha,
    x: Float64Array.of(x),
    g: alpha === null ? null : Float64Array.of(g),
  }))
const absolute = onInterval('abs(x)', 0)

test('two steps by hand', async () => {
  const outcome = await audit(absolute, logOf([0.9, 0.5, 1.1], [0.37, 0.5, 0.95], [-0.1]))
  const close = (value) => expect.closeTo(value, 12)
  expect(outcome).toMatchObject({
    iterations: 2,
    errors: { subgradient: close(0.1), projection: close(0.02) },
    observed: { mean: close(0.635) },
  })
  // 4.5 + 0.25 + 2·0.02·6 + 0.1·5
  expect(outcome.bounds.theorem1.value).toEqual(close(5.49))
  expect(outcome.audit.worstProjection).toEqual([
    { t: 0, line: 2, error: close(0.02) },
    { t: 1, line: 3, error: close(0.005) },
  ])
})

test('a projection that is not found counts in δ_C, in a run and in an audit', async () => {
  const subjectTo = ['-2 <= x <= 2', 'x[2] <= 0.01*x[1]', '-x[2] <= 0.03*x[1]']
  const experiment = {
    problem: { variables: { x: 2 }, minimize: 'x[1]', subjectTo, start: { x: [1, 0] } },
    method: { iterations: 3, step: 2, retraction: { kind: 'projection' } },
  }
  const log = [
    { line: 2, alpha: 2, x: Float64Array.of(1, 0), g: Float64Array.of(1, 0) },
    { line: 3, alpha: null, x: Float64Array.of(0, 0), g: null },
  ]
  expect((await run(experiment)).errors.projection).toBe(0)
  expect((await audit(experiment, log)).errors.projection).toBeCloseTo(0, 12)

  vi.spyOn(NearestPoint.prototype, 'find').mockReturnValue('gaveUp')
  vi.spyOn(solvers, 'solve').mockReturnValue({ status: 'unsolved', reason: 'the solver ran out of time' })
  onTestFinished(() => void vi.restoreAllMocks())
  expect((await run(experiment)).errors.projection).toBeGreaterThan(0)
  // The true step ends at the apex. A log that ends at the set's own wrong answer must not pass as exact.
  log[1].x.set([-1, 0])
  buildSet(2, constraintsOf(2, subjectTo), solvers).project(log[1].x)
  expect(norm(log[1].x)).toBeGreaterThan(1e-9)
  expect((await audit(experiment, log)).errors.projection).toBeGreaterThanOrEqual(norm(log[1].x))
})

test('another true subgradient at a kink is flagged', async () => {
  const { audit: findings, warnings } = await audit(absolute, logOf([0, 0.5, 1], [-0.5, 0.5, -0.9], [-0.05]))
  expect(findings).toMatchObject({
    kinks: 1,
    worstSubgradient: [
      { t: 0, atKink: true },
      { t: 1, atKink: false },
    ],
  })
  expect(warnings.join()).toMatch(/overestimate/)
})

test.each([
  [logOf([1, 0.5, 1], [0.5, -0.5, 1], [1]), /Line 3.*negative/],
  [logOf([1, 0.5, 1], [0.5], [1]), /Line 3.*only the last row/],
  [logOf([1]), /one row/],
  [logOf([1, 0, 1], [1]), /Every step/],
  [[], /no rows/],
])('a log that cannot be audited is refused', (rows, reason) => expect(audit(absolute, rows)).rejects.toThrow(reason))

test.each(['bounded', 'unbounded', 'game', 'maximum'])(
  'the log of a %s run gives that run’s results',
  async (setting) => {
    for (const seed of seeds(4)) {
      let problem = new Generator(seed).problem(setting === 'maximum' ? 'bounded' : setting, 3)
      if (setting === 'maximum') problem = { ...problem, minimize: undefined, maximize: `-(${problem.minimize})` }
      const rows = []
      const onStep = ({ x, g, ...row }) => rows.push({ ...row, x: x.slice(), g: g?.slice() ?? null })
      const own = await run(
        { problem, method: { iterations: 500, step: 0.01 }, errors: { subgradient: 0.05, projection: 1e-3 } },
        { onStep },
      )
      const audited = await audit({ problem }, rows)
      expect([audited.observed, audited.certificate, audited.solution]).toEqual([
        own.observed,
        own.certificate,
        own.solution,
      ])
      // A log cannot show that its errors have a mean of 0.
      expect(audited.bounds.unbiased).toBeUndefined()
      for (const [name, { applies, value }] of Object.entries(own.bounds).filter(([name]) => name !== 'unbiased'))
        expect([audited.bounds[name].applies, audited.bounds[name].value / value]).toEqual([
          applies,
          expect.closeTo(1, 8),
        ])
    }
  },
)
