import { extent, groups, max, mean } from 'd3-array'
import type { RunSummary, SweepDetail } from '../../api/contract'
import { formatCount } from '../../base/text'
import type { Limited } from '../../experiment/bounds'
import type { ErrorModel } from '../../experiment/schema'
import { boundOn } from '../run-summary'
import { sideEffectsOf } from '../side-effects'
import { describeField, fieldInWords, fieldLabel, formatValue, SEED } from './field-labels'
import type { Axis, Datum, Figure, Series } from './figure'
import { accuracySeries } from './level'
import { DISTINCT_COLORS, nthColor } from './palette'
import { logSlope, theorySlope } from './slope'
import { subjectOfAll } from './subject'

type Row = SweepDetail['runs'][number]
export type SweepMeasure = 'certifiedGap' | Limited | 'bestValue' | 'step' | 'iterations' | 'seconds'

interface Measure {
  label: string
  of: (run: RunSummary) => number | null | undefined
  /** An accuracy can be asked of it. */
  isGap?: boolean
  /** The tightest deterministic bound on it. */
  bound?: (run: RunSummary) => number | undefined
}

const limited = (quantity: Limited, label: string): Measure => ({
  label,
  of: ({ gaps }) => gaps?.[quantity],
  isGap: true,
  bound: (run) => boundOn(run, quantity),
})

export const MEASURES: Record<SweepMeasure, Measure> = {
  certifiedGap: { label: 'Certified gap', of: ({ certifiedGap }) => certifiedGap, isGap: true },
  mean: limited('mean', 'Gap of the mean value'),
  best: limited('best', 'Gap of the best value'),
  last: limited('last', 'Gap of the last value'),
  dualityGap: limited('dualityGap', 'Duality gap at the average'),
  value: limited('value', 'Mean payoff’s distance from the value'),
  bestValue: { label: 'Best value', of: ({ best }) => best },
  step: { label: 'Step α', of: ({ step }) => step?.alpha },
  iterations: { label: 'Iterations done', of: ({ iterations }) => iterations },
  seconds: { label: 'Seconds', of: ({ seconds }) => seconds },
}

/** Those that some finished run has, with the one to show first at the head. */
export function measuresOf(sweep: SweepDetail): SweepMeasure[] {
  const known = (Object.keys(MEASURES) as SweepMeasure[]).filter((measure) =>
    finishedRows(sweep).some(({ run }) => typeof MEASURES[measure].of(run) === 'number'),
  )
  // An adversary is there to test the bounds, so a gap that they limit comes first.
  const first =
    sweep.draft.experiment.errors?.model === 'adversarial' && known.find((measure) => MEASURES[measure].bound)
  return first ? [...new Set([first, ...known])] : known
}

/** The fields worth an axis: seeds are what the bands are made of, unless there is nothing else. */
export function axisFields({ fields }: SweepDetail): string[] {
  const others = fields.filter((field) => field !== SEED)
  return others.length > 0 ? others : fields
}

const textIn = (sweep: SweepDetail, row: Row, field: string): string =>
  formatValue(row.values[sweep.fields.indexOf(field)])
const valuesOf = (sweep: SweepDetail, field: string): unknown[] => sweep.draft.experiment.sweep?.[field] ?? []

function categoriesOf(sweep: SweepDetail, field: string): string[] {
  const values = valuesOf(sweep, field)
  const ordered = values.every((value) => typeof value === 'number') ? values.toSorted((a, b) => a - b) : values
  return [...new Set(ordered.map(formatValue))]
}

/** A run that was cut short would pass for a bad result. */
const finishedRows = (sweep: SweepDetail): Row[] => sweep.runs.filter(({ run }) => run.status === 'finished')

const subjectOf = (sweep: SweepDetail): string =>
  subjectOfAll(finishedRows(sweep).map(({ run }) => ({ name: sweep.name, format: run.format })))

function axisOf(sweep: SweepDetail, field: string): Axis {
  const label = fieldLabel(field)
  const values = valuesOf(sweep, field)
  if (!values.every((value) => typeof value === 'number')) {
    return { label, scale: 'linear', categories: categoriesOf(sweep, field) }
  }
  const [least = 1, greatest = 1] = extent(values.filter((value) => value > 0))
  return { label, scale: greatest >= 10 * least && values.every((value) => value >= 0) ? 'log' : 'linear' }
}

/** One line of a sweep: the runs that share every field but the one along the axis, and the seed. */
export interface SweepLine {
  label: string
  observed: Datum[]
  /** The largest over the seeds, where every one of them has a guarantee. */
  guarantee: Datum[]
  asserted: boolean
  slopes: { observed?: number; guarantee?: number }
  theory: ReturnType<typeof theorySlope>
}

function modelOf({ fields, draft }: SweepDetail, { values }: Row): ErrorModel {
  const place = fields.indexOf('errors.model')
  return (place < 0 ? draft.experiment.errors?.model : (values[place] as ErrorModel | null)) ?? 'random'
}

