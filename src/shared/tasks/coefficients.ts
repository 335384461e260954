import type { Outcome, Point } from '../experiment/result'
import type { ProblemSpec } from '../experiment/schema'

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
export function boxWarnings({ coefficients, data }: ProblemSpec, solution: Point): string[] {
  const radius = data?.radius
  if (!coefficients || typeof radius !== 'number') return []
  if (Object.values(solution).every((entries) => entries.every((entry) => Math.abs(entry) < 0.995 * radius))) return []
  return [
    `A coefficient lies at the edge of its box, ±${radius} in standardised units. A larger radius may fit better.`,
  ]
}
