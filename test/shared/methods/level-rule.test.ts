import { expect, test } from 'vitest'
import { runExperiment } from '@shared/tasks/run'
import { inputOf, onInterval, run, solvers } from '../../support/experiments'
import { Generator } from '../../support/generate'

async function stepsOf(problem, iterations) {
  const alphas = []
  await run({ problem, method: { iterations, step: 'level' } }, { onStep: ({ alpha }) => alphas.push(alpha) })
  return alphas.slice(0, -1)
}

test('the lead grows by half with each gain, and a slope that points out of the set does not shorten the step', async () => {
  // From 0 the first step is 0.001 long. Only the slope −1 can be followed, so α is the lead 0.001·‖(−1, 100)‖ itself.
  const problem = { variables: { x: 2 }, minimize: 'abs(x[1] - 50) + 100*x[2]', subjectTo: ['x >= 0'] }
  const lead = 1e-3 * Math.hypot(1, 100)
  expect(await stepsOf(problem, 3)).toEqual([1, 1.5, 2.25].map((factor) => expect.closeTo(factor * lead, 9)))
})

test('the lead is halved after ten idle steps and a twentieth of the run', async () => {
  // The start is optimal but for 1e-9, so each step goes back over the kink to the level −d: α = |x| + d.
  const alphas = await stepsOf(onInterval('abs(x)', 1e-9).problem, 14)
  expect([alphas[10] / 1e-3, alphas[12] / 1e-3]).toEqual([expect.closeTo(2, 4), expect.closeTo(1, 4)])
})

test.each([1e-6, 1, 1e6])('it goes on along a ridge, at the scale %s', async (scale) => {
  const make = new Generator(4)
  const data = { A: Array.from({ length: 40 }, () => make.list(8)), b: make.list(40).map((each) => scale * each) }
  const problem = { variables: { x: 8 }, minimize: 'normInf(A*x - b)', data }
  const { observed, reference } = await run({ problem, method: { iterations: 5000, step: 'level' } })
  expect(observed.best / reference.value - 1).toBeLessThan(2e-3)
})

test('it is the default where no radius is known, and is refused for a game and for a smooth method', async () => {
  const problem = { variables: { x: 2 }, minimize: 'abs(x[1] + x[2] - 700)' }
  const input = inputOf({ problem, method: { iterations: 500 } })
  const { outcome } = await runExperiment(input, { solvers, useReference: false })
  expect(outcome.step).toEqual({ rule: 'level' })
  expect(outcome.observed.best).toBeLessThan(0.1)
  const game = {
    variables: { x: 1, y: 1 },
    minimize: 'x*y',
    maximizeOver: ['y'],
    subjectTo: ['-1 <= x <= 1', '-1 <= y <= 1'],
  }
  await expect(run({ problem: game, method: { step: 'level' } })).rejects.toThrow(/a game does not have/)
  const smooth = onInterval('x^2', 1, { method: { kind: 'proximal', step: 'level' } })
  await expect(run(smooth)).rejects.toThrow(/belongs to the subgradient method/)
})
