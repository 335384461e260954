import type { Terms } from '../experiment/bounds'
import type { StepSums } from './steps'
import type { Coefficients, Known, Theorem } from './theorem'

function termsFrom(coefficients: Coefficients, { count, sum, squares }: StepSums): Terms {
  const { start, step, projection, subgradient, inexactness, anchorGap = 0, edge = 0, givenSum = 0 } = coefficients
  return {
    start: start / sum + anchorGap,
    step: (step * squares + givenSum) / sum,
    projection: (projection * count) / sum + edge,
    subgradient,
    inexactness,
  }
}

export const totalOf = (terms: Terms): number =>
  terms.start + terms.step + terms.projection + terms.subgradient + terms.inexactness

/** A bound's five terms; in a game, those of the player with the larger total. A NaN counts as the larger. */
export function termsOf(theorem: Theorem, known: Known, steps: StepSums): Terms {
  if (theorem.terms) return theorem.terms(known, steps)
  return theorem
    .coefficients(known, steps)
    .map((each) => termsFrom(each, steps))
    .reduce((larger, next) => (totalOf(next) > totalOf(larger) || Number.isNaN(totalOf(next)) ? next : larger))
}
