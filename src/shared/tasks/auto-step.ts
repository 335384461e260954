import { nameFor } from '../constants/bounded'
import { planBound } from '../guarantees/planner'
import type { Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'
import type { Study } from './study'
import { sharpBoundOf, valuesFor } from '../evidence/values'

/**
 * The constant step that minimises the sharp bound at this length. Where a constant is missing, a guess stands in for
 * it, and is named in `guessed`: the step is then just a step, and no bound uses the guess.
 */
export function autoStep(
  { problem, derivation }: Study,
  errors: Errors[],
  iterations: number,
): { alpha: number; guessed: string[] } {
  const bound = sharpBoundOf(problem)
  const values = valuesFor(problem, derivation.constantsFor(errors), bound, errors)
  const slopeAtStart = (k: number): number => {
    const { iterates } = atStart(problem)
    return Math.sqrt(iterates[k].subgradientSquares)
  }
  const guessed: string[] = []
  problem.players.forEach((_, k) => {
    for (const name of bound === 'sharp' ? ['R', 'D', 'G'] : ['R', 'G']) {
      const key = nameFor(problem, name, k)
      // A constant whose square overflows is of no more use than none.
      if (values[key] !== undefined && values[key] < 1e150) continue
      values[key] = name === 'G' ? slopeAtStart(k) : 1
      guessed.push(key)
    }
  })
  // With R = 0 the region is the start alone, and G differs from its slope only by the allowance for rounding.
  if (bound === 'sharpBest' && values.R === 0 && slopeAtStart(0) === 0) values.G = 0
  return { alpha: planBound(bound, values, { iterations }).alpha ?? 1 / Math.sqrt(iterations), guessed }
}
