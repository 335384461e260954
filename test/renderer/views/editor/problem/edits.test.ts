import { STARTERS } from '@renderer/starters'
import { rename, setGoal } from '@renderer/views/editor/problem/edits'
import { SET_FORMS } from '@renderer/views/editor/problem/set-forms'
import type { Experiment } from '@shared/experiment/schema'
import { parseExperiment } from '@shared/experiment/validate'
import { compileProblem } from '@shared/formula/compile'
import { identity } from '@shared/numeric/matrix'
import { expect, it } from 'vitest'

const A = identity(3)
const compile = (experiment: Experiment) =>
  compileProblem({ experiment: parseExperiment(experiment), data: { A, b: Float64Array.of(1, 1, 1) }, warnings: [] })

it('renames a variable everywhere, and no function or longer name with it', () => {
  const problem = {
    variables: { max: 2, maxi: 1 },
    minimize: 'max(max) + maxi',
    subjectTo: ['max[1] <= 1'],
    start: { max: 0 },
  }
  expect(rename(problem, 'max', 'w')).toEqual({
    variables: { w: 2, maxi: 1 },
    minimize: 'max(w) + maxi',
    subjectTo: ['w[1] <= 1'],
    start: { w: 0 },
  })
})

it('gives a new game a maximiser, and takes it away again', () => {
  const game = setGoal({ variables: { x: 1 }, maximize: 'x' }, 'game')
  expect(game).toEqual({ variables: { x: 1, y: 1 }, minimize: 'x', maximizeOver: ['y'] })
  expect(setGoal(game, 'minimize').maximizeOver).toBeUndefined()
})

it.each(SET_FORMS)('writes constraints that compile for the form $label', ({ parameters, write }) => {
  const subjectTo = write(
    'x',
    parameters.map(({ initial }) => initial(3)),
    3,
  )
  const { players } = compile({ problem: { variables: { x: 3 }, minimize: 'sum(x)', subjectTo } })
  expect(players[0].constraints.length).toBeGreaterThan(0)
})

it.each(STARTERS)('offers a starter that compiles: $label', ({ experiment }) => {
  expect(compile(experiment).players).toHaveLength(experiment.problem.maximizeOver ? 2 : 1)
})
