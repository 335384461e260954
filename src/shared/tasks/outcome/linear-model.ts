import type { Input } from '../../experiment/input'
import type { Outcome, Point } from '../../experiment/result'
import type { ProblemSpec } from '../../experiment/schema'
import { applyTo } from '../../numeric/arithmetic'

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

/** A template's box is only there to bound the problem, so a fit that touches it is not the fit that was meant. */
export function bindingRadius(
  { experiment: { problem }, data: { radius } }: Input,
  solution: Point,
): number | undefined {
  if (!problem.coefficients || typeof radius !== 'number') return undefined
  return Object.values(solution).some((entries) => entries.some((entry) => Math.abs(entry) >= AT_THE_EDGE * radius))
    ? radius
    : undefined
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
