import type { Hypothesis } from '../experiment/bounds'
import { formatBound, formatNumber } from '../base/text'
import { type Condition, holds, isAtMost, isTestable, positive, statementOf, toHypothesis } from './conditions'
import type { StepSums } from './steps'
import { type Key, type Known, type StepLimit, type Theorem, unknownKeys } from './theorem'

export interface StepInterval {
  lower: number
  upper: number
}

/** The steps that the hypotheses allow. */
export function stepInterval(theorem: Theorem, known: Known): StepInterval {
  const limits = theorem.stepLimits?.(known)
  const lower = (limits?.lower ?? []).map((limit) => limit.value)
  return { lower: Math.max(0, ...lower), upper: limits?.upper.value ?? Infinity }
}

export const isEmpty = ({ lower, upper }: StepInterval): boolean => lower > 0 && upper >= 0 && !isAtMost(lower, upper)

export const describeEmptyInterval = ({ lower, upper }: StepInterval): string =>
  `No step will do: the hypotheses ask for α ≥ ${formatNumber(lower)} and for α ≤ ${formatNumber(upper)}.`

function unknownHypothesis(key: Key): Hypothesis {
  return {
    statement: `${key.symbol} is known`,
    holds: false,
    detail: `${key.symbol}, ${key.meaning}, has no finite value`,
    remedy: key.error
      ? `Keep ${key.symbol} finite.`
      : (key.remedy ?? `Assert it under "constants" in the experiment, as "${key.name}", if you can prove a value.`),
  }
}

function limitConditions(theorem: Theorem, known: Known, steps: StepSums): Condition[] {
  const limits = theorem.stepLimits?.(known)
  if (!limits) return []
  const interval = stepInterval(theorem, known)
  const remedy = (): string => {
    if (isEmpty(interval))
      return `${describeEmptyInterval(interval)} The sharp bound on the best (sharpBest) takes any constant step.`
    const most = formatBound(interval.upper, 'down')
    if (!interval.lower) return `Take steps of at most ${most}.`
    return `Take a step between ${formatBound(interval.lower, 'up')} and ${most}.`
  }
  const sideOf = ({ formula, value }: StepLimit): Condition['left'] =>
    formula === String(value) ? value : [formula, value]
  const varies = !isAtMost(steps.greatest, steps.least)
  return [
    { left: [varies ? 'max α_t' : 'α', steps.greatest], right: sideOf(limits.upper), remedy },
    ...(limits.lower ?? []).map((limit): Condition => {
      return { left: sideOf(limit), right: [varies ? 'min α_t' : 'α', steps.least], remedy }
    }),
  ]
}

function stepConditions(theorem: Theorem, known: Known, steps: StepSums): Condition[] {
  const least: Condition['left'] = ['min α_t', steps.least]
  const conditions: Condition[] = [
    { statement: 'α_t ≥ 0', left: 0, right: least, remedy: () => 'Take no negative step.' },
    positive(['Σ α_t', steps.sum], 'Take at least one positive step.'),
  ]
  if (theorem.needsConstantStep) {
    const remedy = (): string => 'Take a constant step: a number, auto or theorem.'
    conditions.push({ statement: 'the step is constant', left: ['max α_t', steps.greatest], right: least, remedy })
  }
  const fewest = theorem.leastIterations
  if (fewest) {
    const remedy = (): string => `Run at least ${fewest} iterations.`
    conditions.push({ statement: `T ≥ ${fewest}`, left: fewest, right: ['T', steps.count], remedy })
  }
  return [...conditions, ...limitConditions(theorem, known, steps)]
}

/** Every hypothesis that the numbers at hand can test, each with its verdict. */
export function testHypotheses(theorem: Theorem, known: Known, steps: StepSums): Hypothesis[] {
  const conditions = [...theorem.conditions(known), ...stepConditions(theorem, known, steps)]
  return [...unknownKeys(theorem, known).map(unknownHypothesis), ...conditions.filter(isTestable).map(toHypothesis)]
}

/** The failed hypotheses that no choice of steps can mend. */
export function standingFailures(theorem: Theorem, known: Known): Hypothesis[] {
  const failed = theorem.conditions(known).filter((condition) => isTestable(condition) && !holds(condition))
  return [...failed.map(toHypothesis), ...unknownKeys(theorem, known).map(unknownHypothesis)]
}

/** The hypotheses on a start that was not given, which the user must see to. */
export function untestedStatements(theorem: Theorem, known: Known): string[] {
  return theorem
    .conditions(known)
    .filter((condition) => !isTestable(condition))
    .map(statementOf)
}
