import { certify } from '../../certificates/certify'
import type { CheckedBracket } from '../../certificates/evidence'
import { narrowerChecked, widthOf } from '../../evidence/checked-bracket'
import type { KnownProblem } from '../../evidence/study'
import { isSeparableKink } from '../../formula/algebra'
import { AT_KINK } from '../../numeric/tolerances/answers'
import { kinksOf } from '../../problem/composite'

/**
 * A method without a proximal map only nears a kink, and leaves 1e-13 where 0 is meant. This moves such entries onto
 * their kinks. Null if there are none, or if the checker finds that point worse.
 */
export function withExactZeros({ problem, solvers }: KnownProblem, found: CheckedBracket): CheckedBracket | null {
  const [[{ cost }], [x], width] = [problem.players, found.points, widthOf(found)]
  if (!cost || !x || found.errors || problem.bilinear || !(width < Infinity)) return null
  const point = x.slice()
  for (const { column, at, jump } of kinksOf(cost.parts.filter(({ node }) => isSeparableKink(node))))
    if (jump * Math.abs(x[column] - at) <= AT_KINK * width) point[column] = at
  if (point.every((value, j) => value === x[j])) return null
  const evidence = { candidates: [[point]], bundles: [], averages: [] }
  const options = { solvers, minimizerBall: null, effort: 'quick', floor: found.lower, enough: () => Infinity } as const
  const moved = certify(problem, evidence, options)
  return moved.upper <= found.upper ? narrowerChecked({ ...found, upper: Infinity }, moved) : null
}