export function sweepLines(sweep: SweepDetail, field: string, measure: SweepMeasure): SweepLine[] {
  const { categories } = axisOf(sweep, field)
  const others = sweep.fields.filter((other) => other !== field && other !== SEED)
  const labelOf = (row: Row): string =>
    others.map((other) => describeField(other, textIn(sweep, row, other))).join(', ')
  const placeOf = (row: Row): number =>
    categories?.indexOf(textIn(sweep, row, field)) ?? (row.values[sweep.fields.indexOf(field)] as number)

  return groups(finishedRows(sweep), labelOf, placeOf).map(([label, places]) => {
    places.sort(([a], [b]) => a - b)
    const observed = places.map(([x, rows]) => {
      const values = rows.flatMap(({ run }) => MEASURES[measure].of(run) ?? [])
      const [low, high] = extent(values)
      return { x, y: mean(values) ?? NaN, ...(values.length > 1 && { low, high }) }
    })
    const guarantee = places.map(([x, rows]) => {
      const bounds = rows.map(({ run }) => MEASURES[measure].bound?.(run))
      return { x, y: bounds.includes(undefined) ? NaN : max(bounds, (bound) => bound)! }
    })
    const rows = places.flatMap(([, inPlace]) => inPlace)
    const runs = rows.map(({ run }) => run)
    const slopes = categories ? {} : { observed: logSlope(observed), guarantee: logSlope(guarantee) }
    const evidence = { runs, model: modelOf(sweep, rows[0]), boundSlope: slopes.guarantee }
    const theory = MEASURES[measure].isGap ? theorySlope(field, evidence) : {}
    return {
      label: label || (MEASURES[measure].isGap ? 'Observed' : MEASURES[measure].label),
      observed,
      guarantee,
      asserted: runs.some((run) => run.asserted),
      slopes,
      theory,
    }
  })
}

function seriesOf({ label, observed, guarantee, asserted }: SweepLine, index: number, lines: SweepLine[]): Series[] {
  const color = nthColor(index)
  const line: Series = { label, color, style: 'marked', points: observed }
  if (guarantee.every(({ y }) => Number.isNaN(y))) return [line]
  const name = asserted ? 'Bound' : 'Guarantee'
  const caveat = asserted ? 'if what was taken on trust holds' : undefined
  const isAlone = lines.length === 1
  const bound: Series = {
    label: isAlone ? name : `${name}, ${label}`,
    companionOf: isAlone ? undefined : label,
    caveat,
    color: isAlone ? 'purple' : color,
    style: 'dashed',
    rounding: 'up',
    points: guarantee,
    note: `A dashed line is the tightest bound on this gap, wherever one applies${caveat ? `, and is one only ${caveat}` : ''}.`,
  }
  return [line, bound]
}

function conditionNotes(sweep: SweepDetail, measure: SweepMeasure): string[] {
  const [condition] = finishedRows(sweep).flatMap(({ run }) => run.certificate.condition ?? [])
  return measure === 'certifiedGap' && condition ? [`A gap here is certified only ${condition}.`] : []
}

/** All that a reader of the picture alone must be told. */
function notesOn(sweep: SweepDetail, field: string, measure: SweepMeasure, lineCount: number): string[] {
  return [
    ...(MEASURES[measure].isGap ? sideEffectsOf(sweep, field).map(({ text }) => text) : []),
    ...conditionNotes(sweep, measure),
    ...(lineCount > DISTINCT_COLORS
      ? [`The first ${DISTINCT_COLORS} of ${formatCount(lineCount)} lines are drawn.`]
      : []),
  ]
}

export function sweepFigure(sweep: SweepDetail, field: string, measure: SweepMeasure, accuracy?: number): Figure {
  const { label, isGap } = MEASURES[measure]
  const lines = sweepLines(sweep, field, measure)
  const x = axisOf(sweep, field)
  // Nothing lies between two categories, so their points are not joined.
  const unjoined = (series: Series): Series =>
    x.categories &&
    series.style === 'marked' &&
    lines.length === 1 &&
    series.points.every(({ low }) => low === undefined)
      ? { ...series, style: 'dots' }
      : series
  const series = lines.slice(0, DISTINCT_COLORS).flatMap(seriesOf).map(unjoined)
  const places = series.flatMap(({ points }) => points.map((point) => point.x))
  const hasBands = sweep.fields.includes(SEED) && field !== SEED
  return {
    title: `${isGap ? 'Results' : label} by ${fieldInWords(field)}`,
    subject: subjectOf(sweep),
    caption: hasBands
      ? 'A line is the mean over the seeds, and its band spans them all.'
      : 'Each point is one finished run.',
    x,
    y: { label, scale: measure === 'bestValue' ? 'linear' : 'log', resolution: 1e-16 },
    series: [...series, ...accuracySeries(isGap ? accuracy : undefined, places)],
    notes: notesOn(sweep, field, measure, lines.length),
  }
}

/** One cell for each pair of values of two fields, holding the mean over all other fields. */
export function sweepHeatMap(sweep: SweepDetail, across: string, up: string, measure: SweepMeasure): Figure {
  const [columns, rows] = [across, up].map((field) => categoriesOf(sweep, field))
  const values = rows.map(() => columns.map((): number | null => null))
  const cells = groups(
    finishedRows(sweep),
    (row) => textIn(sweep, row, up),
    (row) => textIn(sweep, row, across),
  )
  for (const [row, inRow] of cells) {
    for (const [column, runs] of inRow)
      values[rows.indexOf(row)][columns.indexOf(column)] = mean(runs, ({ run }) => MEASURES[measure].of(run)) ?? null
  }
  return {
    title: `${MEASURES[measure].label} by ${fieldInWords(across)} and ${fieldInWords(up)}`,
    subject: subjectOf(sweep),
    caption:
      sweep.fields.length > 2 ? 'Each cell is the mean over the other fields.' : 'Each cell is one finished run.',
    x: { label: fieldLabel(across), scale: 'linear', categories: columns },
    y: { label: fieldLabel(up), scale: 'linear', categories: rows },
    series: [],
    heatMap: {
      label: MEASURES[measure].label,
      scale: measure === 'bestValue' ? 'linear' : 'log',
      values,
      rounding: measure === 'certifiedGap' ? 'up' : undefined,
    },
    notes: conditionNotes(sweep, measure),
  }
}
