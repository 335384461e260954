import type { CsvCell } from '../experiment/csv'
import type { Input } from '../experiment/input'
import type { Fit } from '../experiment/reports'
import type { Point } from '../experiment/result'
import { UNSTANDARDISED } from '../numeric/tolerances/runs'
import { standardisedFit } from '../tasks/outcome/linear-model'
import type { Scale } from './templates/template'

/** So many rows are drawn at even spacing, and besides them so many of the largest residuals. */
const DRAWN = { spaced: 1800, worst: 200 }

/** The user's own number again: without the last digits, which are only the rounding on the way there and back. */
function originalDatum({ mean, deviation }: Scale, standardised: number): number {
  const value = mean + deviation * standardised
  const noise = UNSTANDARDISED * (Math.abs(mean) + Math.abs(value - mean))
  if (Math.abs(value) <= noise) return 0
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(2 * noise)) + 1
  return Number(value.toPrecision(Math.max(1, digits)))
}

/** Null unless the problem is a template's, with its X and y. */
export function fitOf(input: Input, solution: Point): Fit | null {
  const { coefficients } = input.experiment.problem
  const fit = coefficients && standardisedFit(input, solution)
  if (!fit) return null
  const { target, columns, weights } = coefficients
  // With the weight 1 and no intercept, the model gives back its one column.
  const column = columns.length === 1 && standardisedFit(input, { [weights]: [1] })!.fitted
  return {
    target: target.name,
    observed: Array.from(fit.observed, (value) => originalDatum(target, value)),
    fitted: Array.from(fit.fitted, (value) => target.mean + target.deviation * value),
    ...(column && {
      predictor: { name: columns[0].name, values: Array.from(column, (value) => originalDatum(columns[0], value)) },
    }),
    places: input.rows,
    rowCount: fit.observed.length,
  }
}

/** As many rows as a chart can show, in their order. No outlier is lost. */
export function thinned(fit: Fit): Fit {
  const { observed, fitted, predictor, places, rowCount } = fit
  if (rowCount <= DRAWN.spaced + DRAWN.worst) return fit
  const miss = (i: number): number => Math.abs(observed[i] - fitted[i])
  const worst = [...observed.keys()].sort((i, k) => miss(k) - miss(i)).slice(0, DRAWN.worst)
  const spaced = Array.from({ length: DRAWN.spaced }, (_, k) => Math.round((k * (rowCount - 1)) / (DRAWN.spaced - 1)))
  const rows = [...new Set([...worst, ...spaced])].sort((i, k) => i - k)
  const of = <T>(values: T[]): T[] => rows.map((i) => values[i])
  return {
    ...fit,
    observed: of(observed),
    fitted: of(fitted),
    predictor: predictor && { ...predictor, values: of(predictor.values) },
    places: places && {
      ...places,
      numbers: of(places.numbers),
      labels: places.labels && { ...places.labels, values: of(places.labels.values) },
    },
  }
}

/** The fit for a spreadsheet. Each row says where it stands in the file. */
export function fitCells({ observed, fitted, places }: Fit): CsvCell[][] {
  const { unit = 'row', numbers, labels } = places ?? {}
  const rows = observed.map((value, i) => [
    ...[value, fitted[i], value - fitted[i], numbers?.[i] ?? i + 1],
    ...(labels ? [labels.values[i]] : []),
  ])
  return [['observed', 'fitted', 'residual', unit, ...(labels ? [labels.name] : [])], ...rows]
}
