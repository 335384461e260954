import { extent, quantile } from 'd3-array'
import { countOf, formatCount, formatNumber } from '../../base/text'
import type { Fit } from '../../experiment/reports'
import type { Outcome } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import type { Axis, Datum, Figure, Series } from './figure'
import { modelSettings } from './solution'

/** A value this many interquartile ranges beyond a quartile would flatten all others, and is left off the axis. */
const FAR_OUT = 30

const axisOf = (label: string): Axis => ({ label, scale: 'linear', fixedScale: true })
const pairs = (xs: number[], ys: number[]): Datum[] => xs.map((x, i) => ({ x, y: ys[i] }))
const rowsAsDots = (label: string, points: Datum[]): Series => ({ label, color: 'blue', style: 'cloud', points })

function levelAcross(xs: number[], label: string): Series {
  const points = (extent(xs) as number[]).map((x) => ({ x, y: 0 }))
  return { label, color: 'vermilion', style: 'line', backdrop: true, points }
}

/** The y axis for these values. It keeps to the bulk of them, and to all of `kept`; a note tells of the others. */
function axisForBulk(label: string, values: number[], kept: number[]): Pick<Figure, 'y' | 'notes'> {
  const [first, third] = [0.25, 0.75].map((share) => quantile(values, share)!)
  const reach = FAR_OUT * (third - first)
  const [least, greatest] = extent([
    ...kept,
    ...values.filter((y) => y >= first - reach && y <= third + reach),
  ]) as number[]
  const margin = (greatest - least) / 20
  const outside = values.filter((y) => y < least - margin || y > greatest + margin)
  if (outside.length === 0 || margin === 0) return { y: axisOf(label), notes: [] }
  const furthest = outside.reduce((a, b) => (Math.abs(a - first) > Math.abs(b - first) ? a : b))
  return {
    y: { ...axisOf(label), range: [least - margin, greatest + margin] },
    notes: [`Off the chart: ${countOf(outside.length, 'row')}, as far as ${formatNumber(furthest, 6)}.`],
  }
}

const sampleNotes = ({ observed, rowCount }: Fit): string[] =>
  observed.length < rowCount
    ? [`${formatCount(observed.length)} of ${formatCount(rowCount)} rows are drawn, among them those that fit worst.`]
    : []

/** With one predictor, the data and the line. With more, each row's observed value against its fitted one. */
function regressionFigure(fit: Fit, problem: ProblemSpec): Figure {
  const { target, observed, fitted, predictor } = fit
  const xs = predictor?.values ?? fitted
  const ends = (extent(xs) as number[]).map((x) => ({ x, y: fitted[xs.indexOf(x)] }))
  const { y, notes = [] } = axisForBulk(predictor ? target : `Observed ${target}`, observed, fitted)
  const label = [predictor ? 'Fitted line' : 'Observed = fitted', ...modelSettings(problem)].join(', ')
  return {
    title: predictor ? 'The data and the fit' : 'Observed against fitted',
    caption: predictor ? undefined : 'The nearer a row is to the line, the better it is fitted.',
    x: axisOf(predictor?.name ?? `Fitted ${target}`),
    y,
    series: [
      rowsAsDots('Rows of the data', pairs(xs, observed)),
      { label, color: 'vermilion', style: 'line', backdrop: true, points: ends },
    ],
    scatter: true,
    notes: [...notes, ...sampleNotes(fit)],
  }
}

function residualFigure(fit: Fit): Figure {
  const { target, observed, fitted, predictor } = fit
  const xs = predictor?.values ?? fitted
  const residuals = observed.map((value, i) => value - fitted[i])
  // Residuals that are only the solver's last digits must not pass for the bulk.
  const spread = (quantile(observed, 0.75)! - quantile(observed, 0.25)!) / FAR_OUT ** 2
  const { y, notes = [] } = axisForBulk('Residual', residuals, [-spread, spread])
  return {
    title: 'Residuals',
    caption: `The observed ${target} less the fitted. A pattern here is something that the model misses.`,
    x: axisOf(predictor?.name ?? `Fitted ${target}`),
    y,
    series: [rowsAsDots('Residual', pairs(xs, residuals)), { ...levelAcross(xs, 'Zero'), companionOf: 'Residual' }],
    scatter: true,
    notes: [...notes, ...sampleNotes(fit)],
  }
}

function scoreFigure(fit: Fit, { data }: ProblemSpec): Figure {
  const { target, observed, fitted, predictor } = fit
  const positive = typeof data?.y === 'object' && 'positive' in data.y ? data.y.positive : '1'
  const xs = predictor?.values ?? observed.map((_, i) => i + 1)
  const rowsOf = (sign: number): Datum[] => pairs(xs, fitted).filter((_, i) => observed[i] === sign)
  return {
    title: 'The score of each row',
    caption: `Above the boundary the model predicts that ${target} is ${positive}. A row on the wrong side is an error.`,
    x: axisOf(predictor?.name ?? 'Rows, in their order'),
    y: axisOf('Score'),
    series: [
      rowsAsDots(`${target} is ${positive}`, rowsOf(1)),
      { ...rowsAsDots('The other class', rowsOf(-1)), color: 'orange' },
      { ...levelAcross(xs, 'Boundary'), color: 'ink' },
    ],
    scatter: true,
    notes: sampleNotes(fit),
  }
}

export function fitFigures(fit: Fit, outcome: Outcome, problem: ProblemSpec): Record<string, Figure> {
  if (outcome.classification) return { fit: scoreFigure(fit, problem) }
  return { fit: regressionFigure(fit, problem), residuals: residualFigure(fit) }
}
