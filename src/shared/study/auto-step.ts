import { nameFor } from '../constants/bounded'
import { planBound } from '../guarantees/planner'
import type { Errors } from '../inexact/errors'
import { atStart } from '../method/position'
import type { Study } from './study'
import { sharpBoundOf, valuesFor } from './values'

/**
 * The constant step that minimises the sharp bound at this length. Where a constant is missing, a guess stands in for
 * it, and is named in `guessed`: the step is then just a step, and no bound uses the guess.
 */
export function autoStep(
  { model, derivation }: Study,
  errors: Errors[],
  iterations: number,
): { alpha: number; guessed: string[] } {
  const bound = sharpBoundOf(model)
  const values = valuesFor(model, derivation.ledgerFor(errors), bound, errors)
  const slopeAtStart = (k: number): number => {
    const { positions } = atStart(model)
    return Math.sqrt(positions[k].slopeSquares)
  }
  const guessed: string[] = []
  model.sides.forEach((_, k) => {
    for (const name of bound === 'sharp' ? ['R', 'D', 'G'] : ['R', 'G']) {
      const key = nameFor(model, name, k)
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
