import { groups, range } from 'd3-array'
import { capitalise, formatCount, formatNumber } from '../../base/text'
import { caveatOf, limitedBy, theoremOf } from '../../evidence/standing'
import type { Setting } from '../../experiment/result'
import type { ConstantName } from '../../experiment/schema'
import { isEmpty } from '../../guarantees/hypotheses'
import { limitedFormula } from '../../guarantees/words'
import {
  constantsUsedBy,
  evaluateScenario,
  foldsInexactness,
  unknownConstants,
  type Conditions,
  type Scenario,
} from '../scenarios'
import type { Datum, Figure, Series, Style } from './figure'
import { BOUNDS, ERROR_LABELS, SETTING_LABELS } from './labels'
import { accuracySeries } from './level'
import type { Color } from './palette'

export type Against = keyof Conditions

export interface BoundsChoices {
  against: Against
  accuracy?: number
  withPrinted?: boolean
  /** Where a setting's constants came from, as in "those of …". */
  sources?: Partial<Record<Setting, string>>
}

/** `decades` are the powers of ten that the axis always covers. */
export const VARIATIONS: Record<Against, { symbol: string; label: string; decades: [number, number] }> = {
  iterations: { symbol: 'T', label: 'Iterations T', decades: [1, 10] },
  alpha: { symbol: 'α', label: 'Step α', decades: [-6, 1] },
  deltaC: { symbol: 'δ_C', label: ERROR_LABELS.projection, decades: [-12, 0] },
  deltaF: { symbol: 'δ_f', label: ERROR_LABELS.subgradient, decades: [-8, 0] },
  Delta: { symbol: 'Δ', label: ERROR_LABELS.inexactness, decades: [-8, 0] },
}

const POINTS_PER_DECADE = 12

/** A setting keeps to its own colours, and its bounds differ first by their strokes. */
export const SETTING_COLORS: Record<Setting, Color[]> = {
  bounded: ['blue', 'sky', 'indigo'],
  unbounded: ['vermilion', 'orange', 'wine'],
  game: ['green', 'olive'],
}
const STYLES: Style[] = ['line', 'dashed', 'dashDot']

// prettier-ignore
const SYMBOLS: Partial<Record<ConstantName, string>> = {
  Kbar: 'K̄', Lbar: 'L̄', beta: 'β', mu: 'μ', eta: 'η', Rz: 'R_z',
  Lwide: 'L (wide)', Lwide1: 'L_1 (wide)', Lwide2: 'L_2 (wide)',
}
export const constantSymbol = (name: ConstantName): string => SYMBOLS[name] ?? name.replace(/\d$/, '_$&')

/** Evenly spaced on a logarithmic axis, and through every place that must be hit exactly. */
function samples([from, to]: [number, number], places: number[]): number[] {
  const exact = places.filter((place) => place > 0 && place < Infinity)
  const low = Math.floor(Math.min(from, ...exact.map(Math.log10)))
  const high = Math.ceil(Math.max(to, ...exact.map(Math.log10)))
  // A value far out must not make the grid grow without end.
  const density = Math.min(POINTS_PER_DECADE, Math.ceil((20 * POINTS_PER_DECADE) / (high - low)))
  const grid = range(low * density, high * density + 1).map((k) => 10 ** (k / density))
  return [...new Set([...grid, ...exact])].sort((a, b) => a - b)
}

const bestStepIn = (scenario: Scenario): number => evaluateScenario({ ...scenario, alpha: undefined }).alpha

function gridOf(scenarios: Scenario[], against: Against): number[] {
  const places = scenarios.flatMap((scenario) => {
    if (against !== 'alpha') return [scenario[against]]
    const { alpha, interval } = evaluateScenario(scenario)
    return [alpha, bestStepIn(scenario), interval.lower, interval.upper]
  })
  const grid = samples(VARIATIONS[against].decades, places)
  return against === 'iterations' ? [...new Set(grid.map(Math.round))] : grid
}

function datum(scenario: Scenario, against: Against, x: number): Datum {
  const { value, applies } = evaluateScenario({ ...scenario, [against]: x }).bound
  return { x, y: value ?? NaN, unproved: !applies }
}

/** A bound whose errors add up grows as T², and would flatten all the others. It is cut off after this rise. */
const GREATEST_RISE = 100

function curveOf(scenario: Scenario, against: Against, xs: number[]): Datum[] {
  const points = xs.map((x) => datum(scenario, against, x))
  const isCut = ({ x, y }: Datum): boolean => x > scenario.iterations && y > GREATEST_RISE * points[0].y
  return against === 'iterations' ? points.filter((point) => !isCut(point)) : points
}

function describeConstants(scenarios: Scenario[]): string {
  const { constants } = scenarios[0]
  const textOf = (value = NaN): string => (Number.isNaN(value) ? 'unknown' : `= ${formatNumber(value, 6)}`)
  const names = new Set(scenarios.flatMap(constantsUsedBy))
  return [...names].map((name) => `${constantSymbol(name)} ${textOf(constants[name])}`).join(', ')
}

