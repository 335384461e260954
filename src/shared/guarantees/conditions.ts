import type { Hypothesis } from '../experiment/bounds'
import { formatNumber } from '../base/text'
import { HYPOTHESIS_TOLERANCE } from '../numeric/tolerances/guarantees'

/** A formula with its value, or a bare number. */
export type Operand = [formula: string, value: number] | number

/** The hypothesis left ≤ right. No number is put into words until it is shown. */
export interface Condition {
  left: Operand
  right: Operand
  /** Where "left ≤ right" is not the natural way to say it. */
  statement?: string
  /** The size that rounding is measured against. Default: the right side. */
  scale?: number
  remedy(): string
}

export const valueOf = (side: Operand): number => (typeof side === 'number' ? side : side[1])
const formulaOf = (side: Operand): string => (typeof side === 'number' ? String(side) : side[0])

export const isTestable = ({ left, right }: Condition): boolean =>
  !Number.isNaN(valueOf(left)) && !Number.isNaN(valueOf(right))

export const isAtMost = (left: number, right: number, scale = 0): boolean =>
  left <= right + HYPOTHESIS_TOLERANCE * Math.max(Math.abs(right), scale)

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

export function positive(side: Operand, remedy: string): Condition {
  return { statement: `${formulaOf(side)} > 0`, left: Number.MIN_VALUE, right: side, remedy: () => remedy }
}
