import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { withField } from '@shared/experiment/fields'
import { ROUNDING_MODES } from '@shared/experiment/schema'
import { seedOf } from '@shared/inexact/streams'
import { describeOutcome, ownRuns, standingOfAdvice } from '@shared/report/advice'
import { planExperiment } from '@shared/tasks/plan'
import { check, host, inputOf, onInterval, run } from '../../support/experiments'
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

/** Runs the advice, and holds the point that it names against an optimum from elsewhere. */
async function expectToReach(experiment, advice, accuracy, optimum) {
  const label = advice.text
  const { seeds: count = 1, basis, bound, point } = advice
  for (let seed = 0; seed < count; seed++) {
    const advised = changed(experiment, advice.changes)
    const outcome = await run(changed(advised, { 'errors.seed': seedOf(advised) + seed }))
    const { observed, certificate, bounds, arithmetic, setting } = outcome
    expect([outcome.iterations, outcome.faults], label).toEqual([advice.iterations, []])
    if (basis === 'tried') {
      expect((arithmetic?.saturations ?? 0) + (arithmetic?.overflows ?? 0), label).toBe(0)
      expect(outcome.goal, label).toMatchObject({ accuracy, point, met: true })
      const gap = setting === 'game' ? certificate.upper - certificate.lower : certificate.upper - optimum
      expect(gap, label).toBeLessThanOrEqual(accuracy * (1 + 1e-6))
      continue
    }
    expect([bounds[bound].applies, arithmetic?.saturations ?? 0], label).toEqual([true, 0])
    expect(bounds[bound].value, label).toBeLessThanOrEqual(accuracy * (1 + 1e-9))
    const gap = setting === 'game' ? observed.dualityGap : observed[point === 'average' ? 'mean' : point] - optimum
    expect(gap, label).toBeLessThanOrEqual(accuracy)
  }
}

const adviceIn = ({ tried, bits, alternatives }) => [
  ...(tried ? [tried] : []),
  ...bits.tradeOff.proved,
  ...bits.tradeOff.tried,
  ...alternatives,
]

test.each([
  ['kinked', (make) => make.problem('bounded', 2), 'subgradient'],
  ['unbounded', (make) => make.problem('unbounded', 2), 'subgradient'],
  ['composite', (make) => make.composite(3), 'proximal'],
  ['game', (make) => make.smoothGame(3), 'extragradient'],
])(
  'every answer for a %s problem, when run, reaches the accuracy',
  { timeout: 600_000 },
  async (_, problemOf, kind) => {
    const bases = new Set()
    for (const seed of seeds(Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 3))) {
      const make = new Generator(seed)
      const problem = problemOf(make)
      const errors = {
        rounding: make.pick(ROUNDING_MODES),
        ...make.pick([{}, { formats: { data: 'float16' } }, { model: 'adversarial', subgradient: 1e-4 }]),
      }
      const experiment = { problem, method: { kind }, errors }
      const first = await run({ problem, method: { iterations: 1 } })
      const optimum = first.reference?.value
      const scale = first.setting === 'game' ? first.observed.dualityGap : first.observed.best - optimum
      const accuracy = 0.02 + 0.03 * scale
      const report = await plan(experiment, accuracy)
      for (const advice of adviceIn(report).filter(({ iterations }) => iterations < 3e5)) {
        bases.add(`${advice.basis} ${advice.count === null ? 'run' : 'format'}`)
        await expectToReach(experiment, advice, accuracy, optimum)
      }
    }
    expect([...bases]).toEqual(expect.arrayContaining(['proved format', 'tried format', 'tried run']))
  },
)

describe('the controller at one state', () => {
  const experiment = withField(
    JSON.parse(readFileSync('examples/predictive-control.json', 'utf8')),
    'problem.parameters',
    null,
  )

  test('is proved in few steps and bits, and half the accuracy costs it about half a bit', async () => {
    const [coarse, fine] = [await plan(experiment, 1e-3), await plan(experiment, 1e-3 / 16)]
    expect(coarse.plans[coarse.recommended].iterations).toBeLessThan(100)
    expect(coarse.bits.proved.count).toBeLessThanOrEqual(13)
    expect(coarse.bits.tried.count).toBeLessThanOrEqual(9)
    expect(fine.bits.proved.count - coarse.bits.proved.count).toBeOneOf([1, 2, 3])
    const schemes = coarse.alternatives.map(({ method, scheme, basis, seeds: count }) => [method, scheme, basis, count])
    expect(schemes).toEqual(
      expect.arrayContaining([
        ['accelerated', 'nearest', 'proved', undefined],
        ['proximal', 'wide', 'proved', undefined],
        ['proximal', 'stochastic', 'tried', 5],
      ]),
    )
  })

  test('has the same answers each time, and says so when the search is stopped', async () => {
    const texts = (report) => adviceIn(report).map(({ text }) => text)
    const seen = []
    const whole = await planExperiment(inputOf(experiment), host, 1e-3, { onProgress: (each) => seen.push(each) })
    expect(texts(await plan(experiment, 1e-3))).toEqual(texts(whole))
    const fractions = seen.map(({ fraction }) => fraction)
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))

    let isTrying = false
    const stopped = await planExperiment(inputOf(experiment), host, 1e-3, {
      onProgress: ({ text }) => (isTrying = text.startsWith('trying')),
      shouldStop: () => isTrying,
    })
    expect(stopped).toMatchObject({
      stopped: true,
      tried: null,
      bits: { proved: whole.bits.proved, tried: null, note: '' },
    })
    expect([stopped.note, whole.stopped]).toEqual([undefined, undefined])
  })
})

