import { programFor } from '../problem/programs'
import type { Reference } from '../experiment/result'
import { costAt, type Problem } from '../problem/problem'
import type { Host } from './host'
import { toPoint, writePoint, zeroVectors } from '../problem/points'
import { sizeNearStart } from '../evidence/optimum-bracket'

/** The reference solver's answer, in the sign of the first player's cost. */
export interface Optimum {
  value: number
  solver: Reference['solver']
  points?: Float64Array[]
}

export type ReferenceAnswer = { optimum: Optimum } | { optimum: null; isUnbounded: boolean; reason: string }

/** A run that only compares itself with the reference waits less for it than one that cannot do without. */
const PATIENCE = { wanted: { seconds: 5, work: 5e5 }, needed: { seconds: 30, work: 3e6 } }

export function toReference(problem: Problem, { value, solver, points }: Optimum): Reference {
  return { value: problem.sign * value + 0, solver, ...(points && { solution: toPoint(problem, points) }) }
}

function fromReference(problem: Problem, { value, solver, solution }: Reference): Optimum {
  const points = solution && writePoint(problem, solution, zeroVectors(problem), 'The stored reference')
  return { value: problem.sign * value, solver, points }
}

/** A solver checks its answer in its own units, and a bad choice of those can let a wrong one through. */
function agreesWithOracle(problem: Problem, value: number, point: Float64Array): boolean {
  const [side] = problem.players
  const scale = Math.abs(value) + Math.abs(costAt(side, side.start)) + sizeNearStart(problem)
  return Math.abs(value - costAt(side, point)) <= 1e-4 * scale + 1e-12
}

export async function solveReference(
  problem: Problem,
  host: Host,
  urgency: keyof typeof PATIENCE,
): Promise<ReferenceAnswer> {
  if (host.knownReference) return { optimum: fromReference(problem, host.knownReference) }
  const { seconds, work } = PATIENCE[urgency]
  if (problem.work > work) return { optimum: null, isUnbounded: false, reason: 'the problem is too large for it' }
  const points: Float64Array[] = []
  let optimum: Optimum | undefined
  for (const [player, { dimension }] of problem.players.entries()) {
    const answer = await host.solvers.solveWithDeadline(programFor(problem, player), seconds / problem.players.length)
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
  if (!problem.bilinear && !agreesWithOracle(problem, optimum!.value, points[0]))
    return { optimum: null, isUnbounded: false, reason: "the solver's value is not that of f at its own point" }
  return { optimum: { ...optimum!, points } }
}
