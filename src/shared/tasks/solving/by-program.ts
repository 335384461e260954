import { certify } from '../../certificates/certify'
import { solveProgram } from '../../conic/solve'
import { Domain } from '../../duals/domain'
import { provedMinimum } from '../../duals/proved-minimum'
import type { KnownProblem } from '../../evidence/study'
import { programFor } from '../../problem/programs'
import { widthAt } from './accuracy-test'
import type { Attempt, AttemptOptions } from './attempt'

/** Solves the whole problem as a cone program, or a game as one for each player, and has the answer checked. */
export function attemptByProgram(known: KnownProblem, reason: string, { goal, work }: AttemptOptions): Attempt | null {
  const { problem, solvers } = known
  const { players, coupling } = problem
  const [{ dimension, constraints, cost }] = players
  const enough = (value: number): number => (coupling ? 0 : widthAt(goal, value) / 2)
  const minimum = coupling
    ? undefined
    : provedMinimum({ domain: new Domain(dimension, constraints, cost), solvers, mostWork: work, enough })
  const answers = players.map(
    (_, k) => minimum?.answer ?? solveProgram(programFor(problem, k), solvers, { mostWork: work / 2 }),
  )
  if (!answers.every((answer) => answer.status === 'optimal')) return null
  const points = answers.map(({ point }, k) => point.slice(0, players[k].dimension).map((value) => value + 0))
  const options = { solvers, minimizerBall: null, effort: coupling ? 'thorough' : 'quick', minimum, enough } as const
  const bracket = certify(problem, { candidates: [points], bundles: [], averages: [] }, options)
  // The checker's point may lie a few roundings from the solver's.
  const errors = answers.map(
    ({ errors: own }, k) => own && bracket.points[k]?.map((value, j) => own[j] + Math.abs(value - points[k][j])),
  )
  const isFinished = errors.every((own) => own !== undefined)
  return { bracket: { ...bracket, ...(isFinished && { errors }) }, method: { kind: answers[0].solver, reason } }
}
