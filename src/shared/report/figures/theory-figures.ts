import { range } from 'd3-array'
import type { Bound, BoundName } from '../../experiment/bounds'
import { evaluateBound } from '../../guarantees/evaluate'
import { isEmpty, stepInterval, type StepInterval } from '../../guarantees/hypotheses'
import { bestStepOf } from '../../guarantees/schedules'
import { constantSteps } from '../../guarantees/steps'
import { theoremFor } from '../../guarantees/table'
import { knownValues, type Values } from '../../guarantees/theorem'
import { describeProbability, limitedFormula } from '../../guarantees/words'
import type { Axis, Datum, Figure, Series } from './figure'
import { BOUNDS } from './labels'

/** One bound on bare constants, at a constant step. */
export interface Scenario {
  name: BoundName
  values: Values
  iterations: number
  /** Default: the best step that the hypotheses allow. */
  alpha?: number
  asPrinted?: boolean
}

export type Against = 'iterations' | 'alpha' | 'deltaC'

const POINTS_PER_DECADE = 12

export function evaluateScenario(scenario: Scenario): { alpha: number; interval: StepInterval; bound: Bound } {
  const { name, values, iterations, asPrinted } = scenario
  const theorem = theoremFor(name, values, asPrinted)
  const known = knownValues(theorem, values)
  const interval = stepInterval(theorem, known)
  const alpha = scenario.alpha ?? bestStepOf(theorem, known, iterations)
  return { alpha, interval, bound: evaluateBound(name, values, constantSteps(alpha, iterations), { asPrinted }) }
}

interface Variation {
  axis: Axis
  /** The powers of ten that the axis always covers. */
  decades: [number, number]
  current: (scenario: Scenario) => number
  vary: (scenario: Scenario, x: number) => Scenario
}

const VARIATIONS: Record<Against, Variation> = {
  iterations: {
    axis: { label: 'Iterations T', scale: 'log' },
    decades: [1, 10],
    current: ({ iterations }) => iterations,
    vary: (scenario, x) => ({ ...scenario, iterations: Math.round(x) }),
  },
  alpha: {
    axis: { label: 'Step α', scale: 'log' },
    decades: [-6, 1],
    current: (scenario) => evaluateScenario(scenario).alpha,
    vary: (scenario, alpha) => ({ ...scenario, alpha }),
  },
  deltaC: {
    axis: { label: 'Projection error δ_C', scale: 'log' },
    decades: [-12, 0],
    current: ({ values }) => values.deltaC ?? 0,
    vary: (scenario, x) => ({
      ...scenario,
      values: { ...scenario.values, deltaC: x, ...('deltaD' in scenario.values && { deltaD: x }) },
    }),
  },
}

/** Evenly spaced on a logarithmic axis, and through every place that must be hit exactly. */
function samples([from, to]: [number, number], places: number[]): number[] {
  const exact = places.filter((place) => place > 0 && place < Infinity)
  const low = Math.floor(Math.min(from, ...exact.map(Math.log10)))
  const high = Math.ceil(Math.max(to, ...exact.map(Math.log10)))
  const grid = range(low * POINTS_PER_DECADE, high * POINTS_PER_DECADE + 1).map((k) => 10 ** (k / POINTS_PER_DECADE))
  return [...new Set([...grid, ...exact])].sort((a, b) => a - b)
}

function datum(x: number, scenario: Scenario): Datum {
  const { value, applies } = evaluateScenario(scenario).bound
  return { x, y: value ?? NaN, unproved: !applies }
}

/** The printed statement is drawn only where it claims to hold, and never as proved. */
function printedSeries(scenario: Scenario, xs: number[], { vary }: Variation): Series[] {
  const { printed } = theoremFor(scenario.name, scenario.values)
  if (!printed) return []
  const points = xs.map((x) => {
    const { y, unproved } = datum(x, vary({ ...scenario, asPrinted: true }, x))
    return { x, y: unproved ? NaN : y, unproved: true }
  })
  return [{ label: 'As printed', caveat: 'false', color: 'ink', style: 'line', points }]
}

/** A bound against one of its arguments, with the others as they are. */
export function scenarioFigure(scenario: Scenario, against: Against, withPrinted: boolean): Figure {
  const variation = VARIATIONS[against]
  const { interval, bound } = evaluateScenario(scenario)
  const caveat = bound.risk === undefined ? undefined : `with ${describeProbability(bound.risk)}`
  const isStep = against === 'alpha'
  const best = VARIATIONS.alpha.current({ ...scenario, alpha: undefined })
  const current = variation.current(scenario)
  const grid = samples(variation.decades, isStep ? [current, best, interval.lower, interval.upper] : [current])
  const xs = against === 'iterations' ? [...new Set(grid.map(Math.round))] : grid
  const at = (x: number): Datum => datum(x, variation.vary(scenario, x))
  const points = xs.map(at)
  const hasSteps = isStep && !isEmpty(interval)
  const series: Series[] = [
    { label: BOUNDS[scenario.name].label, caveat, color: 'blue', style: 'line', rounding: 'up', points },
    ...(withPrinted ? printedSeries(scenario, xs, variation) : []),
  ]
  if (hasSteps)
    series.push({ label: 'Best step', color: 'vermilion', style: 'diamonds', rounding: 'up', points: [at(best)] })
  if (current > 0 && (!isStep || scenario.alpha !== undefined)) {
    series.push({ label: 'Your values', color: 'ink', style: 'dots', rounding: 'up', points: [at(current)] })
  }
  return {
    title: `${BOUNDS[scenario.name].label} against ${{ iterations: 'T', alpha: 'α', deltaC: 'δ_C' }[against]}`,
    x: variation.axis,
    y: { label: `Bound on ${limitedFormula(theoremFor(scenario.name, scenario.values).limits)}`, scale: 'log' },
    series,
    spans: hasSteps ? [{ label: 'Allowed steps', range: [interval.lower, interval.upper] }] : [],
    notes: !hasSteps && points.some((point) => point.unproved) ? ['Dotted where a hypothesis fails.'] : [],
  }
}
