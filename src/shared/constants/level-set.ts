import { magnitudes } from '../atoms/intervals'
import { OuterApproximation } from '../cones/outer-approximation'
import type { Solvers } from '../cones/program'
import { add, constant, workOf } from '../formula/algebra'
import type { Constraint } from '../formula/expression'
import { norm } from '../linalg/vector'
import type { Side } from '../method/model'
import { radiusByGrowth } from './growth'

/** Cuts are tried by size and not by the clock, so that a busy machine derives the same constants. */
const MOST_VARIABLES = 60
const MOST_WORK = 3e6
/** The cuts count these as work. They get less where they only tighten a radius, or serve the certificate alone. */
const SECONDS = { needed: 4, wanted: 0.7 }

/** {x : f(x) ≤ level}, with a point of it that is also in C. */
export interface LevelSet {
  level: number
  anchor: Float64Array
}

/** From subgradient cuts, and an LP for each end of each coordinate. */
function radiusByCuts(
  { dimension, cost }: Side,
  { level, anchor }: LevelSet,
  others: Constraint[],
  solvers: Solvers,
  seconds: number,
): number {
  const expression = add(cost, constant([-level]))
  const constraints: Constraint[] = [...others, { relation: '<=', expression, text: 'the level set', field: 'problem' }]
  const work = constraints.reduce((sum, each) => sum + workOf(each.expression), 0)
  if (dimension > MOST_VARIABLES || work * dimension > MOST_WORK) return Infinity
  const cuts = new OuterApproximation(dimension, constraints, solvers)
  try {
    cuts.aimAt(anchor)
    return norm(magnitudes(cuts.ranges(seconds)))
  } finally {
    cuts.close()
  }
}

/** The radius of a ball about 0 that holds the level set; ∞ if none is proved. */
export function levelSetRadius(side: Side, set: LevelSet, solvers: Solvers): number {
  const byGrowth = radiusByGrowth(side.cost, side.dimension, set.level)
  return Math.min(byGrowth, radiusByCuts(side, set, [], solvers, byGrowth < Infinity ? SECONDS.wanted : SECONDS.needed))
}

/** The same for the part of that set in C, which may be bounded when the whole is not. */
export const feasibleLevelSetRadius = (side: Side, set: LevelSet, solvers: Solvers): number =>
  side.constraints.length > 0 ? radiusByCuts(side, set, side.constraints, solvers, SECONDS.wanted) : Infinity
