import { extent, groups, least, max, mean } from 'd3-array'
import { capitalise, formatNumber } from '../../base/text'
import { certificateCondition, limitedBy } from '../../evidence/standing'
import type { BoundName } from '../../experiment/bounds'
import type { Outcome, Snapshot } from '../../experiment/result'
import type { MethodKind } from '../../experiment/schema'
import { isCertain } from '../../guarantees/table'
import { limitedFormula } from '../../guarantees/words'
import { METHODS } from '../../methods/table'
import { limitsAlso } from '../run-summary'
import { NOTABLE_RATIO } from '../side-effects'
import { boundSeries, boundsIn, leadingTheorem } from './bound-series'
import { isBeyondOptimum } from './facts'
import type { Datum, Figure, Series } from './figure'
import { curveOf, gapOf, isChecked, isMeasuredFromCertificate, resolutionOf, widthCurve, type Measure } from './gaps'
import { BOUNDS, ITERATION_AXIS } from './labels'
import { accuracySeries } from './level'
import { DISTINCT_COLORS, nthColor } from './palette'

/** Each colour serves two lines, a thick one and a thin one. */
export const MOST_LINES = 2 * DISTINCT_COLORS
/** Runs that differ only in their seeds share a line. */
export const MOST_COMPARED = 4 * MOST_LINES

/** One run, or several that differ only in their seeds. */
export interface ComparedLine {
  label: string
  runs: Snapshot[]
}

/** The certified gap comes first: it is the only one that a point outside the set cannot win. */
export const COMPARED_MEASURES = {
  certified: 'Certified gap',
  best: 'Gap of the best value',
  mean: 'Gap of the mean value',
  last: 'Gap of the last value',
  atAverage: 'Gap at the average',
}

export interface CompareChoices {
  measure: keyof typeof COMPARED_MEASURES
  bound: 'sharp' | 'theorem' | 'none'
  accuracy?: number
}

/** A game has no best value, and its theorems speak of the mean. */
function quantityIn({ setting }: Outcome, { measure, bound }: CompareChoices): Measure | 'certified' {
  if (measure === 'certified' || setting !== 'game') return measure
  return bound === 'theorem' ? 'mean' : 'dualityGap'
}

/** A bound on the quantity that is drawn, and on no other. None limits the certificate. */
function boundFor(outcome: Outcome, choices: CompareChoices): BoundName | undefined {
  const { bounds, setting } = outcome
  const quantity = quantityIn(outcome, choices)
  const limited = setting === 'game' && quantity === 'mean' ? 'value' : quantity
  const fitting = boundsIn(outcome).filter(
    (name) => isCertain(name) && bounds[name]!.value !== null && limitsAlso(limitedBy(name, setting), limited),
  )
  if (choices.bound !== 'sharp')
    return choices.bound === 'theorem' ? fitting.find((name) => name === leadingTheorem(outcome)) : undefined
  const sharp = fitting.filter((name) => !/^(theorem|proposition)/.test(name))
  const applying = sharp.filter((name) => bounds[name]!.applies)
  return least(applying, (name) => bounds[name]!.value!) ?? sharp[0]
}

/** The curves' points at each t that all of them have. */
const common = (curves: Datum[][]): [number, Datum[]][] =>
  groups(curves.flat(), ({ x }) => x).filter(([, points]) => points.length === curves.length)

function bandOf(curves: Datum[][]): Datum[] {
  if (curves.length === 1) return curves[0]
  return common(curves).map(([x, points]) => {
    const values = points.map(({ y }) => y)
    const [low, high] = extent(values)
    const apart = points.find((point) => point.apart)?.apart
    return values.some(Number.isNaN) ? { x, y: NaN } : { x, y: mean(values)!, low, high, ...(apart && { apart }) }
  })
}

function observedSeries({ label, runs }: ComparedLine, index: number, choices: CompareChoices): Series {
  const quantity = quantityIn(runs[0].outcome, choices)
  const curves = runs.map((run) =>
    quantity === 'certified'
      ? widthCurve(run)
      : curveOf(run.checkpoints, (at) => gapOf(run.outcome, at.observed, quantity)),
  )
  return { label, color: nthColor(index), style: index < DISTINCT_COLORS ? 'line' : 'thin', points: bandOf(curves) }
}

/** The largest over the seeds, and proved only where it is for all of them. */
function boundOf({ label, runs }: ComparedLine, name: BoundName, index: number): Series {
  const each = runs.map(({ outcome, checkpoints }) => boundSeries(name, outcome, checkpoints))
  const points = common(each.map((series) => series.points)).map(([x, atT]) => ({
    x,
    y: max(atT, ({ y }) => y) ?? NaN,
    unproved: atT.some(({ unproved }) => unproved),
  }))
  const caveat = each.find((series) => series.caveat)?.caveat
  const color = nthColor(index)
  return {
    label: `${BOUNDS[name].label}: ${label}`,
    companionOf: label,
    color,
    style: 'dashed',
    rounding: 'up',
    caveat,
    points,
  }
}

