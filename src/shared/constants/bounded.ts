import type { ConstantName } from '../experiment/schema'
import type { Problem } from '../problem/problem'
import type { Region } from '../problem/ranges'
import type { Derivation } from './derivation'
import { whyNoLipschitz, type ConstantTable } from './constant-table'
import { wayByConvexity } from './over-range'
import { around, outerRadius, pointBounds } from './region'
import { SubgradientBound } from './subgradient-bound'

const NOT_BOUNDED = 'The set is not proved bounded.'

/** A constant's name for one player: `L` alone, and `L1` or `L2` in a game. */
export const nameFor = (problem: Problem, name: string, player: number): ConstantName =>
  (problem.players.length > 1 ? `${name}${player + 1}` : name) as ConstantName

/** The constants of the bounded setting, and of a game for each player. */
export function deriveOnBoundedSets(problem: Problem, table: ConstantTable): Derivation {
  const { players } = problem
  const bounds = players.map((_, player) => new SubgradientBound(problem, player))
  const origins = players.map(({ dimension }) => pointBounds(new Float64Array(dimension)))
  const radii = players.map(({ set, start }, k) => {
    const ownRadius = (): number => Math.min(outerRadius(set.outerBounds), set.farthest(origins[k].center))
    const M = table.enter(nameFor(problem, 'M', k), ownRadius, NOT_BOUNDED)
    table.enter(nameFor(problem, 'R', k), () => Math.min(set.farthest(start), wayByConvexity(problem)), NOT_BOUNDED)
    table.enter(nameFor(problem, 'D', k), () => set.diameter, NOT_BOUNDED)
    return M
  })
  const margins = players.map((_, k) => table.choose(nameFor(problem, 'r', k)))
  const balls = (extra: (r: number) => number): Region[] =>
    origins.map((outerBounds, k) => around(outerBounds, radii[k] + extra(margins[k])))
  const whyMissing = radii.includes(Infinity) ? NOT_BOUNDED : whyNoLipschitz(problem)

  bounds.forEach((bound, k) => {
    const [name, wideName] = [nameFor(problem, 'L', k), nameFor(problem, 'Lwide', k)]
    const L = table.enter(name, () => bound.on(balls(() => 2)), whyMissing)
    if (table.asserted[name] !== undefined && table.asserted[wideName] === undefined) return
    // Theorems 2 and 6 need L on a ball of radius M + 1 + 2r. It is listed only where that changes it.
    const wide = table.asserted[wideName] ?? bound.on(balls((r) => 1 + 2 * r))
    if (wide !== L || wideName in table.asserted) table.enter(wideName, () => wide, whyMissing)
  })

  const atStart = players.map(({ start }) => around(pointBounds(start), 0))
  return (errors) => {
    const complete = table.copy()
    const nearSets = players.map(({ set }, k) => around(set.outerBounds, errors[k].projection))
    bounds.forEach((bound, k) => {
      const on = (regions: Region[]): number => bound.inexactOn(regions, errors[k].inexactness, margins[k])
      const isInside = players.every((player, j) => player.startDistance <= errors[j].projection)
      complete.enter(nameFor(problem, 'G', k), () => Math.max(on(nearSets), isInside ? 0 : on(atStart)), whyMissing)
    })
    return complete
  }
}
