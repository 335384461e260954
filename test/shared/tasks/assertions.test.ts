import { describe, expect, test } from 'vitest'
import { runExperiment } from '@shared/tasks/run'
import { check, host, inputOf, run } from '../../support/experiments'

const INTERVAL = ['-1 <= x <= 1']
const experimentOf = (minimize, subjectTo, start, constants) => ({
  problem: { variables: { x: 1 }, minimize, subjectTo, start: { x: [start] } },
  method: { iterations: 500, step: 1e-3 },
  constants,
})

describe.each([
  ['a run', run],
  ['a check', check],
])('%s', (_, study) => {
  test.each([
    ['L', 4.9, 5, 'theorem1', '5*abs(x)', INTERVAL, 0],
    ['G', 1.9, 2, 'sharp', 'x^2', INTERVAL, 0.1],
    ['M', 0.9, 1, 'theorem1', 'abs(x)', INTERVAL, 0],
    ['D', 1.9, 2, 'sharp', 'abs(x)', INTERVAL, 0],
    ['Lbar', 4.9, 5, 'theorem3', '5*abs(x)', [], 1],
    ['L1', 4.9, 5, 'theorem4', '5*abs(x)', [], 1],
    ['Kbar', 3.9, 4, 'theorem3', 'abs(x)', [], 0],
    ['Kbar', 1, 14, 'sharpBest', 'abs(x - 10)', [], 0],
    ['R', 9.9, 10, 'sharpBest', 'abs(x - 10)', [], 0],
  ])('refutes %s = %d, and accepts %d', async (name, tooSmall, least, bound, formula, subjectTo, start) => {
    const applies = async (value) =>
      (await study(experimentOf(formula, subjectTo, start, { [name]: value }))).bounds[bound].applies
    expect([await applies(tooSmall), await applies(least)]).toEqual([false, true])
  })
})

test('R falls with a reference solution that the run refutes', async () => {
  const input = inputOf({
    problem: { variables: { x: 2 }, minimize: '1e-3*x[1] + abs(x[2])' },
    method: { iterations: 99 },
  })
  const knownReference = { value: 0, solver: 'scs', solution: { x: [0, 1] } }
  const { constants, reference, bounds } = (await runExperiment(input, { ...host, knownReference })).outcome
  expect([constants.R.source, reference, bounds.sharpBest.applies]).toEqual(['reference', null, false])
})

test.each(['1e3*norm2(x)', '1e4*sum(x^4)', 'sum(exp(x) - x) - 2'])(
  'a start at the optimum of %s keeps the reference',
  async (minimize) => {
    const { reference, warnings } = await run({ problem: { variables: { x: 2 }, minimize }, method: { iterations: 9 } })
    expect([reference?.value, warnings]).toEqual([expect.closeTo(0, 4), []])
  },
)

test('a start as good as the reference solution has R = 0, so the auto step is not chosen from noise', async () => {
  const { status, constants } = await run({
    problem: { variables: { x: 2 }, minimize: '(x[1] - x[2])^4', subjectTo: ['sum(x) >= 1'] },
    method: { iterations: 100 },
    errors: { projection: 1e-3 },
  })
  expect([status, constants.R]).toEqual(['finished', { value: 0, source: 'reference' }])
})
