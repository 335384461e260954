import { formatBound, formatNumber } from '../../base/text'
import type { Input } from '../../experiment/input'
import type { Outcome, Point } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { applyTo, applyTransposed } from '../../numeric/arithmetic'
import { dot, largestMagnitude } from '../../numeric/vector'

/** A coefficient past this share of the radius counts as on the box. */
const AT_THE_EDGE = 0.995

/** A template's linear model in the original units, from its solution in standardised ones. */
export function originalCoefficients({ coefficients }: ProblemSpec, solution: Point): Outcome['coefficients'] {
  if (!coefficients || solution[coefficients.weights]?.length !== coefficients.columns.length) return undefined
  const { weights, intercept, columns, target } = coefficients
  const slopes = columns.map(({ name, deviation }, j) => ({
    name,
    value: (target.deviation * solution[weights][j]) / deviation,
  }))
  const level = target.mean + target.deviation * (solution[intercept ?? '']?.[0] ?? 0)
  return [
    ...slopes,
    { name: '(intercept)', value: slopes.reduce((sum, { value }, j) => sum - value * columns[j].mean, level) },
  ]
}

/** The radius, if a fit touches the box. The box that a template derives is wide enough, but the user's may not be. */
function bindingRadius({ experiment: { problem }, data: { radius } }: Input, solution: Point): number | undefined {
  if (!problem.coefficients || typeof radius !== 'number') return undefined
  return Object.values(solution).some((entries) => entries.some((entry) => Math.abs(entry) >= AT_THE_EDGE * radius))
    ? radius
    : undefined
}

export const LASSO = 'mean((X*w + c - y)^2) / 2 + penalty * norm1(w)'

/** The lasso's weights are all 0 exactly when the penalty is at least ‖Xᵀ(y − ȳ)‖∞ / m. */
function zeroingPenalty({ experiment: { problem }, data: { X, y, penalty } }: Input): string[] {
  if (!problem.coefficients || problem.minimize !== LASSO) return []
  if (typeof penalty !== 'number' || typeof X !== 'object' || !(y instanceof Float64Array)) return []
  const mean = y.reduce((sum, value) => sum + value, 0) / y.length
  const centred = y.map((value) => (value - mean) / y.length)
  const threshold = 'kind' in X ? largestMagnitude(applyTransposed(X, centred)) : Math.abs(dot(X, centred))
  if (!(penalty >= threshold && threshold > 0)) return []
  return [
    `A penalty of ${formatNumber(penalty)} makes every coefficient 0. The penalty is in standardised units, in which the ` +
      `target and each column have deviation 1. All coefficients are 0 from ${formatBound(threshold, 'up')} up, so choose a smaller one.`,
  ]
}

/** What a template's options did to its fit. */
export function modelWarnings(input: Input, solution: Point): string[] {
  const radius = bindingRadius(input, solution)
  const atEdge = `A coefficient lies at the edge of its box, ±${radius} in standardised units. A larger radius may fit better.`
  return [...(radius ? [atEdge] : []), ...zeroingPenalty(input)]
}

/** A template's X·w + c and its y for each row, in standardised units. */
export function standardisedFit(
  { experiment: { problem }, data: { X, y } }: Input,
  solution: Point,
): { fitted: Float64Array; observed: Float64Array } | undefined {
  const { weights = '', intercept = '' } = problem.coefficients ?? {}
  if (!solution[weights] || typeof X !== 'object' || !(y instanceof Float64Array)) return undefined
  const w = Float64Array.from(solution[weights])
  if ('kind' in X ? X.columns !== w.length : w.length !== 1) return undefined
  const products = 'kind' in X ? applyTo(X, w) : X.map((entry) => entry * w[0])
  return products.length === y.length
    ? { fitted: products.map((value) => value + (solution[intercept]?.[0] ?? 0)), observed: y }
    : undefined
}

/** For a target of two classes, read as ±1: a row is right when X·w + c has its sign. */
export function classificationOf(input: Input, solution: Point): Outcome['classification'] {
  const { data, coefficients } = input.experiment.problem
  const { y } = input.data
  const isStandardised = typeof data?.y === 'object' && 'standardize' in data.y
  const hasClasses =
    y instanceof Float64Array &&
    !isStandardised &&
    coefficients?.target.deviation === 1 &&
    y.every((label) => Math.abs(label) === 1)
  const fit = hasClasses ? standardisedFit(input, solution) : undefined
  if (!fit) return undefined
  const correct = fit.fitted.filter((score, i) => score > 0 === fit.observed[i] > 0).length
  return { correct, rows: fit.fitted.length, accuracy: correct / fit.fitted.length }
}
