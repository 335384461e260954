import { BOUND_NAMES, type BoundName, type Hypothesis } from '../../experiment/bounds'
import type { Checkpoint, Outcome } from '../../experiment/result'
import { formatCount } from '../../base/text'
import { isCertain } from '../../guarantees/table'
import type { Datum, Series } from './figure'
import { gapOf } from './gaps'
import { BOUNDS } from './labels'
import { caveatOf, limitedBy, strongestBound } from '../../evidence/standing'

/** Each theorem for Δ > 0, and the simpler one that it extends. */
const EXTENDS: Partial<Record<BoundName, BoundName>> = {
  theorem2: 'theorem1',
  theorem4: 'theorem3',
  theorem6: 'theorem5',
}

export const boundsIn = (outcome: Outcome): BoundName[] => BOUND_NAMES.filter((name) => outcome.bounds[name])

const hasInexactness = ({ errors }: Outcome): boolean => [errors.inexactness].flat().some((size) => size > 0)

/** The one theorem worth showing first: one that applies, the simpler if both do, else the one made for these errors. */
export function leadingTheorem(outcome: Outcome): BoundName | undefined {
  const general = boundsIn(outcome).find((name) => EXTENDS[name])
  if (!general) return boundsIn(outcome).find((name) => name.startsWith('theorem'))
  const simple = EXTENDS[general]!
  if (outcome.bounds[simple]?.applies) return simple
  return outcome.bounds[general]?.applies || hasInexactness(outcome) ? general : simple
}

/** The deterministic bounds that are not the talk's. `sharp` speaks of the mean, so it says more, and comes first. */
const SHARP_BOUNDS = BOUND_NAMES.slice(BOUND_NAMES.indexOf('sharp')).filter(isCertain)

/** The first of them that applies, or else that has a value. */
export function leadingSharpBound({ bounds }: Outcome): BoundName | undefined {
  const known = SHARP_BOUNDS.filter((name) => typeof bounds[name]?.value === 'number')
  return known.find((name) => bounds[name]?.applies) ?? known[0]
}

function describeFailures(hypotheses: Hypothesis[]): string {
  const [first, ...others] = hypotheses.filter((hypothesis) => !hypothesis.holds)
  if (!first) return 'a hypothesis fails'
  const more = others.length === 1 ? 'one more hypothesis fails' : `${others.length} more hypotheses fail`
  return `it needs ${first.statement} (${first.detail})${others.length > 0 ? `, and ${more}` : ''}`
}

function noteOn(name: BoundName, outcome: Outcome, points: Datum[]): string | undefined {
  const { label } = BOUNDS[name]
  const bound = outcome.bounds[name]!
  const proved = points.filter((point) => !point.unproved)
  const limits = limitedBy(name, outcome.setting)
  const isBelowMean =
    (limits === 'best' || limits === 'last') && gapOf(outcome, outcome.observed, 'mean') > (bound.value ?? Infinity)
  if (proved.length === points.length)
    return isBelowMean ? `${label} limits the ${limits} value only, not the mean.` : undefined
  if (bound.applies) return `${label} applies from t = ${formatCount(proved[0]?.x ?? outcome.iterations)} on.`
  const when = proved.length > 0 ? ` after t = ${formatCount(proved.at(-1)!.x)}` : ''
  return `${label} (dotted) is no guarantee${when}: ${describeFailures(bound.hypotheses)}.`
}

/** A bound along the run, marked wherever its hypotheses fail. */
export function boundSeries(
  name: BoundName,
  outcome: Outcome,
  checkpoints: Checkpoint[],
  part: 'value' | 'radius' = 'value',
): Series {
  const points = checkpoints.flatMap(({ t, bounds }) => {
    const y = bounds[name]?.[part]
    return typeof y === 'number' ? [{ x: t, y, unproved: !bounds[name]?.applies }] : []
  })
  const caveat = points.some((point) => !point.unproved)
    ? caveatOf(outcome.bounds[name]!, outcome.constants)
    : undefined
  const style = isCertain(name) ? 'dashed' : 'longDash'
  return { ...BOUNDS[name], style, rounding: 'up', points, caveat, note: noteOn(name, outcome, points) }
}

/** All of a run's bounds that have values, with only the leading ones shown at first. */
export function allBoundSeries(outcome: Outcome, checkpoints: Checkpoint[]): Series[] {
  const probable = boundsIn(outcome).filter((name) => !isCertain(name) && outcome.bounds[name]!.applies)
  const leading = [leadingTheorem(outcome), leadingSharpBound(outcome), strongestBound(outcome.bounds), ...probable]
  return boundsIn(outcome)
    .map((name) => ({ ...boundSeries(name, outcome, checkpoints), hidden: !leading.includes(name) }))
    .filter((series) => series.points.length > 0)
}
