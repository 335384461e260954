import { extent } from 'd3-array'
import type { Checkpoint, Outcome } from '../../experiment/result'
import { isDrawable } from './axis'
import { allBoundSeries, boundSeries, boundsIn, leadingTheorem } from './bound-series'
import { isBeyondOptimum, isSolve } from './facts'
import type { Figure, Range, Series, Span } from './figure'
import { curveOf, gapOf, isMeasuredFromCertificate, resolutionOf, widthCurve, type Measure } from './gaps'
import { BOUNDS, CERTIFICATE, ITERATION_AXIS, OBSERVED, optimumName } from './labels'
import { formatCount } from '../../base/text'
import { certificateCondition, limitedBy } from '../../evidence/standing'

/** The strategies shown are the certificate's, which need not be the averages. */
const IN_A_GAME: Partial<Record<Measure, string>> = {
  dualityGap: 'Duality gap of the averages',
  mean: 'Mean payoff from the value',
}

const hasValues = (series: Series): boolean =>
  series.points.some(({ y, low }) => Number.isFinite(y) || Number.isFinite(low))

const CERTIFICATE_NOTE = 'With no reference optimum, gaps are measured from the certificate, which overstates them.'
const OUTSIDE_NOTE = 'The best value has a negative gap: its point lies outside the set.'

function gapAxisLabel(outcome: Outcome): string {
  if (outcome.setting === 'game') return 'Gap'
  if (isMeasuredFromCertificate(outcome)) return 'Gap, measured from the certificate'
  return outcome.sense === 'maximize' ? 'Gap  f* − f' : 'Gap  f − f*'
}

function stallSpans({ arithmetic, iterations }: Outcome): Span[] {
  const step = arithmetic?.stalledAt
  return typeof step === 'number'
    ? [{ label: `Stalled from step ${formatCount(step)}`, range: [step, iterations], color: 'wine' }]
    : []
}

/** The mean and the average are the subgradient method's answers. The other methods answer with their last point. */
function measuresOf(outcome: Outcome): Measure[] {
  if (outcome.setting === 'game') return ['dualityGap', 'mean']
  if ((outcome.method?.kind ?? 'subgradient') === 'subgradient') return ['best', 'atAverage', 'mean']
  const limitsLast = boundsIn(outcome).some((name) => limitedBy(name, outcome.setting) === 'last')
  return limitsLast ? ['last', 'best'] : ['best']
}

/** A floor above the size of what is drawn on it would hide how near the run came. */
function floorFor(observed: Series[]): number | undefined {
  const sizes = observed.map(({ points }) => -(points.at(-1)?.y ?? 0)).filter((size) => size > 0)
  return sizes.length > 0 ? Math.min(...sizes) / 10 : undefined
}

function captionOf(outcome: Outcome, bounds: Series[]): string {
  if (bounds.length === 0) return 'Lower is better. The certificate’s width is what can be proved of the gap.'
  return outcome.setting === 'game' && leadingTheorem(outcome)
    ? 'Lower is better. The theorem bounds the mean payoff’s distance from the value; the sharp bound, the duality gap.'
    : 'Lower is better. Solid lines are what the run did; dashed lines are what theory promises.'
}

function notesOn(outcome: Outcome): string[] {
  if (isSolve(outcome)) return []
  return [
    ...(isMeasuredFromCertificate(outcome) ? [CERTIFICATE_NOTE] : []),
    ...(isBeyondOptimum(outcome, outcome.observed.best) ? [OUTSIDE_NOTE] : []),
  ]
}

/** How far the run is from the optimum, against its bounds. With nothing to measure from, the values of f. */
export function gapFigure(outcome: Outcome, checkpoints: Checkpoint[]): Figure {
  const isGame = outcome.setting === 'game'
  if (!isGame && !outcome.baseline) {
    return { ...valueFigure(outcome, checkpoints), notes: ['Gaps cannot be drawn: the optimum is not known.'] }
  }
  const observed = measuresOf(outcome).map((measure): Series => {
    const points = curveOf(checkpoints, (checkpoint) => gapOf(outcome, checkpoint.observed, measure))
    const label = (isGame && IN_A_GAME[measure]) || OBSERVED[measure].label
    return { ...OBSERVED[measure], label, style: 'line', points }
  })
  const certificate: Series = {
    ...CERTIFICATE,
    style: 'dashDot',
    rounding: 'up',
    caveat: certificateCondition(outcome),
    points: widthCurve({ outcome, checkpoints }),
  }
  const bounds = allBoundSeries(outcome, checkpoints).filter(hasValues)
  return {
    title: isGame ? 'Distance from equilibrium' : 'Distance from the optimum',
    caption: captionOf(outcome, bounds),
    x: ITERATION_AXIS,
    y: {
      label: gapAxisLabel(outcome),
      scale: 'log',
      resolution: resolutionOf(outcome),
      floorBelow: floorFor(observed),
    },
    series: [...observed, certificate].filter(hasValues).concat(bounds),
    spans: stallSpans(outcome),
    notes: notesOn(outcome),
  }
}

