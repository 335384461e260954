import { kinksOf, nonsmoothTermsOf } from '../problem/composite'
import type { Player } from '../problem/problem'
import type { NumberFormat } from './number-formats'

/**
 * Whether the set is a box, and the format holds each of its limits and each kink inside it. Rounding then moves a
 * point within its own linear piece of h, so that a rounded prox is the prox of a nearby point. What lies past the
 * format's range is never crossed, unless a value saturates. No grid holds a kink that a parameter moves.
 */
export function holdsLimitsAndKinks({ set, cost }: Player, format: NumberFormat): boolean {
  if (!set.isBox || !cost) return false
  const { lower, upper } = set.outerBounds
  const holds = (value: number): boolean =>
    value % format.spacingAt(value) === 0 || Math.abs(value) >= 2 * format.largest
  return (
    lower.every(holds) &&
    upper.every(holds) &&
    kinksOf(nonsmoothTermsOf(cost)).every(
      ({ column, at, moves }) => !moves && (at <= lower[column] || at >= upper[column] || holds(at)),
    )
  )
}
