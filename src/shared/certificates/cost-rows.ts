import { averagedMinorant, evaluationErrors } from '../checker/averages'
import type { Term } from '../checker/lower-bound'
import { addMinorants, meanMinorantOf, recentered, type Minorant } from '../checker/minorants'
import type { Relaxation, Rows } from '../checker/relaxation'
import { splitCost } from '../checker/splitting'
import type { Probe } from '../duals/local-model'
import { linearisationsAt, type WeightedPoint } from '../duals/touches'
import { isKinkOfAffine } from '../formula/algebra'
import type { Expression } from '../formula/expression'
import { exactly } from '../numeric/enclosed'
import { fromRows } from '../numeric/matrix'
import type { AveragedMinorant, Cut } from './evidence'

/** The averages as minorants about the center, with their rounding bounded. */
export function minorantsOfAverages(
  cost: Expression | null,
  averages: AveragedMinorant[],
  center: Float64Array,
): Minorant[] {
  if (averages.length === 0) return []
  const reach = Math.max(...averages.map((average) => average.reach))
  const errors = cost && evaluationErrors(cost, center.length, reach)
  const origin = new Float64Array(center.length)
  return averages.map((average) => recentered(averagedMinorant(average, reach, errors), origin, center))
}

/** A user's oracle is taken at its word. */
export const minorantOfReply = ({ point, height, subgradient }: Cut, center: Float64Array): Minorant =>
  recentered({ height, slope: exactly(subgradient) }, point, center)

/** A bundle's cuts as a program sees them. They are only what the run reported, so the checker never gets these rows. */
export class ReportedCuts {
  readonly rows: Rows
  private readonly rebuilt = new Map<number, Rows | null>()

  constructor(
    private readonly cost: Expression,
    private readonly cuts: Probe[],
    private readonly relaxation: Relaxation,
  ) {
    const { linearCost, values } = relaxation
    const center = values.box.mid
    const slopes = cuts.map(({ subgradient }) => {
      const slope = linearCost?.slope.mid.slice() ?? new Float64Array(center.length)
      subgradient.forEach((value, j) => (slope[j] += value))
      return slope
    })
    const heights = Float64Array.from(
      cuts,
      ({ point, height, subgradient }) =>
        subgradient.reduce((sum, slope, j) => sum + slope * (center[j] - point[j]), 0) +
        height +
        (linearCost?.height ?? 0),
    )
    this.rows = { relation: 'cost', blocks: [{ matrix: fromRows(slopes), firstColumn: 0 }], heights: exactly(heights) }
  }

  /** The terms, with one row for all the cuts, which the checker rebuilds from their points and weights. */
  merged(terms: Term[]): Term[] {
    return this.replaced(terms, (weights) => {
      const used = this.cuts.map(({ point }, k) => ({ point, weight: weights[k] })).filter(({ weight }) => weight > 0)
      const total = used.reduce((sum, { weight }) => sum + weight, 0)
      return [[this.rowOf(used), total]]
    })
  }

  /** The same with a row for each cut, so that their weights can cancel slope toward an open side. */
  separate(terms: Term[]): Term[] {
    return this.replaced(terms, (weights) =>
      this.cuts.flatMap(({ point }, k): [Rows | null, number][] => {
        if (!(weights[k] > 0)) return []
        if (!this.rebuilt.has(k)) this.rebuilt.set(k, this.rowOf([{ point, weight: 1 }]))
        return [[this.rebuilt.get(k)!, weights[k]]]
      }),
    )
  }

  /** How many of the cuts these terms use. */
  usedBy(terms: Term[]): number {
    return terms.find(({ rows }) => rows === this.rows)?.multipliers.filter((weight) => weight > 0).length ?? 0
  }

  /** The kinks take one pass over their data for all the points, so they are rebuilt apart from the other terms. */
  private rowOf(points: WeightedPoint[]): Rows | null {
    const { cost, relaxation } = this
    const kinks = cost.parts.filter(({ node }) => isKinkOfAffine(node))
    const isMixed = points.length > 1 && kinks.length > 0 && kinks.length < cost.parts.length
    const terms = isMixed ? Object.values(splitCost(cost, new Map(kinks.map((part) => [part, 'all'])))) : [cost]
    const minorants = terms.map((f) => meanMinorantOf(f, linearisationsAt(f, points), relaxation.values))
    return minorants.every((each) => each !== null) ? relaxation.costRow(minorants.reduce(addMinorants)) : null
  }

  private replaced(terms: Term[], rebuild: (weights: Float64Array) => [Rows | null, number][]): Term[] {
    return terms.flatMap((term) =>
      term.rows === this.rows
        ? rebuild(term.multipliers).flatMap(([rows, weight]) =>
            rows ? [{ rows, multipliers: Float64Array.of(weight) }] : [],
          )
        : [term],
    )
  }
}
