import type { Bound, BoundName, Conclusion } from '../experiment/bounds'
import type { Limited } from '../guarantees/theorem'
import { FAR_PROJECTION, OBSERVED_VALUE } from '../numeric/tolerances/runs'
import { distance, norm } from '../numeric/vector'
import type { Errors } from '../problem/errors'
import { nearestPoint, type Problem } from '../problem/problem'
import type { OptimumBracket } from './optimum-bracket'
import type { Reading } from './reading'
import { limitedBy } from './standing'

const compare = (statement: string, observed: number, limit: number, slack: number): Conclusion => ({
  statement,
  observed,
  limit,
  holds: observed <= limit + slack + OBSERVED_VALUE * Math.abs(limit),
})

/** Gaps are taken from the upper end, so an unknown f* can hide an excess but never feign one. */
function ofMinimisation(
  limits: Limited,
  bound: Bound,
  reading: Reading,
  { lower, upper, slack }: OptimumBracket,
): Conclusion[] {
  const { best, mean, atAverage, last = NaN } = reading
  const values =
    limits === 'mean' ? { best, mean, 'f(x̂)': atAverage } : limits === 'last' ? { 'f(x_T)': last } : { best }
  const from = lower === upper ? 'f*' : 'the best feasible value'
  const conclusions = Object.entries(values)
    .filter(([, value]) => upper < Infinity && !Number.isNaN(value))
    .map(([what, value]) => compare(`${what} is within the bound of ${from}`, value - upper, bound.value!, slack))
  if (bound.radius !== undefined) conclusions.push(compare('‖x_t‖ ≤ 2K̄ + K1', reading.largestNorm, bound.radius, 0))
  return conclusions
}

function ofGame(
  problem: Problem,
  bound: Bound,
  { mean, atAverage, replies }: Reading,
  located: OptimumBracket,
): Conclusion[] {
  const { value, saddle } = bound
  const { lower, upper } = replies!
  const { slack } = located
  // Without closed forms the best replies are overstated, so an excess would prove nothing.
  const isTight = problem.players.every(({ set }) => set.closedForm)
  const telling = (conclusions: Conclusion[]): Conclusion[] => conclusions.filter(({ holds }) => holds || isTight)
  if (saddle === undefined) return telling([compare('the duality gap ≤ the bound', upper - lower, value!, slack)])
  return [
    compare('|mean − v| ≤ value', Math.max(0, located.lower - mean, mean - located.upper), value!, slack),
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
  located: OptimumBracket,
): Conclusion[] {
  if (bound.value === null) return []
  return problem.bilinear
    ? ofGame(problem, bound, reading, located)
    : ofMinimisation(limitedBy(name, problem.setting), bound, reading, located)
}

/** A game's theorems also say that the averages lie near their sets. */
export function nearnessOfAverages({ players }: Problem, { averages }: Reading, errors: Errors[]): Conclusion[] {
  return players.map(({ set }, k) => {
    const outside = distance(averages[k], nearestPoint(set, averages[k]))
    const slack = (set.closedForm ? OBSERVED_VALUE : FAR_PROJECTION) * (1 + norm(averages[k]))
    return compare(k === 0 ? 'd(x̂, C) ≤ δ_C' : 'd(ŷ, D) ≤ δ_D', outside, errors[k].projection, slack)
  })
}
