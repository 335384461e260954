// Plans for a range are run on values that the planner never saw, against optima that are worked out here.
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { withField } from '@shared/experiment/fields'
import { constantRule } from '@shared/methods/step-rules'
import { Random } from '@shared/numeric/random'
import { Execution } from '@shared/tasks/execution'
import { planExperiment } from '@shared/tasks/plan'
import { openProblem, studyOf } from '@shared/tasks/study'
import { check, host, inputOf, run } from '../../support/experiments'

const plan = (experiment, accuracy?) => planExperiment(inputOf(experiment), host, accuracy)
const changed = (experiment, changes) =>
  Object.entries(changes).reduce((each, [path, value]) => withField(each, path, value), experiment)
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0)
const clip = (x, limit) => Math.min(limit, Math.max(-limit, x))

/** The named point of the advised run at p, compiled with no range at all, and how many values saturated. */
function outputAt(experiment, { changes, iterations, point }, name, p, steps = iterations) {
  const advised = changed(experiment, { ...changes, 'problem.parameters': null, [`problem.data.${name}`]: p })
  const study = studyOf(openProblem(inputOf(advised), host, { isTight: false }))
  const execution = new Execution(study, constantRule(advised.method.step))
  execution.loop.advance(steps)
  const { stepper, tally } = execution
  const x = { last: stepper.points[0], best: tally.bestPoint, average: tally.windows[0].averagePoints()[0] }[point]
  return { x: [...x], saturates: execution.isOutOfRange, errors: execution.errors.meters[0].largest }
}

/** Corners, uniform values and values near the centre of [−size, size]ⁿ. */
function freshValues(count, length, size) {
  const random = new Random(77)
  const draw = (k) => [Math.sign(random.normal()), 2 * random.uniform() - 1, clip(0.1 * random.normal(), 1)][k % 3]
  return Array.from({ length: count }, (_, k) => Array.from({ length }, () => size * draw(k)))
}

describe("the controller's range", async () => {
  const experiment = JSON.parse(readFileSync('examples/predictive-control.json', 'utf8'))
  const { H, F } = experiment.problem.data
  const report = await plan(experiment, 1e-3)

  /** By coordinate descent, which is exact in each entry. */
  function gapAt(state, u) {
    const c = F.map((row) => dot(row, state))
    const cost = (x) =>
      dot(
        x,
        H.map((row, i) => dot(row, x) / 2 + c[i]),
      )
    const best = c.map(() => 0)
    for (let pass = 0; pass < 150; pass++)
      H.forEach((row, i) => (best[i] = clip(best[i] - (dot(row, best) + c[i]) / row[i], 0.5)))
    return cost(u) - cost(best)
  }

  test('is proved in few bits and steps, for fresh states too', () => {
    const { bits, plans, parameters, reference } = report
    expect([parameters, reference, bits.proved.count <= 16, plans.descent.iterations <= 200]).toEqual([
      ['state'],
      null,
      true,
      true,
    ])
    for (const state of freshValues(30, 6, 2)) {
      const { x, saturates } = outputAt(experiment, bits.proved, 'state', state)
      expect([gapAt(state, x) <= bits.proved.gap, saturates], String(state)).toEqual([true, false])
    }
  })

  test('is tried with a stable step, and gets there and stays on nearly all fresh states', () => {
    const { tried } = report.bits
    expect([tried.point, tried.samples >= 200, tried.count < report.bits.proved.count]).toEqual(['last', true, true])
    const misses = freshValues(90, 6, 2).filter((state) =>
      [1, 2].some((times) => {
        const { x, saturates } = outputAt(experiment, tried, 'state', state, times * tried.iterations)
        return saturates || gapAt(state, x) > 1e-3
      }),
    )
    expect(misses.length).toBeLessThanOrEqual(1)
    const limits = { proximal: 2, accelerated: 4 / 3, extragradient: 1 + 1e-12 }
    for (const { method = 'proximal', changes } of [tried, report.tried, ...report.alternatives])
      expect(changes['method.step'] * report.constants.beta.value).toBeLessThan(limits[method])
  })

  test('names a worst state, whose run has that gap and says that it met the accuracy', async () => {
    const { tried } = report.bits
    const worst = changed(experiment, { ...tried.changes, ...tried.worstChanges })
    const { lastGap, goal, arithmetic } = await run(worst)
    const gap = gapAt(tried.worst.state, outputAt(experiment, tried, 'state', tried.worst.state).x)
    expect([tried.gap, lastGap.atLeast, lastGap.atMost]).toEqual(Array(3).fill(expect.closeTo(gap, 7)))
    expect([goal, arithmetic.saturations]).toMatchObject([{ accuracy: 1e-3, point: 'last', met: true }, 0])
    expect((await run(changed(worst, { 'method.iterations': 1 }))).goal.met).toBe(false)
  })
})

