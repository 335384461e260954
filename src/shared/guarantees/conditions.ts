import type { Hypothesis } from '../experiment/bounds'
import { formatBound, formatNumber } from '../base/text'
import type { Key, Known } from './theorem'

/** Hypotheses are tested to this share of their scale, so that float64's own rounding fails none. */
const TOLERANCE = 1e-12

/** A formula with its value, or a bare number. */
export type Side = [formula: string, value: number] | number

/** The hypothesis left ≤ right. No number is put into words until it is shown. */
export interface Condition {
  left: Side
  right: Side
  /** Where "left ≤ right" is not the natural way to say it. */
  statement?: string
  /** The size that rounding is measured against. Default: the right side. */
  scale?: number
  remedy(): string
}

const valueOf = (side: Side): number => (typeof side === 'number' ? side : side[1])
const formulaOf = (side: Side): string => (typeof side === 'number' ? String(side) : side[0])

export const isTestable = ({ left, right }: Condition): boolean =>
  !Number.isNaN(valueOf(left)) && !Number.isNaN(valueOf(right))

export const isAtMost = (left: number, right: number, scale = 0): boolean =>
  left <= right + TOLERANCE * Math.max(Math.abs(right), scale)

export const holds = ({ left, right, scale }: Condition): boolean => isAtMost(valueOf(left), valueOf(right), scale)

export const statementOf = ({ statement, left, right }: Condition): string =>
  statement ?? `${formulaOf(left)} ≤ ${formulaOf(right)}`

/** Enough digits to show that a failed hypothesis fails. */
function digitsToTellApart(left: number, right: number): number {
  let digits = 4
  while (digits < 15 && left.toPrecision(digits) === right.toPrecision(digits)) digits++
  return digits
}

export function toHypothesis(condition: Condition): Hypothesis {
  const { left, right } = condition
  const met = holds(condition)
  const digits = met ? 4 : digitsToTellApart(valueOf(left), valueOf(right))
  const detail = [left, right]
    .filter((side) => typeof side !== 'number')
    .map(([formula, value]) => `${formula} = ${formatNumber(value, digits)}`)
    .join(', ')
  const hypothesis = { statement: statementOf(condition), holds: met, detail }
  return met ? hypothesis : { ...hypothesis, remedy: condition.remedy() }
}

export function errorAtMost(key: Key, known: Known, limit: Side): Condition {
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
  const side: Side = [margin.symbol, known[margin.name]]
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

export function positive(side: Side, remedy: string): Condition {
  return { statement: `${formulaOf(side)} > 0`, left: Number.MIN_VALUE, right: side, remedy: () => remedy }
}

export function startNearSet(distance: Side, projection: Key, known: Known, radius: number): Condition {
  return {
    left: distance,
    right: [projection.symbol, known[projection.name]],
    scale: radius || 0,
    remedy: () => 'Start from a point of the set, as Subgrad does when problem.start is left out.',
  }
}
