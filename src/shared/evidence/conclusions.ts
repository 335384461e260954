import type { Bound, BoundName, Conclusion } from '../experiment/bounds'
import type { Errors } from '../problem/errors'
import { distance, norm } from '../numeric/vector'
import { nearestPoint, type Problem } from '../problem/problem'
import type { Reading } from './recorder'
import type { OptimumBracket } from './optimum-bracket'

const compare = (statement: string, observed: number, limit: number, slack: number): Conclusion => ({
  statement,
  observed,
  limit,
  holds: observed <= limit + slack + 1e-9 * Math.abs(limit),
})

/** Gaps are taken from the upper end, so an unknown f* can hide an excess but never feign one. */
function ofMinimisation(
  name: BoundName,
  bound: Bound,
  reading: Reading,
  { lower, upper, slack }: OptimumBracket,
): Conclusion[] {
  const gap = (what: string, value: number): Conclusion =>
    compare(
      `${what} is within the bound of ${lower === upper ? 'f*' : 'the best feasible value'}`,
      value - upper,
      bound.value!,
      slack,
    )
  const conclusions = upper < Infinity ? [gap('best', reading.best)] : []
  if (name !== 'sharpBest' && upper < Infinity)
    conclusions.push(gap('mean', reading.mean), gap('f(x̂)', reading.atAverage))
  if (bound.radius !== undefined) conclusions.push(compare('‖x_t‖ ≤ 2K̄ + K1', reading.largestNorm, bound.radius, 0))
  return conclusions
}

function ofGame(
  problem: Problem,
  bound: Bound,
  { mean, atAverage, replies }: Reading,
  truth: OptimumBracket,
): Conclusion[] {
  const { value, saddle } = bound
  const { lower, upper } = replies!
  const { slack } = truth
  // Without closed forms the best replies are overstated, so an excess would prove nothing.
  const isTight = problem.players.every(({ set }) => set.closedForm)
  const telling = (conclusions: Conclusion[]): Conclusion[] => conclusions.filter(({ holds }) => holds || isTight)
  if (saddle === undefined) return telling([compare('the duality gap ≤ the bound', upper - lower, value!, slack)])
  return [
    compare('|mean − v| ≤ value', Math.max(0, truth.lower - mean, mean - truth.upper), value!, slack),
    compare('|f(x̂, ŷ) − mean| ≤ value', Math.abs(atAverage - mean), value!, slack),
    ...telling([
      compare('f(x̂, ŷ) − f(z, ŷ) ≤ saddle for all z', atAverage - lower, saddle, slack),
      compare('f(x̂, w) − f(x̂, ŷ) ≤ saddle for all w', upper - atAverage, saddle, slack),
    ]),
  ]
}

/** What the bound concludes, each beside what the run did. */
export function conclusionsOf(
  problem: Problem,
  name: BoundName,
  bound: Bound,
  reading: Reading,
  truth: OptimumBracket,
): Conclusion[] {
  if (bound.value === null) return []
  return problem.bilinear ? ofGame(problem, bound, reading, truth) : ofMinimisation(name, bound, reading, truth)
}

/** A game's theorems also say that the averages lie near their sets. */
export function nearnessOfAverages({ players }: Problem, { averages }: Reading, errors: Errors[]): Conclusion[] {
  return players.map(({ set }, k) => {
    const outside = distance(averages[k], nearestPoint(set, averages[k]))
    const slack = (set.closedForm ? 1e-9 : 1e-6) * (1 + norm(averages[k]))
    return compare(k === 0 ? 'd(x̂, C) ≤ δ_C' : 'd(ŷ, D) ≤ δ_D', outside, errors[k].projection, slack)
  })
}
