import { expect, test } from 'vitest'
import { FORMAT_PLACES, ROUNDING_MODES } from '@shared/experiment/schema'
import { ERROR_NAMES } from '@shared/problem/errors'
import { check, onInterval, run } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'

/** Raise it to search longer for a counterexample. */
const PROBLEMS = Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 40)

const FORMATS = [
  'float32',
  'float16',
  'bfloat16',
  'float8e5m2',
  'float(11,50)',
  'fixed(14,6)',
  'fixed(11,7)',
  'fixed(52,46)',
]

function errorsFor(make, seed) {
  const places = FORMAT_PLACES.filter(() => make.pick([true, false, false]))
  return {
    seed,
    arithmetic: make.pick(places.length > 0 ? ['float64', make.pick(FORMATS)] : FORMATS),
    formats: Object.fromEntries(places.map((place) => [place, make.pick(FORMATS)])),
    rounding: make.pick(ROUNDING_MODES),
    model: make.pick(['random', 'bias', 'adversarial']),
    subgradient: make.pick([0, 0, 0.01]),
    projection: make.pick([0, 0, 0.001]),
    inexactness: make.pick([0, 0, 0, 0.01]),
  }
}

test.each([
  ['subgradient', 'bounded', (make) => make.problem('bounded', 3)],
  ['subgradient', 'unbounded', (make) => make.problem('unbounded', 2)],
  ['subgradient', 'game', (make) => make.problem('game', 3)],
  ['proximal', 'composite', (make) => make.composite(make.pick([1, 3]))],
  ['accelerated', 'composite', (make) => make.composite(make.pick([1, 3]))],
  ['extragradient', 'game', (make) => make.smoothGame(3)],
])(
  'the errors that are proved for the %s method on a %s problem cover what a run measures',
  { timeout: 5000 * PROBLEMS },
  async (kind, _, problemOf) => {
    let proved = 0
    for (const seed of seeds(PROBLEMS)) {
      const make = new Generator(seed)
      const problem = problemOf(make)
      const start = make.pick([undefined, undefined, { x: make.list(problem.variables.x, 2) }])
      const method = { kind, iterations: make.pick([5, 60, 500]), step: make.pick(['auto', 0.003]) }
      const experiment = { problem: { ...problem, start }, method, errors: errorsFor(make, seed) }
      const before = await check(experiment)
      if (before.estimated) continue
      proved++
      const after = await run(experiment)
      expect(after.step).toEqual(before.step)
      for (const name of ERROR_NAMES)
        [after.errors[name]].flat().forEach((size, k) => {
          expect(size, `${name}, seed ${seed}`).toBeLessThanOrEqual([before.errors[name]].flat()[k])
        })
    }
    expect(proved).toBeGreaterThan(0.4 * PROBLEMS)
  },
)

test('nothing is proved of the rounding in a method that has no bound', async () => {
  const report = await check(
    onInterval('abs(x - 0.3)', 1, { method: { kind: 'dilation' }, errors: { arithmetic: 'float16' } }),
  )
  expect([report.estimated, report.bounds, report.guarantee]).toEqual([true, {}, null])
})

const GRID = 'fixed(12,4)'
const SQUARE = { variables: { x: 1, y: 1 }, maximizeOver: ['y'], subjectTo: ['-1 <= x <= 1', '-1 <= y <= 1'] }
const on = (minimize, start) => onInterval(minimize, start).problem

/** Each run meets nearly the worst rounding there is, so a proved error that is too small by a tenth fails here. */
test.each([
  ['inexactness', 'subgradient', on('abs(x)', 0.031), { argument: GRID }],
  ['inexactness', 'subgradient', on('3*pos(x - 0.5)', 0.531), { argument: GRID }],
  ['inexactness', 'subgradient', on('x^2', 0.531), { argument: GRID }],
  ['inexactness', 'subgradient', on('abs(x - d)', 0.001), { data: GRID }],
  ['subgradient', 'subgradient', on('0.531*x', 0), { subgradient: GRID }],
  ['subgradient', 'subgradient', on('d*x', 0), { data: GRID }],
  ['projection', 'subgradient', on('-x', 0.03), { iterate: GRID }],
  ['subgradient', 'proximal', on('x^2', 0.531), { argument: GRID }],
  ['subgradient', 'proximal', on('d*x^2 + x^2', 1), { data: GRID }],
  ['subgradient', 'accelerated', on('x^2', 0.531), { argument: GRID }],
  ['projection', 'proximal', on('-x', 0.03), { iterate: GRID }],
  [
    'subgradient',
    'extragradient',
    { ...SQUARE, minimize: 'x*y', start: { x: [0.531], y: [0.531] } },
    { subgradient: GRID },
  ],
  [
    'projection',
    'extragradient',
    { ...SQUARE, minimize: 'y - x + 0*x*y', start: { x: [0.03], y: [0.03] } },
    { iterate: GRID },
  ],
])('the proved %s error of the %s method is all but reached: %#', async (name, kind, problem, formats) => {
  const experiment = {
    problem: { ...problem, data: { d: 0.031 } },
    method: { kind, step: 0.001, iterations: 1 },
    errors: { formats },
  }
  const [before, after] = [await check(experiment), await run(experiment)]
  const share = [after.errors[name]].flat()[0] / [before.errors[name]].flat()[0]
  expect(before.estimated).toBe(false)
  expect(share).toBeGreaterThan(0.9)
  expect(share).toBeLessThanOrEqual(1)
})

test('the far points that an injected Δ looks at do not count as passing the range', async () => {
  const heldFrom = async (start) => {
    const problem = { variables: { x: 1 }, minimize: 'x^2', subjectTo: ['-100 <= x <= 100'], start: { x: [start] } }
    const errors = { inexactness: 0.01, formats: { argument: 'fixed(8,6)' } }
    return (await run({ problem, method: { step: 0.1, iterations: 20 }, errors })).arithmetic.saturations
  }
  expect(await heldFrom(1)).toBe(0)
  expect(await heldFrom(50)).toBeGreaterThan(0)
})
