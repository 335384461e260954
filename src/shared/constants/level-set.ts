import { magnitudes } from '../numeric/intervals'
import { OuterApproximation } from '../sets/outer-approximation'
import type { Solvers } from '../conic/program'
import { add, constant, rewrite, workOf } from '../formula/algebra'
import type { Constraint, Expression } from '../formula/expression'
import { addBlocks } from '../numeric/arithmetic'
import { reachOf } from '../problem/ranges'
import { norm } from '../numeric/vector'
import type { Player } from '../problem/problem'
import { radiusByGrowth } from '../formula/growth'

/** Cuts are tried by size and not by the clock, so that a busy machine derives the same constants. */
const MOST_VARIABLES = 60
const MOST_WORK = 3e6
/** The cuts count these as work. They get less where they only tighten a radius, or serve the certificate alone. */
const SECONDS = { needed: 4, wanted: 0.7 }

/** {x : f(x) ≤ level}, with a point of it that is also in C. */
export interface LevelSet {
  level: number
  feasiblePoint: Float64Array
}

export interface RadiusSearch {
  solvers: Solvers
  /** Bounds in advance grow with the radius. A certificate can do with any. */
  isTight: boolean
}

/** From subgradient cuts, and an LP for each end of each coordinate. */
function radiusByCuts(
  { dimension, cost }: Player,
  { level, feasiblePoint }: LevelSet,
  others: Constraint[],
  { solvers, isTight }: RadiusSearch,
  seconds: number,
): number {
  // A cut holds for one value of the parameters only.
  if (!cost || cost.affine.slopeSpread) return Infinity
  const expression = add(cost, constant([-level]))
  const constraints: Constraint[] = [...others, { relation: '<=', expression, text: 'the level set', field: 'problem' }]
  const work = constraints.reduce((sum, each) => sum + workOf(each.expression), 0)
  if (dimension > MOST_VARIABLES || work * dimension > MOST_WORK) return Infinity
  const cuts = new OuterApproximation(dimension, constraints, solvers)
  try {
    cuts.aimAt(feasiblePoint)
    return norm(magnitudes(cuts.ranges(seconds, isTight)))
  } finally {
    cuts.close()
  }
}

/** A cost over a range of data, as a function of x and then of the s that its spreads multiply. */
const withSpreadsAsColumns = (cost: Expression, dimension: number): Expression =>
  rewrite(cost, ({ spread, offset, ...block }) => ({
    ...addBlocks([block, ...(spread ? [{ matrix: spread, firstColumn: dimension }] : [])]),
    offset,
  }))

/** The radius of a ball about 0 that holds the level set; ∞ if none is proved. */
export function levelSetRadius(player: Player, set: LevelSet, search: RadiusSearch): number {
  const { cost, dimension } = player
  const slope = cost?.affine.slopeSpread && reachOf(cost.affine.slopeSpread).length
  const f = cost && (slope === undefined ? cost : withSpreadsAsColumns(cost, dimension))
  const byGrowth = f ? radiusByGrowth(f, dimension, set.level, search.isTight, slope) : Infinity
  if (byGrowth < Infinity && !search.isTight) return byGrowth
  return Math.min(
    byGrowth,
    radiusByCuts(player, set, [], search, byGrowth < Infinity ? SECONDS.wanted : SECONDS.needed),
  )
}

/** The same for the part of that set in C, which may be bounded when the whole is not. */
export const feasibleLevelSetRadius = (player: Player, set: LevelSet, search: RadiusSearch): number =>
  player.constraints.length > 0 ? radiusByCuts(player, set, player.constraints, search, SECONDS.wanted) : Infinity
