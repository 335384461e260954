import type { Outcome } from '../../experiment/result'
import { Evaluator } from '../../formula/evaluator'
import type { Constraint } from '../../formula/expression'
import { Random } from '../../numeric/random'
import { IDLE_CONSTRAINT, SHOWN_AS_ZERO } from '../../numeric/tolerances/runs'
import { largestMagnitude } from '../../numeric/vector'

const MOST_ENTRIES = 5000

/** A point as far off as `point` is large, or as 1. The direction is random, so that no constraint is level along it. */
function probeFrom(point: Float64Array): Float64Array {
  const [random, length] = [new Random(1), Math.max(1, largestMagnitude(point))]
  return point.map((value) => value + length * random.normal())
}

/**
 * The slack and the multiplier of each entry. A multiplier that is only left over from the search becomes 0. It is judged
 * by its worth, λ times its entry's size: the slack and the change up to the probe. That is in the optimum's units,
 * however the constraint is scaled.
 */
export function constraintsAt(
  constraints: Constraint[],
  point: Float64Array,
  optimumSize: number,
  multipliers?: Float64Array[],
): Outcome['constraints'] {
  if (constraints.reduce((sum, { expression }) => sum + expression.size, 0) > MOST_ENTRIES) return undefined
  const probe = probeFrom(point)
  return constraints.map(({ text, part, relation, labels, expression }, k) => {
    const evaluator = new Evaluator(expression)
    const slacks = Array.from(evaluator.values(point), (value) => 0 - value)
    const sizes = evaluator.values(probe).map((value, i) => Math.abs(value + slacks[i]) + Math.abs(slacks[i]))
    const withoutNoise = (multiplier: number, i: number): number => {
      const isIdle = relation === '<=' && slacks[i] > IDLE_CONSTRAINT.slack * sizes[i]
      const noise = (isIdle ? IDLE_CONSTRAINT.worth : SHOWN_AS_ZERO) * optimumSize
      return Math.abs(multiplier) * sizes[i] <= noise ? 0 : multiplier + 0
    }
    const prices = multipliers?.[k] && Array.from(multipliers[k], withoutNoise)
    return { text: part ?? text, relation, labels, slacks, multipliers: prices }
  })
}
