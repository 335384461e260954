import { extent, groups, max, mean } from 'd3-array'
import type { SweepDetail } from '../../api/contract'
import { formatCount } from '../../base/text'
import type { Axis, Datum, Figure, Series } from './figure'
import { fieldLabel, formatValue, SEED, shortLabel } from './field-labels'
import { DISTINCT_COLORS, nthColor } from './palette'
import { logSlope } from './slope'
import { boundOnGap } from '../../evidence/standing'

type Row = SweepDetail['runs'][number]
export type SweepMeasure = 'gap' | 'bestGap' | 'best' | 'seconds'

interface Measure {
  label: string
  of: (row: Row) => number | null
  /** For a gap, the least bound that applies to it. */
  bound?: (row: Row) => number | undefined
}

export const MEASURES: Record<SweepMeasure, Measure> = {
  gap: { label: 'Gap of the mean, or duality gap', of: ({ run }) => run.gap, bound: ({ run }) => boundOnGap(run) },
  bestGap: {
    label: 'Gap of the best value',
    of: ({ bestGap }) => bestGap,
    bound: ({ run }) => (run.setting === 'game' ? boundOnGap(run) : (run.guarantee ?? undefined)),
  },
  best: { label: 'Best value', of: ({ run }) => run.best },
  seconds: { label: 'Seconds', of: ({ run }) => run.seconds },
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
}

export function sweepLines(sweep: SweepDetail, field: string, measure: SweepMeasure): SweepLine[] {
  const { categories } = axisOf(sweep, field)
  const others = sweep.fields.filter((other) => other !== field && other !== SEED)
  const labelOf = (row: Row): string =>
    others.map((other) => `${shortLabel(other)} = ${textIn(sweep, row, other)}`).join(', ')
  const placeOf = (row: Row): number =>
    categories?.indexOf(textIn(sweep, row, field)) ?? (row.values[sweep.fields.indexOf(field)] as number)

  return groups(finishedRows(sweep), labelOf, placeOf).map(([label, places]) => {
    places.sort(([a], [b]) => a - b)
    const observed = places.map(([x, rows]) => {
      const values = rows.map(MEASURES[measure].of).filter((value) => value !== null)
      const [low, high] = extent(values)
      return { x, y: mean(values) ?? NaN, ...(values.length > 1 && { low, high }) }
    })
    const guarantee = places.map(([x, rows]) => {
      const bounds = rows.map((row) => MEASURES[measure].bound?.(row))
      return { x, y: bounds.includes(undefined) ? NaN : max(bounds, (bound) => bound)! }
    })
    const asserted = places.some(([, rows]) => rows.some(({ run }) => run.asserted))
    const slopes = categories ? {} : { observed: logSlope(observed), guarantee: logSlope(guarantee) }
    return { label: label || 'Observed', observed, guarantee, asserted, slopes }
  })
}

export function sweepFigure(sweep: SweepDetail, field: string, measure: SweepMeasure): Figure {
  const lines = sweepLines(sweep, field, measure)
  const series = lines
    .slice(0, DISTINCT_COLORS)
    .flatMap(({ label, observed, guarantee, asserted }, index): Series[] => {
      const color = nthColor(index)
      const line: Series = { label, color, style: 'marked', points: observed }
      if (guarantee.every(({ y }) => Number.isNaN(y))) return [line]
      const name = asserted ? 'Bound' : 'Guarantee'
      const bound: Series = {
        label: lines.length > 1 ? `${name}, ${label}` : name,
        caveat: asserted ? 'if the asserted constants hold' : undefined,
        color: lines.length > 1 ? color : 'purple',
        style: 'dashed',
        rounding: 'up',
        hidden: lines.length > 3,
        points: guarantee,
        note: 'A dashed line is the least bound on this gap, wherever one applies.',
      }
      return [line, bound]
    })
  const hasBands = sweep.fields.includes(SEED) && field !== SEED
  return {
    title: `Results by ${fieldLabel(field).replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase())}`,
    caption: hasBands
      ? 'A line is the mean over the seeds, and its band spans them all.'
      : 'Each point is one finished run.',
    x: axisOf(sweep, field),
    y: { label: MEASURES[measure].label, scale: measure === 'best' ? 'linear' : 'log', resolution: 1e-16 },
    series: series.toSorted((a, b) => Number(a.style === 'dashed') - Number(b.style === 'dashed')),
    notes:
      lines.length > DISTINCT_COLORS
        ? [`The first ${DISTINCT_COLORS} of ${formatCount(lines.length)} lines are drawn.`]
        : [],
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
      values[rows.indexOf(row)][columns.indexOf(column)] = mean(runs, MEASURES[measure].of) ?? null
  }
  return {
    title: 'Two fields at once',
    caption:
      sweep.fields.length > 2 ? 'Each cell is the mean over the other fields.' : 'Each cell is one finished run.',
    x: { label: fieldLabel(across), scale: 'linear', categories: columns },
    y: { label: fieldLabel(up), scale: 'linear', categories: rows },
    series: [],
    heatMap: { label: MEASURES[measure].label, scale: measure === 'best' ? 'linear' : 'log', values },
  }
}
