import type { Bracket, CheckedBracket } from '../certificates/evidence'
import { narrower } from './running-bracket'
import type { KnownProblem } from './study'

export const widthOf = ({ lower, upper }: Bracket): number => upper - lower

/** The narrower of each end, with all that it rests on. */
export function narrowerChecked(a: CheckedBracket, b: CheckedBracket): CheckedBracket {
  const [ofLower, ofUpper] = [b.lower > a.lower ? b : a, b.upper < a.upper ? b : a]
  return {
    ...ofLower,
    ...narrower(a, b),
    conditional: { lower: ofLower.conditional.lower, upper: ofUpper.conditional.upper },
  }
}

export const ORACLE_PROMISE = 'your oracle keeps its promise'

/** What the bracket takes on trust, as clauses. */
export function conditionsOf({ problem, constants }: KnownProblem, checked?: CheckedBracket): string[] {
  const asserted = (checked?.usesBall ?? true) && constants.minimizerBall?.asserted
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
