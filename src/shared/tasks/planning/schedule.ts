import { planBound } from '../../guarantees/planner'
import type { Errors } from '../../problem/errors'
import { LIMITS } from '../../base/limits'
import { countOf, formatNumber } from '../../base/text'
import type { Study } from '../../evidence/study'
import { sharpBoundOf, valuesFor } from '../../evidence/values'

/** A constant step and a length, as changes to the experiment and in words. */
export interface Schedule {
  alpha: number
  iterations: number
  changes: Record<string, unknown>
  text: string
}

/** The shortest run that the sharp bound promises the accuracy under these errors; null if none within the limit. */
export function scheduleFor({ problem, constants }: Study, errors: Errors[], accuracy: number): Schedule | null {
  const bound = sharpBoundOf(problem)
  const { alpha, iterations } = planBound(bound, valuesFor(problem, constants.under(errors), bound, errors), {
    accuracy,
  })
  if (alpha === null || iterations === null || iterations > LIMITS.iterations) return null
  const text = `${countOf(iterations, 'iteration')} at the step ${formatNumber(alpha)}`
  return { alpha, iterations, text, changes: { 'method.step': alpha, 'method.iterations': iterations } }
}

/** The answer for the least whole number from `low` to `high` that has one, given that larger numbers do better. */
export function leastAnswer<T>(low: number, high: number, answer: (count: number) => T | null): T | null {
  let best = high >= low ? answer(high) : null
  while (best !== null && low < high) {
    const middle = Math.floor((low + high) / 2)
    const found = answer(middle)
    if (found === null) low = middle + 1
    else [best, high] = [found, middle]
  }
  return best
}
