import { greatest } from 'd3-array'
import { TERM_NAMES, type BoundName, type TermName } from '../../experiment/bounds'
import type { Checkpoint, Outcome } from '../../experiment/result'
import { boundSeries } from './bound-series'
import type { Figure, Series } from './figure'
import { curveOf } from './gaps'
import { BOUNDS, ERROR_LABELS, ERROR_NAMES, ITERATION_AXIS, TERMS, playerName } from './labels'

const REMEDIES: Record<TermName, string> = {
  start: 'more iterations, or a longer step, would lower it',
  step: 'a shorter step would lower it',
  projection: 'more exact projections would lower it, and more iterations would not',
  subgradient: 'only more exact subgradients would lower it',
  inexactness: 'only a smaller Δ would lower it',
}

/** Rounding the iterate counts as an error of the projection. */
const IN_FEW_BITS: Partial<Record<TermName, string>> = {
  projection: 'it counts the rounding of the iterate, so a wider iterate or a longer step would lower it',
}

const isZero = (series: Series): boolean => series.points.every((point) => !point.y)

/** Series that are zero throughout would only pile up on the floor, so a note names them. */
function withoutZeros(all: Series[]): Pick<Figure, 'series' | 'notes'> {
  const zeros = all.filter(isZero).map(({ label }) => label[0].toLowerCase() + label.slice(1))
  const notes = zeros.length > 0 ? [`Zero throughout: ${zeros.join('; ')}.`] : []
  return { series: all.filter((series) => !isZero(series)), notes }
}

/** A term still falls if it is below this share of what it was a quarter of the way through the run. */
const FALLING = 0.95

function isFalling(checkpoints: Checkpoint[], name: BoundName, term: TermName): boolean {
  const last = checkpoints.at(-1)
  const earlier = last && checkpoints.findLast(({ t }) => 4 * t <= last.t)
  const [before, now] = [earlier, last].map((at) => at?.bounds[name]?.terms?.[term] ?? NaN)
  return now < FALLING * before
}

/** Names the largest term. A step near the best one is not blamed, since shortening it raises other terms. */
export function obstacleOf(outcome: Outcome, checkpoints: Checkpoint[], name: BoundName): string | undefined {
  const { terms, value } = outcome.bounds[name] ?? {}
  if (!terms || !value || !Number.isFinite(value)) return undefined
  const { start, step, projection } = terms
  const largest = greatest(TERM_NAMES, (term) => terms[term])!
  const isBalanced = step < 2 * (start + projection) && start + projection < 2 * step
  if (isBalanced && largest === 'step' && projection > start)
    return 'The step term is the largest, but a shorter step would raise the projection term: more exact projections would lower both.'
  if (isBalanced && (largest === 'step' || largest === 'start'))
    return 'Start and step are in balance: more iterations would lower both.'
  if (largest in ERROR_LABELS && isFalling(checkpoints, name, largest))
    return `The ${largest} term is the largest, but it is still falling as the steps go on.`
  const remedy = (outcome.arithmetic && IN_FEW_BITS[largest]) ?? REMEDIES[largest]
  return `The ${largest} term sets the limit: ${remedy}.`
}

/** The five terms of one bound, which show what is in the way. */
export function termsFigure(outcome: Outcome, checkpoints: Checkpoint[], name: BoundName): Figure {
  const terms = TERM_NAMES.map((term): Series => {
    return {
      ...TERMS[term],
      style: 'line',
      points: curveOf(checkpoints, (at) => at.bounds[name]?.terms?.[term] ?? NaN),
    }
  })
  const { series, notes } = withoutZeros(terms)
  return {
    title: 'The five terms',
    caption: obstacleOf(outcome, checkpoints, name),
    x: ITERATION_AXIS,
    y: { label: 'Size of the term', scale: 'log' },
    series: [
      ...series,
      { ...boundSeries(name, outcome, checkpoints), label: `Their sum: ${BOUNDS[name].label}`, color: 'ink' },
    ],
    notes,
  }
}

/** The measured δ_f, δ_C and Δ; null if the run had none. */
export function errorsFigure(outcome: Outcome, checkpoints: Checkpoint[]): Figure | null {
  const players = outcome.setting === 'game' ? [0, 1] : [0]
  const all = ERROR_NAMES.flatMap((name) =>
    players.map((player): Series => {
      const points = curveOf(checkpoints, ({ errors }) => [errors[name]].flat().at(player === 0 ? 0 : -1)!)
      const label = player === 1 ? ERROR_LABELS[name].replace('δ_C', 'δ_D') : ERROR_LABELS[name]
      return {
        label: players.length > 1 ? `${label}, ${playerName(player)}` : label,
        color: TERMS[name].color,
        style: player === 0 ? 'line' : 'dashDot',
        points,
      }
    }),
  )
  if (all.every(isZero)) return null
  return {
    title: 'Measured errors',
    caption: 'Each point is the largest error since the point before it, so no spike is lost.',
    x: ITERATION_AXIS,
    y: { label: 'Size of the error', scale: 'log' },
    ...withoutZeros(all),
  }
}
