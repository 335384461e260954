import type { Bracket, CheckedBracket, Cut } from '../certificates/evidence'
import { isProvedEmpty } from '../duals/emptiness'
import { ORACLE_ROUNDING } from '../numeric/tolerances/runs'
import { sizeOfTerms } from '../problem/user-oracle/promise'
import { narrower } from './running-bracket'
import type { KnownProblem } from './study'

export const widthOf = ({ lower, upper }: Bracket): number => upper - lower

/** The narrower of each end, with all that it rests on. */
export function narrowerChecked(a: CheckedBracket, b: CheckedBracket): CheckedBracket {
  const [ofLower, ofUpper] = [b.lower > a.lower ? b : a, b.upper < a.upper ? b : a]
  return {
    ...ofLower,
    ...narrower(a, b),
    errors: ofUpper.errors,
    conditional: { lower: ofLower.conditional.lower, upper: ofUpper.conditional.upper },
  }
}

export const ORACLE_PROMISE = 'your oracle keeps its promise'

/** Moves both ends outward by what the user's program may have lost to rounding near its best reply. */
export function withOracleRounding(bracket: CheckedBracket, best?: Cut): CheckedBracket {
  const margin = best ? ORACLE_ROUNDING * sizeOfTerms(best.height, best.subgradient, best.point) : 0
  return { ...bracket, lower: bracket.lower - margin, upper: bracket.upper + margin }
}

/** Up to this work per step, a result without an exactly feasible point waits for a proof that there is none. */
const MOST_WORK_FOR_CONFLICT = 2e3

/** The sets let a conflict pass that is within the rounding of its rows. The checker may prove it all the same. */
export const conflictsByRounding = (
  { problem, solvers }: KnownProblem,
  { conditional, points }: CheckedBracket,
): boolean =>
  problem.work <= MOST_WORK_FOR_CONFLICT &&
  problem.players.some(
    ({ dimension, constraints }, k) =>
      (!points[k] || conditional[k === 0 ? 'upper' : 'lower']) && isProvedEmpty(dimension, constraints, solvers),
  )

/** What the bracket takes on trust, as clauses. */
export function conditionsOf({ problem, constants }: KnownProblem, checked?: CheckedBracket): string[] {
  const asserted = (checked?.usesBall ?? true) && constants.ballAtHand?.asserted
  const isInexact = checked?.conditional.lower || checked?.conditional.upper
  return [
    ...(problem.players[0].cost ? [] : [ORACLE_PROMISE]),
    ...(asserted ? [`the asserted ${asserted} is right`] : []),
    ...(isInexact
      ? ['the linear constraints, which the solution meets to 12 digits, can be met exactly close by']
      : []),
  ]
}

export const describeConditions = (conditions: string[]): string | undefined =>
  conditions.length > 0 ? `if ${conditions.join(', and ')}` : undefined