describe('a tried answer is one that a device can follow', () => {
  test('it stays within the accuracy for as many steps again', async () => {
    // With momentum the point passes the optimum long before it settles there.
    const problem = { variables: { x: 2 }, minimize: 'x[1]^2 + 0.01*(x[2] - 1)^2', subjectTo: ['-2 <= x <= 2'] }
    const experiment = { problem, method: { kind: 'accelerated' } }
    const { tried } = await plan(experiment, 1e-5)
    expect(tried.text).toMatch(/on this data alone/)
    let [x, y, tau] = [0, 0, 1]
    for (let t = 1; t <= 2 * tried.iterations; t++) {
      const [next, later] = [y - tried.changes['method.step'] * 0.02 * (y - 1), (1 + Math.sqrt(1 + 4 * tau ** 2)) / 2]
      ;[x, y, tau] = [next, next + ((tau - 1) / later) * (next - x), later]
      if (t >= tried.iterations) expect(0.01 * (x - 1) ** 2, `step ${t}`).toBeLessThanOrEqual(1e-5)
    }
  })

  test.each(['subgradient', 'proximal'])(
    'by the %s method, it is never the start, which no format rounds',
    async (kind) => {
      const experiment = onInterval('(x - 0.3)^2', 0.3, { method: { kind } })
      const { bits } = await plan(experiment, 1e-6)
      // 0.3 lies 0.2/2⁸ from the nearest multiple of 2⁻⁸, and no coarser grid comes within 0.001 of it.
      expect([bits.tried.point, bits.tried.format]).toEqual(['last', 'fixed(9,8)'])
    },
  )

  test('bits are conditional where the projection has no closed form, and a penalty is offered', async () => {
    const problem = { ...polygon, minimize: 'sumSquares(x - [3, 0.2])' }
    const { bits, tried, alternatives } = await plan({ problem, method: { kind: 'proximal' } }, 0.01)
    const formats = [bits.proved, bits.tried, ...alternatives.filter(({ count }) => count !== null)]
    expect(formats.filter(({ conditional, text }) => !conditional || !/no closed form/.test(text))).toEqual([])
    expect([tried.conditional, bits.note]).toEqual([
      undefined,
      expect.stringContaining('w*sumSquares(pos([[1, 2], [1, -3]]*x - 1))'),
    ])
  })

  test('uneven units are named where they spoil a plan, and mere ill conditioning is not put down to them', async () => {
    const warningsOf = async (minimize) =>
      (
        await plan({ problem: { ...fit, variables: { x: 3 }, minimize }, method: { kind: 'proximal' } }, 1e-4)
      ).warnings.join()
    expect(await warningsOf('(100*x[1] - 1)^2 + (x[2] - 0.5)^2 + 9*x[3]^2')).toMatch(
      /Uneven units.*x\[1\].* 100 times.*x\[2\]/,
    )
    expect(await warningsOf('(100*x[1] + 100*x[2] - 1)^2 + (x[1] - x[2] - 1)^2 + (10*x[3])^2')).toBe('')
  })
})

test('with kinks, half the accuracy costs two bits', async () => {
  const [coarse, fine] = [await plan({ problem: fit }, 0.1), await plan({ problem: fit }, 0.1 / 16)]
  expect(fine.bits.proved.count - coarse.bits.proved.count).toBe(8)
})

test("float64's own rounding counts in a plan", async () => {
  const far = { variables: { x: 1 }, minimize: 'abs(x - 1700000000000.5)', subjectTo: ['1.7e12 <= x <= 1.7e12 + 1'] }
  const { recommended, bits, plans } = await plan({ problem: far }, 1e-4)
  expect(plans.sharp.obstacle).toMatch(/float64/)
  expect([recommended, bits.proved]).toEqual([null, null])
  // float64's numbers lie 2⁻¹² apart there.
  expect((await plan({ problem: far }, 0.2)).errors.projection).toBeGreaterThan(2 ** -13)
  expect((await check({ problem: far })).errors.projection).toBeGreaterThan(2 ** -13)
})

test('a tolerance that only a pilot run has reached is never called proved', async () => {
  const report = await plan({ problem: polygon, method: { retraction: { tolerance: 1e-6 } } }, 0.05)
  const labels = [ownRuns(report).proved, report.sweeps.tolerance].map((advice) => standingOfAdvice(advice).label)
  expect(labels).toEqual(['Conditional', 'Estimate'])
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

test('a tried point must be near the optimum itself, and says how far off the set it lies', async () => {
  const problem = { variables: { x: 1 }, maximize: 'x', subjectTo: ['0 <= x <= 0.8'] }
  const { tried, bits } = await plan({ problem }, 0.02)
  // 13/16 is the first number on a binary grid within 0.02 of 0.8.
  expect([tried.moved, bits.tried.format, bits.tried.moved]).toEqual([
    undefined,
    'fixed(5,4)',
    expect.closeTo(0.0125, 12),
  ])
})

test('the best point is not promised to be near the optimum where it can be an infeasible start', async () => {
  const from = (start) => onInterval('x', start)
  const [outside, inside] = [await plan(from(-3), 0.1), await plan(from(-0.5), 0.1)]
  const { proved } = ownRuns(outside)
  expect([proved.point, (await run(changed(from(-3), proved.changes))).observed.best]).toEqual(['best', -3])
  expect(describeOutcome(proved, outside)).toMatch(/at most 0.1 worse .* the start, which lies 2 outside the set/)
  expect(describeOutcome(ownRuns(inside).proved, inside)).toMatch(/^The best point is within/)
})