function remarksOn(
  { runs }: ComparedLine,
  [observed, bound]: Series[],
  choices: CompareChoices,
  name?: BoundName,
): string[] {
  const { outcome } = runs[0]
  const quantity = quantityIn(outcome, choices)
  const isCertified = quantity === 'certified'
  const isGame = outcome.setting === 'game'
  const condition = isCertified && runs.map((run) => certificateCondition(run.outcome)).find(Boolean)
  if (observed.points.every(({ y }) => Number.isNaN(y))) return ['this gap is not known, and cannot be drawn']
  const gradients = METHODS[outcome.method?.kind as MethodKind]?.gradientsPerStep ?? 1
  const limited = name && limitedFormula(limitedBy(name, outcome.setting), outcome.sense)
  return [
    condition && `the gap is certified only ${condition}`,
    isCertified &&
      !runs.every((run) => isChecked(run.outcome)) &&
      'the gap is an estimate, which is checked only when a run ends',
    !isGame &&
      !isCertified &&
      runs.some((run) =>
        run.checkpoints.some(({ observed: at }) => isBeyondOptimum(run.outcome, at[quantity] ?? NaN)),
      ) &&
      'some values beat the optimum because their points lie outside the set, so a low line here is no sign of a better run',
    quantity === 'dualityGap' && 'the duality gap at the averages is drawn',
    isGame && quantity === 'mean' && 'the mean payoff’s distance from the value is drawn',
    !isGame &&
      !isCertified &&
      isMeasuredFromCertificate(outcome) &&
      'the gap is measured from the certificate, which overstates it',
    name && `a dashed line bounds ${limited} (${BOUNDS[name].label})${bound.caveat ? `, ${bound.caveat}` : ''}`,
    bound?.points.some(({ unproved }) => unproved) &&
      'where the bound is dotted a hypothesis fails, and it promises nothing',
    !name &&
      !isCertified &&
      choices.bound !== 'none' &&
      `no ${choices.bound === 'sharp' ? 'sharp bound' : 'theorem'} limits this gap`,
    gradients > 1 && `an iteration takes ${gradients} gradients`,
  ].filter((remark) => typeof remark === 'string')
}

/** Each remark is made once, with the lines that it holds for unless that is all of them. */
function notesOf(lines: { label: string; remarks: string[] }[]): string[] {
  const all = lines.flatMap(({ label, remarks }) => remarks.map((remark) => ({ label, remark })))
  return groups(all, ({ remark }) => remark).map(([remark, some]) =>
    some.length === lines.length
      ? `${capitalise(remark)}.`
      : `For ${some.map(({ label }) => label).join('; ')}: ${remark}.`,
  )
}

/** An automatic step follows the other fields, and is in no label. */
function noteOnSteps(lines: ComparedLine[]): string[] {
  const outcomes = lines.map(({ runs }) => runs[0].outcome)
  const automatic = outcomes.filter(({ step }) => step.rule === 'auto' || step.rule === 'theorem')
  const [shortest = NaN, longest = NaN] = extent(automatic, ({ step }) => step.alpha)
  const isOneMethod = new Set(outcomes.map(({ method }) => method?.kind ?? 'subgradient')).size === 1
  return isOneMethod && longest >= NOTABLE_RATIO * shortest
    ? [`The automatic steps differ too, from ${formatNumber(shortest, 3)} to ${formatNumber(longest, 3)}.`]
    : []
}

function axisLabel(lines: ComparedLine[], choices: CompareChoices): string {
  const areGames = lines.every(({ runs }) => runs[0].outcome.setting === 'game')
  if (!areGames || choices.measure === 'certified') return COMPARED_MEASURES[choices.measure]
  return choices.bound === 'theorem' ? '|mean − v|' : 'Duality gap'
}

/** Runs of any settings on one pair of axes, each with a bound on what is drawn in its own colour. */
export function compareFigure(lines: ComparedLine[], choices: CompareChoices): Figure {
  const drawn = lines.map((line, index) => {
    const name = boundFor(line.runs[0].outcome, choices)
    const series = [observedSeries(line, index, choices), ...(name ? [boundOf(line, name, index)] : [])]
    return { label: line.label, series, remarks: remarksOn(line, series, choices, name) }
  })
  const series = drawn.flatMap((line) => line.series)
  const places = series.flatMap(({ points }) => points.map(({ x }) => x))
  const hasBands = lines.some(({ runs }) => runs.length > 1)
  return {
    title: 'Distance from the optimum',
    caption: `Lower is better.${hasBands ? ' A line is the mean over the seeds, and its band spans them all.' : ''}`,
    x: ITERATION_AXIS,
    y: {
      label: axisLabel(lines, choices),
      scale: 'log',
      resolution: max(lines, ({ runs }) => resolutionOf(runs[0].outcome)),
    },
    series: [...series, ...accuracySeries(choices.accuracy, places)],
    notes: [...noteOnSteps(lines), ...notesOf(drawn)],
  }
}