function describeConditions(conditions: Conditions, against: Against): string {
  const others = (Object.keys(VARIATIONS) as Against[]).filter((name) => name !== against)
  const parts = others.map((name) => {
    const value = conditions[name]
    if (value === undefined) return 'the best allowed step'
    return `${VARIATIONS[name].symbol} = ${name === 'iterations' ? formatCount(value) : formatNumber(value, 6)}`
  })
  return parts.join(', ')
}

function seriesOf(scenario: Scenario, index: number, xs: number[], { against, withPrinted }: BoundsChoices): Series[] {
  const { setting, name } = scenario
  const { bound } = evaluateScenario(scenario)
  const title = `${SETTING_LABELS[setting]}: ${BOUNDS[name].label}`
  const series: Series = {
    label: `${title}, on ${limitedFormula(limitedBy(name, setting))}`,
    caveat: caveatOf(bound, {}),
    color: SETTING_COLORS[setting][Math.floor(index / STYLES.length)],
    style: STYLES[index % STYLES.length],
    rounding: 'up',
    points: curveOf(scenario, against, xs),
    parameters: `${describeConstants([scenario])}, ${describeConditions(scenario, against)}`,
  }
  if (series.points.every(({ y }) => Number.isNaN(y))) return []
  if (!withPrinted || !theoremOf(name, setting === 'game').printed) return [series]
  // The printed statement is drawn only where it claims to hold, and never as proved.
  const points = xs.map((x) => {
    const { y, unproved } = datum({ ...scenario, asPrinted: true }, against, x)
    return { x, y: unproved ? NaN : y, unproved: true }
  })
  const color = setting === 'game' ? 'purple' : name === 'theorem3' ? 'ink' : 'brown'
  return [series, { ...series, label: `${title} as printed`, caveat: 'false', color, points }]
}

/** Marks on the curves, where their bounds apply. */
function markers(scenarios: Scenario[], against: Against): Series[] {
  const pointsAt = (placeOf: (scenario: Scenario) => number | undefined): Datum[] =>
    scenarios.flatMap((scenario) => {
      const x = placeOf(scenario)
      const point = x && x < Infinity ? datum(scenario, against, x) : undefined
      return point && !point.unproved ? [{ x: point.x, y: point.y }] : []
    })
  const all: Series[] = [
    { label: 'Best step', color: 'grey', style: 'diamonds', points: against === 'alpha' ? pointsAt(bestStepIn) : [] },
    { label: 'Your values', color: 'ink', style: 'dots', points: pointsAt((scenario) => scenario[against]) },
  ]
  return all.filter(({ points }) => points.length > 0).map((series) => ({ ...series, backdrop: true }))
}

function remarksOn(scenarios: Scenario[], curves: Series[], against: Against): string[] {
  const has = (test: (scenario: Scenario) => boolean): boolean => scenarios.some(test)
  const isDotted = curves.some(({ points }) => points.some(({ y, unproved }) => unproved && !Number.isNaN(y)))
  return [
    has(({ setting }) => setting === 'game') && 'In a game each player has these errors.',
    has((scenario) => constantsUsedBy(scenario).includes('beta')) &&
      'The bounds with β are for the proximal, accelerated and extragradient methods.',
    has((scenario) => foldsInexactness(against === 'Delta' ? { ...scenario, Delta: 1 } : scenario)) &&
      'In them Δ adds √(2βΔ) to δ_f.',
    has(({ name }) => name === 'unbiased') && 'The unbiased bound needs errors of mean 0.',
    has((scenario) => unknownConstants(scenario).length > 0) && 'A bound that needs an unknown constant is left out.',
    isDotted && 'A dotted line promises nothing: a hypothesis fails there.',
  ].filter((remark) => remark !== false)
}

/** Bounds of any settings on common axes. The scenarios share their conditions, and there is at least one. */
export function boundsFigure(scenarios: Scenario[], choices: BoundsChoices): Figure {
  const { against, accuracy, sources = {} } = choices
  const xs = gridOf(scenarios, against)
  const settings = groups(scenarios, ({ setting }) => setting)
  const curves = settings.flatMap(([, own]) => own.flatMap((scenario, k) => seriesOf(scenario, k, xs, choices)))
  const { interval } = evaluateScenario(scenarios[0])
  const hasOneInterval = against === 'alpha' && scenarios.length === 1 && !isEmpty(interval)
  const names = new Intl.ListFormat('en-GB').format(settings.map(([setting]) => SETTING_LABELS[setting].toLowerCase()))
  const constants = settings.map(([setting, own]) => {
    const source = sources[setting] ? ` These are ${sources[setting]}.` : ''
    return `${SETTING_LABELS[setting]}: ${describeConstants(own)}.${source}`
  })
  const conditions = `With ${describeConditions(scenarios[0], against)}.`
  return {
    title: `${capitalise(names)}, against ${VARIATIONS[against].symbol}`,
    x: { label: VARIATIONS[against].label, scale: 'log' },
    y: { label: 'Bound on the gap', scale: 'log', resolution: 1e-16 },
    series: [...curves, ...accuracySeries(accuracy, xs), ...markers(scenarios, against)],
    spans: hasOneInterval ? [{ label: 'Allowed steps', range: [interval.lower, interval.upper] }] : [],
    notes: [[conditions, ...remarksOn(scenarios, curves, against)].join(' '), ...constants],
  }
}
