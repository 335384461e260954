import { oncePer } from '../base/once'
import { averagedMinorant, evaluationErrors } from '../checker/averages'
import { minorantOf, recentered, type Minorant } from '../checker/minorants'
import type { Values } from '../checker/values'
import { lowerMedian } from '../conic/sizes'
import type { Cuts } from '../duals/proved-minimum'
import { touchesAt } from '../duals/touches'
import { isAffine } from '../formula/algebra'
import type { Expression } from '../formula/expression'
import { exactly } from '../numeric/enclosed'
import { dot, norm } from '../numeric/vector'
import type { Player } from '../problem/problem'
import type { Scope } from './closed-form'
import type { AveragedMinorant, Cut } from './evidence'

/** Shares of each variable's size. */
const PROBES = [1e-3, 1e-5, 1e-7]

/** A minorant with what a user's oracle gave beside it. */
export type WithPrimal = Minorant & Pick<Cut, 'primal'>

/** So many of the averages as minorants about the center, with their rounding bounded. The set's own closed forms rank them. */
export function bestAverages(
  cost: Expression | null,
  averages: AveragedMinorant[],
  { set, ball, relaxation }: Scope,
  count: number,
): WithPrimal[] {
  if (averages.length === 0 || (cost && isAffine(cost))) return []
  const estimateOf = oncePer(({ intercept, slope: own }: AveragedMinorant): number => {
    const slope = own.map((value, j) => value + (relaxation.tilt?.mid[j] ?? 0))
    const inBall = ball ? dot(slope, ball.center) - ball.radius * norm(slope) : -Infinity
    return intercept + Math.max(set.linearMinimum(slope), inBall, -Number.MAX_VALUE)
  })
  const best = averages.toSorted((a, b) => estimateOf(b) - estimateOf(a)).slice(0, count)
  const [center, reach] = [relaxation.values.box.mid, Math.max(...best.map((average) => average.reach))]
  const errors = cost && evaluationErrors(cost, center.length, reach)
  return best.map((average) => ({
    ...recentered(averagedMinorant(average, reach, errors), new Float64Array(center.length), center),
    primal: average.primal,
  }))
}

/** A user's oracle is taken at its word. */
export const minorantOfReply = ({ point, height, subgradient, primal }: Cut, center: Float64Array): WithPrimal => ({
  ...recentered({ height, slope: exactly(subgradient) }, point, center),
  primal,
})

/** Some proved minorants, and then a formula's cuts as the run reported them. The checker rebuilds those that get a weight. */
export function bundleOf(proved: Minorant[], cost: Expression | null, cuts: Cut[], values: Values): Cuts {
  const rebuilt = oncePer(({ point }: Cut) => minorantOf(cost!, values, touchesAt(cost!, point)))
  const reported = [...proved, ...cuts.map((cut) => minorantOfReply(cut, values.box.mid))]
  return { reported, vouched: (k) => (cost && k >= proved.length ? rebuilt(cuts[k - proved.length]) : reported[k]) }
}

/** Cuts on both sides of the center in each variable. Those at ±h let a program tilt a smooth cost's slope by about h, at a cost of h². */
export function probesAround({ oracle }: Player, center: Float64Array): Cut[] {
  const usual = lowerMedian(center) || 1
  const probe = (j: number, share: number): Cut => {
    const size = Math.abs(center[j]) > Math.abs(share) * usual ? Math.abs(center[j]) : usual
    const [point, subgradient] = [center.with(j, center[j] + share * size), new Float64Array(center.length)]
    return { point, height: oracle.evaluate(point, subgradient), subgradient, inexactness: 0 }
  }
  const probes = [...center.keys()].flatMap((j) => PROBES.flatMap((share) => [probe(j, share), probe(j, -share)]))
  return probes.filter(({ height, subgradient }) => Number.isFinite(height + norm(subgradient)))
}
