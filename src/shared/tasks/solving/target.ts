import type { Bracket } from '../../certificates/evidence'
import { sizeNear } from '../../evidence/optimum-bracket'
import { NEAR_ZERO_OPTIMUM, SAME_VALUE } from '../../numeric/tolerances/runs'
import { atStart } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'

const largerEnd = ({ lower, upper }: Bracket): number =>
  Math.max(0, ...[lower, upper].filter(Number.isFinite).map(Math.abs))

/** The size that an optimum near 0 is given: a share of |f| near the solution, or for an oracle at the start. */
function sizeOfZero(problem: Problem, { points }: Bracket): number {
  const isKnown = problem.players[0].cost && points.every((point) => point !== null)
  return NEAR_ZERO_OPTIMUM * (isKnown ? sizeNear(problem, points) : Math.abs(atStart(problem).value))
}

export const sizeOfOptimum = (problem: Problem, bracket: Bracket): number =>
  Math.max(largerEnd(bracket), sizeOfZero(problem, bracket))

/** The width that is this share of the optimum. The floor for optima near 0 counts only once both ends are under it. */
export function relativeWidth(problem: Problem, share: number): (bracket: Bracket) => number {
  return (bracket) => {
    const size = largerEnd(bracket)
    if (bracket.lower > 0 || bracket.upper < 0) return share * size
    return size <= share * sizeOfZero(problem, bracket) ? 2 * size : share * size
  }
}

/** Whether the certificate is as narrow as the rounding of f's own terms near the solution. */
export function isAtRoundingLevel(problem: Problem, bracket: Bracket): boolean {
  const size = sizeOfZero(problem, bracket) / NEAR_ZERO_OPTIMUM
  return bracket.upper - bracket.lower <= SAME_VALUE * size
}
