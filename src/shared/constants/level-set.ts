import { magnitudes } from '../numeric/intervals'
import { Domain } from '../duals/domain'
import { boundingBox, narrowToRanges } from '../duals/ranges'
import type { Solvers } from '../conic/program'
import { add, constant, rewrite, workOf } from '../formula/algebra'
import { unnamedConstraint, type Constraint, type Expression } from '../formula/expression'
import { addBlocks } from '../numeric/arithmetic'
import { reachOf } from '../problem/ranges'
import { norm } from '../numeric/vector'
import type { Player } from '../problem/problem'
import { radiusByGrowth } from '../formula/growth'

const MOST_VARIABLES = 60
const MOST_WORK = 3e6
/** Multiplications for the ranges. They get less where they only tighten a radius, or serve the certificate alone. */
const RANGE_WORK = { needed: 4e9, wanted: 5e8 }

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

/** From a box around the level set, narrowed to the range of each coordinate if the radius is to be tight. */
function radiusByPrograms(
  { dimension, cost }: Player,
  { level, feasiblePoint }: LevelSet,
  others: Constraint[],
  { solvers, isTight }: RadiusSearch,
  mostWork: number,
): number {
  // A program holds for one value of the parameters only.
  if (!cost || cost.affine.slopeSpread) return Infinity
  const constraints = [...others, unnamedConstraint('<=', add(cost, constant([-level])))]
  const work = constraints.reduce((sum, each) => sum + workOf(each.expression), 0)
  if (dimension > MOST_VARIABLES || work * dimension > MOST_WORK) return Infinity
  const domain = new Domain(dimension, constraints)
  const box = boundingBox(domain, solvers, feasiblePoint)
  if (box && isTight)
    narrowToRanges({ domain, solvers, mostWork }, box, feasiblePoint, Int32Array.from(feasiblePoint.keys()))
  return box ? Math.min(norm(magnitudes(box)), norm(feasiblePoint) + box.radius) : Infinity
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
    radiusByPrograms(player, set, [], search, byGrowth < Infinity ? RANGE_WORK.wanted : RANGE_WORK.needed),
  )
}

/** The same for the part of that set in C, which may be bounded when the whole is not. */
export const feasibleLevelSetRadius = (player: Player, set: LevelSet, search: RadiusSearch): number =>
  player.constraints.length > 0
    ? radiusByPrograms(player, set, player.constraints, search, RANGE_WORK.wanted)
    : Infinity
