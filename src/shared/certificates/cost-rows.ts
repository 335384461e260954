import { averagedMinorant, evaluationErrors } from '../checker/averages'
import type { Term } from '../checker/lower-bound'
import { addMinorants, meanMinorantOf, recentered, type Minorant } from '../checker/minorants'
import type { Relaxation } from '../checker/relaxation'
import { splitCost } from '../checker/splitting'
import type { Values } from '../checker/values'
import type { Cuts } from '../duals/proved-minimum'
import type { Probe } from '../duals/working-set'
import { linearisationsAt, type WeightedPoint } from '../duals/touches'
import { isKinkOfAffine, workOf } from '../formula/algebra'
import type { Expression } from '../formula/expression'
import { exactly, type Enclosed } from '../numeric/enclosed'
import { addScaled, dot, norm } from '../numeric/vector'
import type { Scope } from './closed-form'
import type { AveragedMinorant, Cut } from './evidence'

/** Rebuilding cuts one by one may read so many numbers. */
const MOST_REBUILDING = 2e8

/** A minorant with what a user's oracle gave beside it. */
export type WithPrimal = Minorant & Pick<Cut, 'primal'>
export type Weighted = [WithPrimal, weight: number][]

export const termsOf = (relaxation: Relaxation, weighted: Weighted): Term[] =>
  weighted.map(([minorant, weight]) => ({ rows: relaxation.costRow(minorant), multipliers: Float64Array.of(weight) }))

/** The averages, with those first whose least value is highest by the set's own closed forms. */
export function rankedAverages(
  averages: AveragedMinorant[],
  { set, ball }: Scope,
  tilt: Enclosed | null,
): AveragedMinorant[] {
  const estimate = ({ intercept, slope: own }: AveragedMinorant): number => {
    const slope = own.slice()
    if (tilt) addScaled(slope, 1, tilt.mid)
    const inBall = ball ? dot(slope, ball.center) - ball.radius * norm(slope) : -Infinity
    return intercept + Math.max(set.linearMinimum(slope), inBall, -Number.MAX_VALUE)
  }
  return averages
    .map((average) => ({ average, estimate: estimate(average) }))
    .filter((each) => !Number.isNaN(each.estimate))
    .sort((a, b) => b.estimate - a.estimate)
    .map(({ average }) => average)
}

/** The averages as minorants about the center, with their rounding bounded. */
export function minorantsOfAverages(
  cost: Expression | null,
  averages: AveragedMinorant[],
  center: Float64Array,
): WithPrimal[] {
  if (averages.length === 0) return []
  const reach = Math.max(...averages.map((average) => average.reach))
  const errors = cost && evaluationErrors(cost, center.length, reach)
  const origin = new Float64Array(center.length)
  return averages.map((average) => ({
    ...recentered(averagedMinorant(average, reach, errors), origin, center),
    primal: average.primal,
  }))
}

/** A user's oracle is taken at its word. */
export const minorantOfReply = ({ point, height, subgradient, primal }: Cut, center: Float64Array): WithPrimal => ({
  ...recentered({ height, slope: exactly(subgradient) }, point, center),
  primal,
})

/** A bundle's cuts as the run reported them, and minorants that the checker rebuilds from their points and weights. */
export class Bundle implements Cuts {
  readonly reported: Minorant[]
  private readonly rebuilt = new Map<Probe, Minorant | null>()

  /** The `proved` minorants come first, and need no rebuilding. */
  constructor(
    private readonly proved: Minorant[],
    private readonly cost: Expression | null,
    private readonly cuts: Probe[],
    private readonly values: Values,
  ) {
    const center = values.box.mid
    const reportOf = ({ point, height, subgradient }: Probe): Minorant => ({
      height: subgradient.reduce((sum, slope, j) => sum + slope * (center[j] - point[j]), 0) + height,
      slope: exactly(subgradient),
    })
    this.reported = [...proved, ...cuts.map(reportOf)]
  }

  vouched(weights: Float64Array, staysApart: boolean): [Minorant, number][] {
    const { proved, cuts, cost } = this
    const used = cuts
      .map((cut, k) => ({ ...cut, cut, weight: weights[proved.length + k] }))
      .filter(({ weight }) => weight > 0)
    const own = ({ cut, point, weight }: (typeof used)[number]): [Minorant | null, number] => {
      if (!this.rebuilt.has(cut)) this.rebuilt.set(cut, this.meanAt([{ point, weight: 1 }]))
      return [this.rebuilt.get(cut)!, weight]
    }
    const rebuilt: [Minorant | null, number][] =
      used.length === 0 || (staysApart && used.length * workOf(cost!) <= MOST_REBUILDING)
        ? used.map(own)
        : [[this.meanAt(used), used.reduce((sum, { weight }) => sum + weight, 0)]]
    const all = [...proved.map((minorant, k): [Minorant, number] => [minorant, weights[k]]), ...rebuilt]
    return all.filter((pair): pair is [Minorant, number] => pair[0] !== null && pair[1] > 0)
  }

  /** The kinks take one pass over their data for all the points, so they are rebuilt apart from the other terms. */
  private meanAt(points: WeightedPoint[]): Minorant | null {
    const cost = this.cost!
    const kinks = cost.parts.filter(({ node }) => isKinkOfAffine(node))
    const isMixed = points.length > 1 && kinks.length > 0 && kinks.length < cost.parts.length
    const terms = isMixed ? Object.values(splitCost(cost, new Map(kinks.map((part) => [part, 'all'])))) : [cost]
    const minorants = terms.map((f) => meanMinorantOf(f, linearisationsAt(f, points), this.values))
    return minorants.every((each) => each !== null) ? minorants.reduce(addMinorants) : null
  }
}
