import { describe, expect, onTestFinished, test, vi } from 'vitest'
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

  vi.spyOn(NearestPoint.prototype, 'find').mockReturnValue(false)
  vi.spyOn(solvers, 'interiorPoint').mockReturnValue({ status: 'unsolved' })
  onTestFinished(() => void vi.restoreAllMocks())
  expect((await run(experiment)).errors.projection).toBeGreaterThan(0)
  // The true step ends at the apex. A log that ends at the set's own wrong answer must not pass as exact.
  log[1].x.set([-1, 0])
  buildSet(2, constraintsOf(2, subjectTo), solvers).project(log[1].x)
  expect(norm(log[1].x)).toBeGreaterThan(1e-9)
  expect((await audit(experiment, log)).errors.projection).toBeGreaterThanOrEqual(norm(log[1].x))
})

/** A run with its log, as `run --iterates` writes it. */
async function runWithLog(experiment) {
  const rows = []
  const onStep = ({ x, g, ...row }) => rows.push({ ...row, x: x.slice(), g: g?.slice() ?? null })
  return { own: await run(experiment, { onStep }), rows }
}

describe('a sign flip at a kink', () => {
  test('is listed below a smaller fault, at the kink or within rounding of it', async () => {
    const log = logOf([0.5, 0.5, 1], [0, 0.5, 0.3], [-0.15, 0.15, -0.9], [-0.015])
    const { audit: findings, warnings } = await audit(absolute, log)
    expect(findings).toMatchObject({
      kinks: 1,
      worstSubgradient: [
        { t: 2, atKink: false },
        { t: 1, atKink: true },
      ],
    })
    expect(warnings.join()).toMatch(/overestimate/)
  })

  test.each([
    ['abs(x - 0.5)', 0.5001, -1, true],
    ['abs(x - 0.5)', 0.6, -1, false],
    ['abs(x - 0.5)', 0.5, 3, false],
    ['max(x, 1 - x)', 0.5001, -1, true],
    ['max(x, 1 - x)', 0.5, 0.4, true],
    ['max(x, 1 - x)', 0.5001, 0.5, false],
    ['exp(x)', 0.5, Math.exp(0.5 + 2 ** -9), false],
  ])('of %s at %d, with the slope %d: %s', async (minimize, x, g, isFlip) => {
    const { audit: findings } = await audit(onInterval(minimize, 0), logOf([x, 0.01, g], [x - 0.01 * g]))
    expect(findings.worstSubgradient).toMatchObject([{ atKink: isFlip }])
  })

  test('does not hide a fault in a median fit whose residuals are rounded', async () => {
    const make = new Generator(3)
    const problem = { variables: { x: 4 }, minimize: `norm1(${make.affine('x', 4, 40)})`, data: make.data }
    const errors = { formats: { data: 'bfloat16' } }
    const { rows } = await runWithLog({ problem, method: { iterations: 3000, step: 1e-3 }, errors })
    rows[1500].g[2] += 0.4
    const { audit: findings, errors: measured } = await audit({ problem }, rows)
    expect(measured.subgradient).toBeGreaterThan(1)
    expect(findings.kinks).toBeGreaterThan(100)
    expect(findings.worstSubgradient[0]).toMatchObject({ t: 1500, atKink: false })
  })
})

test.each([
  [logOf([1, -0.5, 1], [1]), /Line 2.*negative/],
  [logOf([1]), /one row/],
  [logOf([1, 0, 1], [1]), /Every step/],
  [[], /no rows/],
])('a log that cannot be audited is refused', (rows, reason) => expect(audit(absolute, rows)).rejects.toThrow(reason))

test.each([
  [logOf([1, 0.5, 1.25], [0.375, -0.5, 1], [1]), /Line 3.*negative.*1 step up to line 3/],
  [logOf([1, 0.5, 1.25], [0.375], [1]), /Line 3.*only the last row/],
])('a faulty row fails the audit, which keeps the findings before it', async (rows, message) => {
  expect(await audit(absolute, rows)).toMatchObject({
    status: 'failed',
    message: expect.stringMatching(message),
    iterations: 1,
    audit: { worstSubgradient: [{ line: 2, error: 0.25 }] },
  })
})

describe.each(['proximal', 'accelerated'])('a %s log', (kind) => {
  test.each(['minimize', 'maximize'])('of a run to %s gives that run’s bounds', async (sense) => {
    for (const seed of seeds(6)) {
      const { minimize, ...rest } = new Generator(seed).composite(3)
      const problem = { ...rest, [sense]: sense === 'minimize' ? minimize : `-(${minimize})` }
      const errors = { model: 'adversarial', subgradient: '0.05/(t+1)', projection: seed % 2 ? 1e-4 : 0 }
      const experiment = { problem, method: { kind, iterations: 50 }, errors }
      const { own, rows } = await runWithLog(experiment)
      const audited = await audit(experiment, rows)
      expect([audited.observed, audited.faults]).toEqual([own.observed, []])
      expect(Object.keys(audited.bounds)).toEqual(Object.keys(own.bounds))
      for (const [name, { applies, value }] of Object.entries(own.bounds)) {
        expect(audited.bounds[name].applies).toBe(applies)
        if (applies) expect(audited.bounds[name].value / value).toBeCloseTo(1, 5)
      }
    }
  })

  test('on a grid loses the term in G, but not at a step that leaves a kink', async () => {
    const problem = { variables: { x: 2 }, minimize: 'sumSquares(x - [0.1, 1.7]) + norm1(x)' }
    const method = { kind, step: 0.25, iterations: 40 }
    const { own, rows } = await runWithLog({ problem, method, errors: { formats: { iterate: 'fixed(16,12)' } } })
    const name = kind === 'proximal' ? 'descent' : kind
    expect((await audit({ problem, method }, rows)).bounds[name].value).toBeLessThan(1.01 * own.bounds[name].value)
    // f* = 1.46, and moving x[1] off its kink costs more than the square of the move.
    rows.at(-1).x[0] = -0.01
    const { bounds, observed, faults } = await audit({ problem, method }, rows)
    expect([observed.last - 1.46 > 0.012, bounds[name].value > observed.last - 1.46, faults]).toEqual([true, true, []])
  })
})

test.each(['bounded', 'unbounded', 'game', 'maximum'])(
  'the log of a %s run gives that run’s results',
  async (setting) => {
    for (const seed of seeds(4)) {
      let problem = new Generator(seed).problem(setting === 'maximum' ? 'bounded' : setting, 3)
      if (setting === 'maximum') problem = { ...problem, minimize: undefined, maximize: `-(${problem.minimize})` }
      const errors = { subgradient: 0.05, projection: 1e-3 }
      const { own, rows } = await runWithLog({ problem, method: { iterations: 500, step: 0.01 }, errors })
      const audited = await audit({ problem }, rows)
      expect(audited.observed).toEqual(own.observed)
      for (const end of ['lower', 'upper']) expect(audited.certificate[end]).toBeCloseTo(own.certificate[end], 12)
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
