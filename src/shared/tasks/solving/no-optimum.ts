import { fallsForEver, isProvedUnattained, isProvedUnbounded } from '../../certificates/rays'
import { solveProgram } from '../../conic/solve'
import type { KnownProblem } from '../../evidence/study'
import { floorOf } from '../../formula/enclosure'
import { nearestPoint } from '../../problem/problem'
import { programFor } from '../../problem/programs'

/** Rays are sought up to this work per step. */
const MOST_WORK = 5e5

const NO_SADDLE_POINT =
  'No saddle point was found. By the solver, which proves nothing, one player gains without limit on an unbounded set.'

/** Whether only a program can say that there is an optimum at all. */
const isInDoubt = ({ problem, constants }: KnownProblem): boolean =>
  problem.work <= MOST_WORK &&
  !problem.players.every(({ set }) => set.bounded) &&
  constants.minimizerBall?.asserted !== null

/** A ray says nothing of an empty set, which is refused when its nearest point is asked for. */
function describe({ problem: { sign, players } }: KnownProblem, cause: (moves: string) => string): string {
  nearestPoint(players[0].set, players[0].start)
  const [optimum, moves] = sign > 0 ? ['minimum', 'falls'] : ['maximum', 'rises']
  return `The problem has no ${optimum}: ${cause(moves)}. Bound the variables, or add a regulariser.`
}

/** Why the problem has no optimum, where some term falls for ever along a ray. A certificate cannot show that. */
export function whyNotAttained(known: KnownProblem): string | undefined {
  const [[player], { coupling }] = [known.problem.players, known.problem]
  const mayFall = !coupling && player.cost?.parts.some(fallsForEver) && isInDoubt(known)
  if (mayFall && isProvedUnattained(player, known.solvers))
    return describe(known, (moves) => `along some ray the objective ${moves} for ever, and never reaches its limit`)
}

/** Why the problem has no optimum, where the objective has no limit. A sum of losses has a floor, and is spared the program. */
export function whyUnbounded(known: KnownProblem): string | undefined {
  const { problem, solvers } = known
  const [player] = problem.players
  if (!player.cost || !isInDoubt(known) || (!problem.coupling && floorOf(player.cost) > -Infinity)) return
  if (!problem.coupling)
    return isProvedUnbounded(player, solvers)
      ? describe(known, (moves) => `it is unbounded, since the objective ${moves} without limit on the set`)
      : undefined
  for (const { set, start } of problem.players) nearestPoint(set, start)
  // The sets have points, so an infeasible dual means that the maximiser gains without limit.
  const { status } = solveProgram(programFor(problem, 0), solvers, { isRough: true })
  if (status === 'unbounded' || status === 'infeasible') return NO_SADDLE_POINT
}
