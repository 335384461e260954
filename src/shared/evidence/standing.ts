import { least } from 'd3-array'
import { BOUND_NAMES, type Bound, type BoundName, type Bounds } from '../experiment/bounds'
import type { Plan, PlanReport } from '../experiment/reports'
import type { Constant, Constants, Outcome, Setting } from '../experiment/result'
import { isCertain, THEOREMS } from '../guarantees/table'
import type { Limited, Theorem } from '../guarantees/theorem'
import { describeProbability } from '../guarantees/words'

/** How far a bound's value can be trusted. Only `proved` is a plain guarantee. */
export interface Standing {
  kind: 'proved' | 'conditional' | 'probable' | 'estimated' | 'void'
  label: string
}

/** Any margin is a valid choice, so asserting one claims nothing. */
const MARGINS = ['r', 'r0', 'r1', 'r2']

const namesFrom = (constants: Constants, source: Constant['source']): string[] =>
  Object.entries(constants).flatMap(([name, constant]) =>
    constant.source === source && !MARGINS.includes(name) ? [name] : [],
  )

/** The constants that are taken on trust, if any. */
export function conditionOn(constants: Constants): string | undefined {
  const asserted = namesFrom(constants, 'asserted')
  if (asserted.length > 0) return `if the asserted ${asserted.join(', ')} ${asserted.length > 1 ? 'hold' : 'holds'}`
  return namesFrom(constants, 'reference').length > 0 ? 'if the reference solution is right' : undefined
}

/**
 * What one bound takes on trust, if anything. One that does not say rests on every unproved constant, since constants
 * are derived from each other.
 */
export function conditionOfBound(
  { conditional, hypotheses = [] }: Partial<Bound>,
  constants: Constants,
): string | undefined {
  const assumed = hypotheses.filter((hypothesis) => hypothesis.assumed).map(({ statement }) => statement)
  if (assumed.length > 0) return `if ${assumed.join(', and ')}`
  if (conditional === undefined) return conditionOn(constants)
  return conditional ? 'if what is taken on trust holds' : undefined
}

/** "with probability 1 − 10⁻⁶, if …": all that must be said with a bound that applies. Nothing for a plain guarantee. */
export function caveatOf(bound: Partial<Bound>, constants: Constants): string | undefined {
  const chance = bound.risk === undefined ? undefined : `with ${describeProbability(bound.risk)}`
  return [chance, conditionOfBound(bound, constants)].filter(Boolean).join(', ') || undefined
}

function standingWhereItApplies(bound: Partial<Bound>, constants: Constants): Standing {
  const condition = conditionOfBound(bound, constants)
  if (bound.risk !== undefined)
    return { kind: 'probable', label: `With ${describeProbability(bound.risk)}${condition ? ', conditional' : ''}` }
  return condition ? { kind: 'conditional', label: 'Conditional' } : { kind: 'proved', label: 'Guaranteed' }
}

/** What the certificate takes on trust. A result of release 0.1 does not say, and on an unbounded set rests on R. */
export const certificateCondition = ({ setting, constants, certificate, method }: Outcome): string | undefined =>
  method ? certificate.condition : setting === 'unbounded' ? conditionOn(constants) : undefined

/** With `estimated` errors one hypothesis always fails. A bound that fails another is not even an estimate. */
export function standingOf(
  bound: Pick<Bound, 'applies' | 'value'> & Partial<Bound>,
  constants: Constants,
  estimated = false,
): Standing {
  if (bound.value === null) return { kind: 'void', label: 'Unknown' }
  if (bound.applies) return standingWhereItApplies(bound, constants)
  const failures = bound.hypotheses?.filter(({ holds }) => !holds) ?? []
  return estimated && failures.length <= 1
    ? { kind: 'estimated', label: 'Estimate' }
    : { kind: 'void', label: 'Does not apply' }
}

export const planStanding = (plan: Plan, { constants, estimated }: PlanReport): Standing =>
  standingOf({ ...plan, applies: plan.applies ?? true }, constants, plan.estimated ?? estimated)

/** The tightest deterministic bound that applies. */
export function strongestBound(bounds: Bounds): BoundName | undefined {
  const applying = BOUND_NAMES.filter((name) => isCertain(name) && bounds[name]?.applies)
  return least(applying, (name) => bounds[name]!.value!)
}

/** The form of a bound that a run uses. */
export const theoremOf = (name: BoundName, isGame: boolean): Theorem =>
  (isGame && THEOREMS[name].inGame) || THEOREMS[name]

/** What a bound limits in a run of that setting. */
export const limitedBy = (name: BoundName, setting: Setting | null): Limited =>
  theoremOf(name, setting === 'game').limits

export const QUANTITIES: Record<Limited, string> = {
  mean: 'the gap of the mean value',
  best: 'the gap of the best value',
  last: 'the gap of the last value',
  dualityGap: 'the duality gap',
  value: 'the mean payoff’s distance from the value',
}

/** What a bound limits, in plain words. */
export const quantityOf = (name: BoundName, setting: Setting): string => QUANTITIES[limitedBy(name, setting)]
