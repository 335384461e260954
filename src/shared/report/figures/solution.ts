import { digitsThatHold, formatEstimate, formatExact, USUAL_DIGITS } from '../../base/digits'
import { countOf, formatCount, formatNumber } from '../../base/text'
import type { Outcome } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'

/** Until a run ends, nothing says how far its entries are off. */
const DIGITS_UNDER_WAY = 3
/** More terms than this do not read as a sentence. */
const MOST_TERMS = 3

export interface Entry {
  name: string
  value: number
  /** How far it may be from its value at an optimum. A run under way and a result of an earlier release do not say. */
  error?: number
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

/** The solution by name: a template's coefficients in the original units, else the entries of each variable. */
export function solutionEntries(outcome: Outcome, problem: ProblemSpec): Entry[] {
  const { coefficients, quality } = outcome
  if (coefficients) return coefficients.map((entry, j) => ({ ...entry, error: quality?.coefficientErrors?.[j] }))
  const variables = Object.entries(outcome.solution ?? {})
  return variables.flatMap(([variable, values]) => {
    // Two players may well give their choices the same labels.
    const prefix = variables.length > 1 && problem.labels?.[variable] ? `${variable}: ` : ''
    const fractions = outcome.fractions?.solution[variable]
    return entryNames(problem, variable).map((name, k) => ({
      name: prefix + name,
      value: values[k],
      error: quality?.errors?.[variable][k],
      fraction: fractions?.[k],
    }))
  })
}

/** At most so many rows. A linear model's last row is its intercept, which is always kept. */
export function firstRows(rows: Entry[], most: number, { coefficients }: Outcome): Entry[] {
  if (rows.length <= most) return rows
  return coefficients ? [...rows.slice(0, most - 1), rows.at(-1)!] : rows.slice(0, most)
}

/** The digits of a number of the answer that hold. Without its error, the result's one count of digits must do. */
export function formatEntry({ value, error, fraction }: Omit<Entry, 'name'>, { quality, method }: Outcome): string {
  if (fraction) {
    const [numerator, denominator = 1] = fraction.split('/').map(Number)
    return formatExact(numerator / denominator)
  }
  if (error !== undefined) return formatEstimate({ value, error })
  return formatNumber(value, quality ? Math.max(1, quality.digits) : method ? DIGITS_UNDER_WAY : USUAL_DIGITS)
}

/** Whether an entry is printed as a range, because not even its first digit holds. */
export const hasNoDigit = ({ value, error = 0, fraction }: Entry): boolean =>
  !fraction && !(digitsThatHold({ value, error }) >= 1)

/** A template's own settings, which shape its fit: "quantile τ = 0.9". */
export function modelSettings({ coefficients, data = {} }: ProblemSpec): string[] {
  const names = coefficients ? { quantile: 'quantile τ', penalty: 'penalty' } : {}
  return Object.entries(names).flatMap(([key, name]) => {
    const value = data[key]
    return typeof value === 'number' ? [`${name} = ${formatExact(value)}`] : []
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
  if (!coefficients || !quality || quality.note) return undefined
  const entries = solutionEntries(outcome, problem)
  // A coefficient without a digit is 0 within its error if the problem is solved, and otherwise is not known.
  if (!quality.isExact && (quality.digits === 0 || entries.some(hasNoDigit))) return undefined
  const terms = [entries.at(-1)!, ...entries.slice(0, -1)].filter((entry) => entry.value !== 0 && !hasNoDigit(entry))
  if (terms.filter((entry) => entry !== entries.at(-1)).length > MOST_TERMS) return undefined
  const sum = terms
    .map((entry) => {
      const size = formatEntry({ ...entry, value: Math.abs(entry.value) }, outcome).replace('about ', '')
      return `${entry.value < 0 ? '−' : '+'} ${size}${entry === entries.at(-1) ? '' : ` × ${entry.name}`}`
    })
    .join(' ')
    .replace(/^\+ |(?<=^−) /, '')
  const isRough = terms.some((entry) => formatEntry(entry, outcome).startsWith('about'))
  return `The fit is ${isRough ? 'about ' : ''}${problem.coefficients!.target.name} = ${sum || 0}.`
}

/** What was asked, in a sentence. Where there is no plainer answer, it is the certificate's. */
export const describeAnswer = (outcome: Outcome, problem: ProblemSpec): string =>
  describeFractions(outcome) ?? describeClassification(outcome) ?? describeModel(outcome, problem) ?? outcome.summary
