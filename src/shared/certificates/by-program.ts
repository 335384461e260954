import type { Solvers } from '../conic/program'
import { solveProgram, type ProgramAnswer, type Solution } from '../conic/solve'
import { Domain } from '../duals/domain'
import { provedMinimum, type Minimum } from '../duals/proved-minimum'
import type { Problem } from '../problem/problem'
import { programFor } from '../problem/programs'
import { certify } from './certify'
import type { CheckedBracket } from './evidence'

export type Solved =
  (Pick<Solution, 'status' | 'solver'> & { bracket: CheckedBracket }) | Exclude<ProgramAnswer, Solution>

/** Solves the whole problem as a cone program, or a game as one for each player, and has the answer checked. */
export function solveByProgram(
  problem: Problem,
  solvers: Solvers,
  mostWork: number,
  widthAt: (value: number) => number,
): Solved {
  const { players, coupling } = problem
  const [{ dimension, constraints, cost }] = players
  const minimum: Minimum | undefined = coupling
    ? undefined
    : provedMinimum({
        domain: new Domain(dimension, constraints, cost),
        solvers,
        mostWork,
        enough: (value) => widthAt(value) / 2,
      })
  const answers: Pick<Solution, 'solver' | 'point' | 'errors'>[] = []
  for (const k of players.keys()) {
    const answer = minimum?.answer ?? solveProgram(programFor(problem, k), solvers, { mostWork: mostWork / 2 })
    if (answer.status !== 'optimal') return answer
    answers.push(answer)
  }
  const points = answers.map(({ point }, k) => point.slice(0, players[k].dimension).map((value) => value + 0))
  const evidence = { candidates: [points], bundles: [], averages: [] }
  const enough = minimum && minimum.bound > -Infinity ? widthAt(minimum.bound) : 0
  const bracket = certify(problem, evidence, {
    solvers,
    minimizerBall: null,
    effort: coupling ? 'thorough' : 'quick',
    minimum,
    enough,
  })
  // The checker's point may lie a few roundings from the solver's.
  const errors = answers.map(
    ({ errors: own }, k) => own && bracket.points[k]?.map((value, j) => own[j] + Math.abs(value - points[k][j])),
  )
  const isFinished = errors.every((own) => own !== undefined)
  return { status: 'optimal', solver: answers[0].solver, bracket: { ...bracket, ...(isFinished && { errors }) } }
}
