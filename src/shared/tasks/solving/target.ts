import { oncePer } from '../../base/once'
import type { Bracket } from '../../certificates/evidence'
import { Values } from '../../checker/values'
import { sizeNear } from '../../evidence/optimum-bracket'
import { NEAR_ZERO_OPTIMUM, SAME_VALUE } from '../../numeric/tolerances/runs'
import { greatest, largestMagnitude } from '../../numeric/vector'
import { atStart } from '../../problem/iterate'
import { costAt, type Problem } from '../../problem/problem'

/** Both ends allow for rounding several times over. */
const ROUNDINGS = 16

const largerEnd = ({ lower, upper }: Bracket): number =>
  Math.max(0, ...[lower, upper].filter(Number.isFinite).map(Math.abs))

/** The larger of |f| at the start and at the origin; ∞ if that says nothing. */
const sizeAfar = oncePer((problem: Problem): number => {
  const [player] = problem.players
  if (problem.bilinear || !player.cost) return Infinity
  const atOrigin = player.start.every((value) => value === 0) ? 0 : costAt(player, new Float64Array(player.dimension))
  return Math.max(Math.abs(atStart(problem).value), Math.abs(atOrigin)) || Infinity
})

/**
 * The size that an optimum near 0 is given: a share of |f| a unit from the solution. In small units that says nothing,
 * so it is no more than at the origin or the start, which may be the solution. Of an oracle only the start is known.
 */
function sizeOfZero(problem: Problem, { points }: Bracket): number {
  const isKnown = problem.players[0].cost && points.every((point) => point !== null)
  const size = isKnown ? Math.min(sizeNear(problem, points), sizeAfar(problem)) : Math.abs(atStart(problem).value)
  return NEAR_ZERO_OPTIMUM * size
}

export function sizeOfOptimum(problem: Problem, bracket: Bracket): number {
  const size = largerEnd(bracket)
  return size >= NEAR_ZERO_OPTIMUM * sizeAfar(problem) ? size : Math.max(size, sizeOfZero(problem, bracket))
}

/** The spread of a game's payoffs over the largest of them. It is small where they all share a constant. */
const shareThatVaries = oncePer(({ coupling }: Problem): number => {
  const payoffs = coupling!.values
  if (payoffs.length < coupling!.rows * coupling!.columns) return 1
  return (greatest(payoffs) + greatest(payoffs.map((payoff) => -payoff))) / largestMagnitude(payoffs)
})

/** The size of the optimum less the objective's constant, which says nothing of how exact a point is. */
function sizeBesideConstant(problem: Problem, bracket: Bracket): number {
  if (problem.bilinear) return largerEnd(bracket) * shareThatVaries(problem) || Infinity
  const { lower, upper } = bracket
  const [constant, value] = [problem.players[0].cost?.affine.offset[0], Number.isFinite(upper) ? upper : lower]
  if (!constant) return Infinity
  return Math.max(Math.abs(value - constant), NEAR_ZERO_OPTIMUM * Math.abs(atStart(problem).value - value)) || Infinity
}

/** The width that is this share of the optimum. The floor for optima near 0 counts only once both ends are under it. */
export function relativeWidth(problem: Problem, share: number): (bracket: Bracket) => number {
  return (bracket) => {
    const size = largerEnd(bracket)
    if (bracket.lower > 0 || bracket.upper < 0)
      return Math.max(share * Math.min(size, sizeBesideConstant(problem, bracket)), SAME_VALUE * size)
    return size <= share * sizeOfZero(problem, bracket) ? 2 * size : share * size
  }
}

/** Whether the certificate is as narrow as the rounding of the solution's entries, and of f's own terms there. */
export function isAtRoundingLevel(problem: Problem, bracket: Bracket): boolean {
  const [[{ cost }], [point]] = [problem.players, bracket.points]
  const width = bracket.upper - bracket.lower
  if (problem.bilinear || !cost || !point)
    return width <= (SAME_VALUE * sizeOfZero(problem, bracket)) / NEAR_ZERO_OPTIMUM
  const box = { mid: point, radius: point.map((value) => Number.EPSILON * Math.abs(value)) }
  return width <= ROUNDINGS * new Values(box).of(cost).radius[0]
}
