import { ANCHORED_BOUNDS } from '../../evidence/anchored-values'
import type { Study } from '../../evidence/study'
import type { BoundName } from '../../experiment/bounds'
import type { Plan } from '../../experiment/reports'
import { constantSteps } from '../../guarantees/steps'
import { theoremFor } from '../../guarantees/table'
import { knownValues, unknownKeys, type ErrorName } from '../../guarantees/theorem'
import { toleranceOf } from '../../guarantees/tolerances'
import { premisesInAdvance, type APrioriErrors } from '../a-priori-errors'

const MOST_ROUNDS = 20

/** The bounds whose G depends on the errors. */
const USE_G: BoundName[] = ['sharp', 'sharpBest', 'proposition1', 'extragradient', ...ANCHORED_BOUNDS]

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

/** Larger errors bring steeper subgradients, so each tolerance must hold with the G that it leads to. */
export function underOwnSlopes(
  study: Study,
  name: BoundName,
  advance: APrioriErrors,
  plan: Plan,
  accuracy: number,
): Plan['tolerances'] {
  const { tolerances, alpha, iterations, interval } = plan
  if (!tolerances || !USE_G.includes(name)) return tolerances
  const steps = constantSteps(alpha || Math.min(interval.upper, 1), iterations ?? 1)
  const tighten = (error: ErrorName): number | null => {
    const limitAt = (size: number): number => {
      const errors = advance.errors.map((own) => ({ ...own, [error]: size }))
      // A larger δ_C need not come from rounding to the grid.
      const enlarged = { ...advance, errors, isOnGrid: advance.isOnGrid && error !== 'projection' }
      const values = premisesInAdvance({ ...study, bounds: [name] }, enlarged).premises[0].valuesAt(steps)
      const theorem = theoremFor(name, values)
      const known = knownValues(theorem, values)
      return unknownKeys(theorem, known).length > 0 ? 0 : (toleranceOf(theorem, known, accuracy, error) ?? 0)
    }
    const most = tolerances[error]
    return most && advance.errors.some((own) => most > own[error]) ? largestWithin(limitAt, most) : most
  }
  const subgradient = study.method.usesSmoothness ? tighten('subgradient') : tolerances.subgradient
  return { subgradient, projection: tighten('projection'), inexactness: tighten('inexactness') }
}
