import type { Plan } from '../../experiment/reports'
import type { BoundName } from '../../experiment/bounds'
import { planBound } from '../../guarantees/planner'
import type { Errors } from '../../problem/errors'
import type { Study } from '../../evidence/study'
import { valuesFor } from '../../evidence/values'

type Tolerances = NonNullable<Plan['tolerances']>

const MOST_ROUNDS = 20

/** The largest size that is within its own limit, to 1%. The limit never rises with the size, and `most` is above it. */
function largestWithin(limitAt: (size: number) => number, most: number): number {
  let [low, high] = [Math.min(most, limitAt(most)), most]
  for (let round = 0; round < MOST_ROUNDS && high > 1.01 * low; round++) {
    const middle = Math.sqrt(Math.max(low, 1e-30 * high) * high)
    const limit = limitAt(middle)
    low = Math.max(low, Math.min(middle, limit))
    high = Math.min(high, Math.max(middle, limit))
  }
  return low
}

/** A larger δ_C or Δ brings steeper subgradients, so each tolerance must hold with the G that it leads to. */
export function underOwnSlopes(
  { problem, constants }: Study,
  bound: BoundName,
  errors: Errors[],
  accuracy: number,
  tolerances: Tolerances,
): Tolerances {
  const tighten = (name: 'projection' | 'inexactness'): number | null => {
    const limitAt = (size: number): number => {
      const table = constants.under(errors.map((own) => ({ ...own, [name]: size })))
      return planBound(bound, valuesFor(problem, table, bound, errors), { accuracy }).tolerances?.[name] ?? 0
    }
    const most = tolerances[name]
    return most && errors.some((own) => most > own[name]) ? largestWithin(limitAt, most) : most
  }
  return { ...tolerances, projection: tighten('projection'), inexactness: tighten('inexactness') }
}