const shrink = (p) => Math.sign(p) * Math.max(0, Math.abs(p) - 0.25)
const sumOver = (term) => (x, p) => x.reduce((sum, entry, i) => sum + term(entry, p[i]), 0)
const box = ['-1 <= x <= 1']

test.each([
  [
    'a lasso on the whole space',
    'proximal',
    'sumSquares(x - p)/2 + 0.25*norm1(x)',
    [],
    (x, p) => (x - p) ** 2 / 2 + Math.abs(x) / 4,
    shrink,
    0.01,
  ],
  [
    'a moving kink',
    'proximal',
    'sumSquares(x)/2 + 3*norm1(x - p)',
    box,
    (x, p) => x ** 2 / 2 + 3 * Math.abs(x - p),
    (p) => clip(p, 1),
    0.02,
  ],
  ['a linear term', 'accelerated', 'sumSquares(x) + dot(p, x)', box, (x, p) => x ** 2 + p * x, (p) => -p / 2, 0.01],
  ['kinks alone', 'subgradient', 'norm1(x - p)', box, (x, p) => Math.abs(x - p), (p) => clip(p, 1), 0.3],
])(
  '%s is proved for fresh values, with its data rounded too',
  async (_, kind, minimize, subjectTo, term, solve, accuracy) => {
    const problem = {
      variables: { x: 2 },
      data: { p: [0, 0] },
      parameters: { p: { lower: -2, upper: 2 } },
      minimize,
      subjectTo,
    }
    const experiment = { problem, method: { kind }, errors: { formats: { data: 'fixed(14,11)' } } }
    // The proofs come first, and are all that is wanted here.
    let isTrying = false
    const hooks = { onProgress: ({ text }) => (isTrying = text.startsWith('solving')), shouldStop: () => isTrying }
    const { bits } = await planExperiment(inputOf(experiment), host, accuracy, hooks)
    for (const p of freshValues(12, 2, 2)) {
      const { x, saturates } = outputAt(experiment, bits.proved, 'p', p)
      const gap = sumOver(term)(x, p) - sumOver(term)(p.map(solve), p)
      expect([gap <= bits.proved.gap, saturates], String(p)).toEqual([true, false])
    }
  },
)

test.each([
  [{ minimize: 'sumSquares(A*x - p) + dot(A*p, x)', subjectTo: box }],
  [{ minimize: 'norm1(A*x - p) + dot(p, x)/10' }],
  [{ minimize: 'sumSquares(A*x + p) + sum(exp(x - p))' }],
  [{ maximize: 'sum(log(x + p + 4)) - norm2(A*x - p)', subjectTo: box }],
  [
    {
      variables: { x: 2, y: 2 },
      minimize: 'dot(y - p, A*x) + sumSquares(x - p) - sumSquares(y + p) + dot(p, y)',
      maximizeOver: ['y'],
      subjectTo: [...box, '0 <= y <= 2'],
    },
  ],
])("the range's constants and errors hold at each value: %j", async (rest) => {
  const A = [
    [1.3, -0.4],
    [0.2, 0.9],
  ]
  const problem = { variables: { x: 2 }, data: { A, p: [0, 0] }, parameters: { p: { lower: -2, upper: 2 } }, ...rest }
  const errors = rest.subjectTo && { arithmetic: 'float16', formats: { data: 'bfloat16' } }
  const { constants, errors: proved, estimated } = await plan({ problem, errors })
  expect(estimated).toBe(false)
  for (const p of freshValues(6, 2, 1.99)) {
    const single = {
      problem: { ...problem, parameters: undefined, data: { A, p } },
      errors,
      method: { iterations: 200 },
    }
    const [own, outcome] = [await check(single), await run(single)]
    // Two derivations of one problem can differ a little in either direction.
    for (const name of ['L', 'L1', 'L2', 'G', 'G1', 'G2'].filter((each) => rest.subjectTo && constants[each]))
      expect(constants[name].value, name).toBeGreaterThanOrEqual(0.95 * own.constants[name].value)
    if (!rest.subjectTo)
      for (const name of ['R', 'Kbar'])
        expect(constants[name].value).toBeGreaterThan(Math.hypot(...outcome.reference.solution.x))
    for (const [name, sizes] of Object.entries(outcome.errors))
      [sizes].flat().forEach((size, k) => expect(size, name).toBeLessThanOrEqual([proved[name]].flat()[k] + 1e-12))
  }
})

test('a range in which the problem can be unbounded gets no plan', async () => {
  const problem = {
    variables: { x: 1 },
    data: { p: 0 },
    parameters: { p: { lower: -2, upper: 2 } },
    minimize: 'abs(x) + p*x',
  }
  const { recommended, tried, bits, note } = await plan({ problem }, 0.1)
  expect([recommended, tried, bits.proved, bits.tried]).toEqual([null, null, null, null])
  expect(note).toMatch(/every sampled value/)
})
