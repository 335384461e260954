import { formatBound } from '../../base/text'
import { type Condition, type Operand, positive, valueOf } from '../conditions'
import type { Key, Known } from '../theorem'

export function errorAtMost(key: Key, known: Known, limit: Operand): Condition {
  return {
    left: [key.symbol, known[key.name]],
    right: limit,
    remedy: () => `Bring ${key.symbol} down to ${formatBound(valueOf(limit), 'down')}, or use a sharp bound.`,
  }
}

export function exactSubgradients(key: Key, known: Known, alternative: string): Condition {
  return {
    statement: `${key.symbol} = 0`,
    left: [key.symbol, known[key.name]],
    right: 0,
    scale: 1,
    remedy: () => `Use ${alternative}, which allows ${key.symbol} > 0.`,
  }
}

/** r > 0, for Δ/r to have a meaning, and δ_C ≤ r. */
export function marginConditions(margin: Key, projection: Key, known: Known): Condition[] {
  const side: Operand = [margin.symbol, known[margin.name]]
  const error = known[projection.name]
  return [
    positive(side, `Give ${margin.name} a positive value, such as 1.`),
    {
      left: [projection.symbol, error],
      right: side,
      remedy: () => `Raise ${margin.name} to ${formatBound(error, 'up')}, or bring ${projection.symbol} down.`,
    },
  ]
}

export function startNearSet(distance: Operand, projection: Key, known: Known, radius: number): Condition {
  return {
    left: distance,
    right: [projection.symbol, known[projection.name]],
    scale: radius || 0,
    remedy: () => 'Start from a point of the set, as Subgrad does when problem.start is left out.',
  }
}
