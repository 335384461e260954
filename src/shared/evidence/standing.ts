import { least, min } from 'd3-array'
import type { RunSummary } from '../api/contract'
import { BOUND_NAMES, type Bound, type BoundName, type Bounds } from '../experiment/bounds'
import type { Constant } from '../experiment/result'
import type { Constants, Outcome, Setting } from '../experiment/result'
import { THEOREMS } from '../guarantees/table'
import type { Theorem } from '../guarantees/theorem'

/** How far a bound's value can be trusted. Only `proved` is a plain guarantee. */
export interface Standing {
  kind: 'proved' | 'conditional' | 'estimated' | 'void'
  label: string
}

/** Any margin is a valid choice, so asserting one claims nothing. */
const MARGINS = ['r', 'r0', 'r1', 'r2']

const namesFrom = (constants: Constants, source: Constant['source']): string[] =>
  Object.entries(constants).flatMap(([name, constant]) =>
    constant.source === source && !MARGINS.includes(name) ? [name] : [],
  )

/** What is taken on trust, if anything. Constants are derived from each other, so this holds for every bound. */
export function conditionOn(constants: Constants): string | undefined {
  const asserted = namesFrom(constants, 'asserted')
  if (asserted.length > 0) return `if the asserted ${asserted.join(', ')} ${asserted.length > 1 ? 'hold' : 'holds'}`
  return namesFrom(constants, 'reference').length > 0 ? 'if the reference solution is right' : undefined
}

/** Only on an unbounded set does the certificate use a constant: the radius R. */
export const certificateCondition = ({ setting, constants }: Outcome): string | undefined =>
  setting === 'unbounded' ? conditionOn(constants) : undefined

/** With `estimated` errors one hypothesis always fails. A bound that fails another is not even an estimate. */
export function standingOf(
  bound: Pick<Bound, 'applies' | 'value'> & Partial<Bound>,
  constants: Constants,
  estimated = false,
): Standing {
  if (bound.value === null) return { kind: 'void', label: 'Unknown' }
  if (bound.applies)
    return conditionOn(constants)
      ? { kind: 'conditional', label: 'Conditional' }
      : { kind: 'proved', label: 'Guaranteed' }
  const failures = bound.hypotheses?.filter(({ holds }) => !holds) ?? []
  return estimated && failures.length <= 1
    ? { kind: 'estimated', label: 'Estimate' }
    : { kind: 'void', label: 'Does not apply' }
}

/** The least bound that applies. */
export function strongestBound(bounds: Bounds): BoundName | undefined {
  const applying = BOUND_NAMES.filter((name) => bounds[name]?.applies)
  return least(applying, (name) => bounds[name]!.value!)
}

/** The form of a bound that a run uses. */
export const theoremOf = (name: BoundName, isGame: boolean): Theorem =>
  (isGame && THEOREMS[name].inGame) || THEOREMS[name]

/** What a bound limits, in plain words. */
export function quantityOf(name: BoundName, setting: Setting): string {
  if (setting === 'game') return name === 'sharp' ? 'the duality gap' : 'the mean payoff’s distance from the value'
  return `the gap of the ${name === 'sharpBest' ? 'best' : 'mean'} value`
}

/** The least bound on a summary's `gap`. Its `guarantee` may be less, and speak of something else. */
export function boundOnGap({ applying = {}, setting }: RunSummary): number | undefined {
  const limitsGap = (name: BoundName): boolean => (setting === 'game' ? name === 'sharp' : name !== 'sharpBest')
  return min(BOUND_NAMES.filter(limitsGap), (name) => applying[name])
}
