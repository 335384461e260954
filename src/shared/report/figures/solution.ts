import { countOf, formatCount, formatNumber } from '../../base/text'
import type { Outcome } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { COEFFICIENT_SHOWN_AS_ZERO, SHOWN_AS_ZERO } from '../../numeric/tolerances/runs'
import { largestMagnitude } from '../../numeric/vector'

const MOST_DIGITS = 7
/** Until a run ends, nothing says how far its entries are off. */
const DIGITS_UNDER_WAY = 3
/** More terms than this do not read as a sentence. */
const MOST_TERMS = 3

export interface Entry {
  name: string
  value: number
  /** Given where it is exactly optimal. */
  fraction?: string
}

/** The names of a variable's entries: the user's labels, else x[1], x[2], … */
export function entryNames(problem: ProblemSpec, variable: string): string[] {
  const length = problem.variables[variable]
  const labels = problem.labels?.[variable]
  if (labels?.length === length) return labels
  return length === 1 ? [variable] : Array.from({ length }, (_, index) => `${variable}[${index + 1}]`)
}

const largestOf = (values: number[]): number => largestMagnitude(Float64Array.from(values))

/** A projection leaves entries such as 2e-16 where 0 is meant. */
function withoutNoise(values: number[], share = SHOWN_AS_ZERO): number[] {
  const noise = share * largestOf(values)
  return values.map((value) => (Math.abs(value) < noise ? 0 : value))
}

/** The solution by name: a template's coefficients in the original units, else the entries of each variable. */
export function solutionEntries(outcome: Outcome, problem: ProblemSpec): Entry[] {
  if (outcome.coefficients) return outcome.coefficients
  const variables = Object.entries(outcome.solution ?? {})
  return variables.flatMap(([variable, values]) => {
    // Two players may well give their choices the same labels.
    const prefix = variables.length > 1 && problem.labels?.[variable] ? `${variable}: ` : ''
    const fractions = outcome.fractions?.solution[variable]
    return entryNames(problem, variable).map((name, k) => ({
      name: prefix + name,
      value: values[k],
      fraction: fractions?.[k],
    }))
  })
}

/** The entries as they are shown: without the noise of rounding. */
export function solutionRows(outcome: Outcome, problem: ProblemSpec): Entry[] {
  if (outcome.coefficients) {
    const weights = withoutNoise(
      outcome.solution?.[problem.coefficients?.weights ?? ''] ?? [],
      COEFFICIENT_SHOWN_AS_ZERO,
    )
    return outcome.coefficients.map((entry, j) => (weights[j] === 0 ? { ...entry, value: 0 } : entry))
  }
  const variables = Object.entries(outcome.solution ?? {}).map(([name, values]) => [name, withoutNoise(values)])
  return solutionEntries({ ...outcome, solution: Object.fromEntries(variables) }, problem)
}

/** At most so many rows. A linear model's last row is its intercept, which is always kept. */
export function firstRows(rows: Entry[], most: number, { coefficients }: Outcome): Entry[] {
  if (rows.length <= most) return rows
  return coefficients ? [...rows.slice(0, most - 1), rows.at(-1)!] : rows.slice(0, most)
}

/** The significant digits of the solution that are worth showing. Results of release 0.1 do not say. */
export function digitsOf({ quality, method }: Outcome): number {
  return quality ? Math.max(1, quality.digits) : method ? DIGITS_UNDER_WAY : MOST_DIGITS
}

/** A template's own settings, which shape its fit: "quantile τ = 0.9". */
export function modelSettings({ coefficients, data = {} }: ProblemSpec): string[] {
  const names = coefficients ? { quantile: 'quantile τ', penalty: 'penalty' } : {}
  return Object.entries(names).flatMap(([key, name]) => {
    const value = data[key]
    return typeof value === 'number' ? [`${name} = ${formatNumber(value, MOST_DIGITS)}`] : []
  })
}

export const coefficientsTitle = (problem: ProblemSpec): string =>
  ['Coefficients, in the original units', ...modelSettings(problem)].join(', ')

export function describeClassification({ classification }: Outcome): string | undefined {
  if (!classification) return undefined
  const { correct, rows, accuracy } = classification
  // Rounded down, so that 100% means every row.
  const percent = Math.floor(1000 * accuracy) / 10
  return `Accuracy on its own data: ${percent}%, or ${formatCount(correct)} of ${countOf(rows, 'row')}.`
}

export const describeFractions = ({ fractions }: Outcome): string | undefined =>
  fractions &&
  `The value of the game is exactly ${fractions.value.replace('-', '−')}. The fractions are optimal, as checked in exact arithmetic.`

/** "The fit is cost = 20 + 3 × weight.", for a small model that is near the exact one. */
function describeModel(outcome: Outcome, problem: ProblemSpec): string | undefined {
  const { coefficients, quality } = outcome
  if (!coefficients || !quality || quality.note || quality.digits === 0) return undefined
  const slopes = solutionRows(outcome, problem)
    .slice(0, -1)
    .filter(({ value }) => value !== 0)
  if (slopes.length > MOST_TERMS) return undefined
  const shown = (value: number): string => formatNumber(value, quality.digits)
  const terms = slopes.map(({ name, value }) => `${value < 0 ? '−' : '+'} ${shown(Math.abs(value))} × ${name}`)
  const sum = [shown(coefficients.at(-1)!.value), ...terms].join(' ')
  return `The fit is ${problem.coefficients!.target.name} = ${sum}.`
}

/** What was asked, in a sentence. Where there is no plainer answer, it is the certificate's. */
export const describeAnswer = (outcome: Outcome, problem: ProblemSpec): string =>
  describeFractions(outcome) ?? describeClassification(outcome) ?? describeModel(outcome, problem) ?? outcome.summary
