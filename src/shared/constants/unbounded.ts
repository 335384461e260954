import { ABOVE_LEVEL } from '../numeric/tolerances/runs'
import { distance, norm } from '../numeric/vector'
import { approach, costAt, nearestPoint, type Problem, type Player } from '../problem/problem'
import type { Derivation, MinimizerBall } from './derivation'
import { whyNoLipschitz, type ConstantTable } from './constant-table'
import { feasibleLevelSetRadius, levelSetRadius, type LevelSet, type RadiusSearch } from './level-set'
import { largestCostAt, levelRadiusByConvexity, wayByConvexity } from './over-range'
import { around, pointBounds } from './region'
import { SubgradientBound } from './subgradient-bound'

const NO_GROWTH = 'The objective is not proved to grow without limit in every direction.'
const NO_MINIMISER = 'Neither K̄ nor a reference solution says how far away a minimiser is.'

/** θ_0 and f there: the better of the points of C nearest the origin and nearest the start. */
function chooseLevel({ players: [player], coversRange }: Problem): LevelSet {
  const [first, second] = [new Float64Array(player.dimension), player.start].map((point) => {
    const { nearest: feasiblePoint, outside } = approach(player.set, point)
    return {
      feasiblePoint,
      level: !player.cost || outside > 0 ? Infinity : (coversRange ? largestCostAt : costAt)(player, feasiblePoint),
    }
  })
  return first.level <= second.level ? first : second
}

/** Enters K̄, and gives a ball that holds the minimisers. */
export function deriveGrowth(problem: Problem, table: ConstantTable, search: RadiusSearch): MinimizerBall | null {
  const [player] = problem.players
  const origin = pointBounds(new Float64Array(player.dimension))
  const { feasiblePoint, level } = chooseLevel(problem)
  const raisedBy = (height: number): LevelSet => ({ feasiblePoint, level: level + height })
  const byLevel = (): number =>
    Math.min(levelSetRadius(player, raisedBy(4), search), levelRadiusByConvexity(problem, feasiblePoint, 4))
  const radius = (): number => (level < Infinity ? Math.max(1, byLevel()) : Infinity)
  const Kbar = table.enter('Kbar', radius, NO_GROWTH)
  if (table.asserted.R !== undefined) return { center: player.start, radius: table.asserted.R, asserted: 'R' }
  if (Kbar < Infinity)
    return { center: origin.center, radius: Kbar, asserted: table.asserted.Kbar === undefined ? null : 'Kbar' }
  // A little above the level, the cuts meet a set with an interior.
  const inSet =
    level < Infinity ? feasibleLevelSetRadius(player, raisedBy(ABOVE_LEVEL * (1 + Math.abs(level))), search) : Infinity
  return inSet < Infinity ? { center: origin.center, radius: inSet, asserted: null, withinSet: true } : null
}

/** A feasible start that does as well as the solver's point is a minimiser too, and their distance is only noise. */
function distanceToReference(player: Player, minimiser: Float64Array): number {
  const isAsGood =
    player.startDistance === 0 && costAt(player, player.start) <= costAt(player, nearestPoint(player.set, minimiser))
  return isAsGood ? 0 : distance(player.start, minimiser)
}

/** The constants of Theorems 3 and 4 that rest on K̄. */
function enterLipschitzConstants(problem: Problem, table: ConstantTable, lipschitz: SubgradientBound): void {
  const [{ dimension, start }] = problem.players
  const origin = pointBounds(new Float64Array(dimension))
  const Kbar = table.constants.Kbar?.value ?? Infinity
  const whyMissing = Kbar < Infinity ? whyNoLipschitz(problem) : 'It rests on K̄.'
  const onBall = (size: number, least: number): number =>
    size < Infinity ? Math.max(least, lipschitz.on([around(origin, size)])) : Infinity
  const Lbar = table.enter('Lbar', () => onBall(Kbar + 4, 1), whyMissing)
  const K1 = table.enter('K1', () => Math.max(Kbar + 4, norm(start)), whyMissing)
  table.enter('L1', () => onBall(3 * K1 + 2, Lbar), whyMissing)
  table.choose('r0')
}

/** Adds to K̄ the constants of the talk's theorems and of `sharpBest`. */
export function deriveOnUnboundedSet(
  problem: Problem,
  table: ConstantTable,
  minimizerBall: MinimizerBall | null,
  minimiser?: Float64Array,
): Derivation {
  const [{ start }] = problem.players
  const lipschitz = new SubgradientBound(problem, 0)
  enterLipschitzConstants(problem, table, lipschitz)
  const { Kbar } = table.constants
  const R =
    minimiser && !Kbar
      ? table.enter('R', () => distanceToReference(problem.players[0], minimiser), NO_MINIMISER, 'reference')
      : table.enter(
          'R',
          () => Math.min(norm(start) + (Kbar?.value ?? minimizerBall?.radius ?? Infinity), wayByConvexity(problem)),
          NO_MINIMISER,
          Kbar?.source,
        )
  const region = around(pointBounds(start), 2 * R)
  return ([{ inexactness }]) => {
    const complete = table.copy()
    const r = inexactness > 0 ? complete.choose('r') : 0
    complete.enter(
      'G',
      () => lipschitz.inexactOn([region], inexactness, r),
      R < Infinity ? whyNoLipschitz(problem) : 'It rests on R.',
    )
    return complete
  }
}