function singleSteps(checkpoints: Checkpoint[]): Series {
  const points = checkpoints.map(({ t, value: [low, high] }) => ({ x: t, y: NaN, low, high }))
  return { label: 'Range of single steps', color: 'grey', style: 'band', points }
}

/** The first certificates are so wide that they would flatten the curves, so the axis follows the run. */
function rangeOfValues(checkpoints: Checkpoint[]): Range | undefined {
  const { lower, upper } = checkpoints.at(-1)?.certificate ?? {}
  const [least = 0, greatest = 0] = extent(
    [...checkpoints.flatMap(({ value }) => value), lower ?? NaN, upper ?? NaN].filter(isDrawable),
  )
  const span = greatest - least
  return span > 1e-9 * Math.abs(greatest) + 1e-100 ? [least - 0.3 * span, greatest + 0.1 * span] : undefined
}

/** The values of f, inside the interval that the certificate proves. */
export function valueFigure(outcome: Outcome, checkpoints: Checkpoint[]): Figure {
  const isGame = outcome.setting === 'game'
  const measures = isGame ? (['atAverage', 'mean'] as const) : (['best', 'atAverage', 'mean'] as const)
  const observed = measures.map((measure): Series => {
    return { ...OBSERVED[measure], style: 'line', points: curveOf(checkpoints, ({ observed }) => observed[measure]) }
  })
  const condition = certificateCondition(outcome)
  const interval = checkpoints.map(({ t, certificate }) => {
    return { x: t, y: NaN, low: certificate.lower ?? NaN, high: certificate.upper ?? NaN }
  })
  const series: Series[] = [
    {
      ...CERTIFICATE,
      label: `Interval for the ${optimumName(outcome)}`,
      style: 'band',
      caveat: condition,
      points: interval,
    },
    { ...singleSteps(checkpoints), hidden: isGame },
    ...observed,
    {
      label: 'Reference',
      color: 'ink',
      style: 'thin',
      points: curveOf(checkpoints, () => outcome.reference?.value ?? NaN),
    },
  ]
  return {
    title: isGame ? 'Value of the game' : 'Values of the objective',
    caption: condition
      ? `The optimum lies in the orange band, ${condition}.`
      : `The run itself proves that the ${optimumName(outcome)} lies in the orange band.`,
    x: ITERATION_AXIS,
    y: {
      label: isGame ? 'Payoff to the maximiser' : 'Objective f',
      scale: 'linear',
      range: isGame ? undefined : rangeOfValues(checkpoints),
    },
    series: series.filter(hasValues),
    spans: stallSpans(outcome),
  }
}

/** ‖x_t‖ against the radius that Theorems 3 and 4 promise. */
export function normFigure(outcome: Outcome, checkpoints: Checkpoint[]): Figure {
  const points = checkpoints.map(({ t, norm: [low, high] }) => ({ x: t, y: high, low, high }))
  const series: Series[] = [{ label: 'Distance from the origin', color: 'blue', style: 'line', points }]
  const theorem = leadingTheorem(outcome)
  if (theorem) {
    series.push({
      ...boundSeries(theorem, outcome, checkpoints, 'radius'),
      label: `Radius of ${BOUNDS[theorem].label}`,
    })
  }
  const [least = 0, greatest = 0] = extent(series, ({ points }) => points.at(-1)?.y)
  return {
    title: 'Size of the iterates',
    caption: 'The set is unbounded, yet where the theorem applies no iterate leaves a ball of radius 2K̄ + K1.',
    x: ITERATION_AXIS,
    y: { label: 'Norm ‖x_t‖', scale: greatest > 100 * least ? 'log' : 'linear' },
    series: series.filter(hasValues),
  }
}

export function stepFigure(checkpoints: Checkpoint[]): Figure {
  const points = checkpoints.map(({ t, step: [low, high] }) => ({ x: t, y: high, low, high }))
  return {
    title: 'Step size',
    caption: 'The line is the longest step since the point before it; the band reaches down to the shortest.',
    x: ITERATION_AXIS,
    y: { label: 'Step α_t', scale: 'log' },
    series: [{ label: 'Step', color: 'blue', style: 'line', points }],
  }
}
