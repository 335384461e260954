import type { Solvers } from '../../conic/program'
import { infimumNotAttained, mayNotBeAttained } from '../../constants/attainment'
import { sizeNear } from '../../evidence/optimum-bracket'
import type { KnownProblem, Optimum } from '../../evidence/study'
import { floorOf } from '../../formula/enclosure'
import { SOLVER_BLUNDER } from '../../numeric/tolerances/runs'
import { atStart, startsOf } from '../../problem/iterate'
import { costAt, type Problem } from '../../problem/problem'
import { programFor } from '../../problem/programs'

export type OutsideAnswer = { optimum: Optimum } | { optimum: null; isUnbounded: boolean; reason: string }

/**
 * A run that only compares itself with the reference waits less for it than one that cannot do without. On more
 * variables than this the solvers spend their seconds, and half a gigabyte, on reading and reducing the program.
 */
export const PATIENCE = {
  wanted: { seconds: 5, work: 5e5, variables: 5e4 },
  needed: { seconds: 30, work: 3e6, variables: Infinity },
}

/** A solver checks its answer in its own units, and a bad choice of those can let a wrong one through. */
function agreesWithFormula(problem: Problem, value: number, point: Float64Array): boolean {
  const scale = Math.abs(value) + Math.abs(atStart(problem).value) + sizeNear(problem, startsOf(problem))
  return Math.abs(value - costAt(problem.players[0], point)) <= SOLVER_BLUNDER * scale + SOLVER_BLUNDER ** 3
}

/** The optimum by HiGHS or SCS. */
async function solveOutside(
  problem: Problem,
  solvers: Solvers,
  urgency: keyof typeof PATIENCE,
): Promise<OutsideAnswer> {
  const { seconds, work, variables } = PATIENCE[urgency]
  if (problem.work > work || problem.players.some(({ dimension }) => dimension > variables))
    return { optimum: null, isUnbounded: false, reason: 'the problem is too large for it' }
  const points: Float64Array[] = []
  let optimum: Optimum | undefined
  for (const [player, { dimension }] of problem.players.entries()) {
    const answer = await solvers.solveWithDeadline(programFor(problem, player), seconds / problem.players.length)
    if (answer.status === 'optimal') {
      optimum ??= { value: answer.value, solver: answer.solver }
      points.push(answer.point.slice(0, dimension).map((value) => value + 0))
    } else if (optimum) return { optimum }
    else {
      // The sets have points, so in a game an infeasible dual means that the maximiser gains without limit.
      const isUnbounded =
        answer.status === 'unbounded' || (answer.status === 'infeasible' && problem.setting === 'game')
      const reason = answer.status === 'unsolved' ? answer.reason : `the solver found the program ${answer.status}`
      return { optimum: null, isUnbounded, reason }
    }
  }
  if (!problem.bilinear && !agreesWithFormula(problem, optimum!.value, points[0]))
    return { optimum: null, isUnbounded: false, reason: "the solver's value is not that of f at its own point" }
  return { optimum: { ...optimum!, points } }
}

/** Whether only a solver can say that there is an optimum at all. */
export const isOptimumInDoubt = ({ problem, constants }: KnownProblem): boolean =>
  problem.players[0].cost !== null &&
  !problem.players.every(({ set }) => set.bounded) &&
  constants.minimizerBall?.asserted !== null

function describeNoOptimum({ setting, sign }: Problem, isUnbounded: boolean): string {
  if (setting === 'game') return 'The game has no saddle point: on an unbounded set, one player gains without limit.'
  const [optimum, moves] = sign > 0 ? ['minimum', 'falls'] : ['maximum', 'rises']
  const cause = isUnbounded
    ? `it is unbounded, since the objective ${moves} without limit on the set`
    : `along some ray the objective ${moves} for ever, and never reaches its limit`
  return `The problem has no ${optimum}: ${cause}. Bound the variables, or add a regulariser.`
}

/** Why the problem has no optimum, where some term falls for ever along a ray. */
export async function whyNotAttained(known: KnownProblem): Promise<string | undefined> {
  const { problem, solvers } = known
  const isMissed = mayNotBeAttained(problem) && isOptimumInDoubt(known) && (await infimumNotAttained(problem, solvers))
  return isMissed ? describeNoOptimum(problem, false) : undefined
}

/** False for a sum of losses and the like, which has a floor on the whole space. */
export function mayBeUnbounded(known: KnownProblem): boolean {
  const {
    setting,
    players: [{ cost }],
  } = known.problem
  const lacksFloor = setting === 'game' || (setting === 'unbounded' && cost !== null && floorOf(cost) === -Infinity)
  return lacksFloor && isOptimumInDoubt(known)
}

/** The solver's answer, and whether it shows that the problem has no optimum. */
export async function askOutside(
  known: KnownProblem,
  urgency: keyof typeof PATIENCE,
): Promise<OutsideAnswer & { noOptimum?: string }> {
  const { problem, solvers } = known
  const answer = await solveOutside(problem, solvers, urgency)
  return !answer.optimum && answer.isUnbounded && mayBeUnbounded(known)
    ? { ...answer, noOptimum: describeNoOptimum(problem, true) }
    : answer
}
