import { programFor } from '../cones/problems'
import type { Reference } from '../experiment/result'
import { costAt, type Model } from '../method/model'
import type { Host } from './host'
import { toPoint, writePoint, zeroVectors } from './points'
import { sizeNearStart } from './truth'

/** The reference solver's answer, in the sign of the first player's cost. */
export interface Optimum {
  value: number
  solver: Reference['solver']
  points?: Float64Array[]
}

export type ReferenceAnswer = { optimum: Optimum } | { optimum: null; isUnbounded: boolean; reason: string }

/** A run that only compares itself with the reference waits less for it than one that cannot do without. */
const PATIENCE = { wanted: { seconds: 5, work: 5e5 }, needed: { seconds: 30, work: 3e6 } }

export function toReference({ problem }: Model, { value, solver, points }: Optimum): Reference {
  return { value: problem.sign * value + 0, solver, ...(points && { solution: toPoint(problem, points) }) }
}

function fromReference({ problem }: Model, { value, solver, solution }: Reference): Optimum {
  const points = solution && writePoint(problem, solution, zeroVectors(problem), 'The stored reference')
  return { value: problem.sign * value, solver, points }
}

/** A solver checks its answer in its own units, and a bad choice of those can let a wrong one through. */
function agreesWithOracle(model: Model, value: number, point: Float64Array): boolean {
  const [side] = model.sides
  const scale = Math.abs(value) + Math.abs(costAt(side, side.start)) + sizeNearStart(model)
  return Math.abs(value - costAt(side, point)) <= 1e-4 * scale + 1e-12
}

export async function solveReference(
  model: Model,
  host: Host,
  urgency: keyof typeof PATIENCE,
): Promise<ReferenceAnswer> {
  if (host.knownReference) return { optimum: fromReference(model, host.knownReference) }
  const { seconds, work } = PATIENCE[urgency]
  if (model.work > work) return { optimum: null, isUnbounded: false, reason: 'the problem is too large for it' }
  const points: Float64Array[] = []
  let optimum: Optimum | undefined
  for (const [player, { dimension }] of model.sides.entries()) {
    const answer = await host.solvers.solveWithDeadline(programFor(model.problem, player), seconds / model.sides.length)
    if (answer.status === 'optimal') {
      optimum ??= { value: answer.value, solver: answer.solver }
      points.push(answer.point.slice(0, dimension).map((value) => value + 0))
    } else if (optimum) return { optimum }
    else {
      // The sets have points, so in a game an infeasible dual means that the maximiser gains without limit.
      const isUnbounded = answer.status === 'unbounded' || (answer.status === 'infeasible' && model.setting === 'game')
      const reason = answer.status === 'unsolved' ? answer.reason : `the solver found the program ${answer.status}`
      return { optimum: null, isUnbounded, reason }
    }
  }
  if (!model.bilinear && !agreesWithOracle(model, optimum!.value, points[0]))
    return { optimum: null, isUnbounded: false, reason: "the solver's value is not that of f at its own point" }
  return { optimum: { ...optimum!, points } }
}
