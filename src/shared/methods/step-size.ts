import { formatNumber } from '../base/text'
import { LARGEST_SQUARED } from '../numeric/tolerances/runs'
import { dot } from '../numeric/vector'
import { StepFailure } from '../problem/failure'
import type { Iterate } from '../problem/iterate'
import type { StepRule } from './step-rules'

const diverged = (cause: string): StepFailure => new StepFailure('The run diverged', `${cause}. Take a shorter step.`)

export function requireFinite(size: number): void {
  if (!Number.isFinite(size)) throw diverged('f or its subgradient overflowed')
}

export function requireRoom(length: number): void {
  if (!(length < LARGEST_SQUARED)) throw diverged('the iterate overflowed')
}

/** α_t, for a step along the iterates' directions from where f has this value. */
export function stepSize(rule: StepRule, t: number, value: number, iterates: Iterate[]): number {
  let squares = 0
  for (let k = 0; k < iterates.length; k++) {
    const { direction, subgradientSquares } = iterates[k]
    squares += rule.usesGradient ? dot(direction, direction) : subgradientSquares
  }
  requireFinite(value + squares)
  const alpha = rule.next(t, squares, value, iterates[0])
  if (!(alpha >= 0 && alpha < Infinity))
    throw new StepFailure(
      'The step rule failed',
      `it gave ${formatNumber(alpha)}. A step must be finite, and not negative.`,
    )
  requireRoom(alpha * Math.sqrt(squares))
  return alpha
}
