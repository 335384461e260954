import type { Snapshot } from '../../experiment/result'
import { boundSeries, leadingSharpBound, leadingTheorem } from './bound-series'
import type { Figure, Series } from './figure'
import { curveOf, gapOf, isMeasuredFromCertificate, resolutionOf } from './gaps'
import { BOUNDS, ITERATION_AXIS, OBSERVED } from './labels'
import { DISTINCT_COLORS, nthColor } from './palette'

/** Each colour serves two runs, with a thick line and a thin one. */
export const MOST_COMPARED = 2 * DISTINCT_COLORS

export interface ComparedRun extends Snapshot {
  label: string
}

export interface CompareChoices {
  measure: 'mean' | 'best' | 'atAverage'
  bound: 'sharp' | 'theorem' | 'none'
}

function seriesOf({ label, outcome, checkpoints }: ComparedRun, index: number, choices: CompareChoices): Series[] {
  const isGame = outcome.setting === 'game'
  // A game has no best value, and its theorems speak of the mean.
  const measure = !isGame ? choices.measure : choices.bound === 'theorem' ? 'mean' : 'dualityGap'
  const color = nthColor(index)
  const points = curveOf(checkpoints, ({ observed }) => gapOf(outcome, observed, measure))
  const isUnknown = points.every(({ y }) => Number.isNaN(y))
  const remarks = [
    measure === 'dualityGap' && 'is a game, and its duality gap is drawn',
    isGame && measure === 'mean' && 'is a game, and its mean payoff’s distance from the value is drawn',
    isUnknown && 'has no known optimum, so its gap cannot be drawn',
    !isGame && isMeasuredFromCertificate(outcome) && 'is measured from its certificate, which overstates the gap',
  ].filter(Boolean)
  const note = remarks.length > 0 ? `Run ${index + 1} ${remarks.join('; it ')}.` : undefined
  const run: Series = { label, color, style: index < DISTINCT_COLORS ? 'line' : 'thin', points, note }

  const name = { sharp: leadingSharpBound(outcome), theorem: leadingTheorem(outcome), none: undefined }[choices.bound]
  if (!name) return [run]
  const bound = boundSeries(name, outcome, checkpoints)
  const isOfAnother = name === 'sharpBest' && measure !== 'best'
  const caution = bound.note ?? (isOfAnother && 'its bound limits the best value only.')
  const boundNote = caution ? `Run ${index + 1}: ${caution}` : undefined
  return [run, { ...bound, label: `${index + 1}. ${BOUNDS[name].label}`, color, note: boundNote }]
}

/** Runs of any settings on one pair of axes, each with one of its bounds in its own colour. */
export function compareFigure(runs: ComparedRun[], choices: CompareChoices): Figure {
  return {
    title: 'Distance from the optimum',
    caption: 'Lower is better. Each run has one colour: solid for what it did, dashed for its bound.',
    x: ITERATION_AXIS,
    y: {
      label: `Gap: ${OBSERVED[choices.measure].label.toLowerCase()}`,
      scale: 'log',
      resolution: Math.max(...runs.map(({ outcome }) => resolutionOf(outcome))),
    },
    series: runs.flatMap((run, index) => seriesOf(run, index, choices)).filter(({ points }) => points.length > 0),
  }
}
