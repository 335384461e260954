import type { Bound, BoundName, Hypothesis, Terms } from '../experiment/bounds'
import { testHypotheses } from './hypotheses'
import type { StepSums } from './steps'
import { theoremFor } from './table'
import { type Coefficients, knownValues, unknownKeys, type Values } from './theorem'

export interface BoundOptions {
  /** The talk's own statement where Subgrad has repaired it. It is false, and never a guarantee. */
  asPrinted?: boolean
  /** Hypotheses that the caller has tested, such as an asserted constant against what a run saw. */
  extra?: Hypothesis[]
}

const NOT_FINITE: Hypothesis = {
  statement: 'the bound is finite',
  holds: false,
  detail: 'its terms are past the range of float64',
  remedy: 'Rescale the problem, or take a step nearer the best one.',
}

function termsOf(coefficients: Coefficients, { count, sum, squares }: StepSums): Terms {
  const { start, step, projection, subgradient, inexactness, edge = 0, givenSum = 0 } = coefficients
  return {
    start: start / sum,
    step: (step * squares + givenSum) / sum,
    projection: (projection * count) / sum + edge,
    subgradient,
    inexactness,
  }
}

const totalOf = (terms: Terms): number =>
  terms.start + terms.step + terms.projection + terms.subgradient + terms.inexactness

/** One bound after the given steps. It is a guarantee only where `applies` is true. */
export function evaluateBound(name: BoundName, values: Values, steps: StepSums, options: BoundOptions = {}): Bound {
  const theorem = theoremFor(name, values, options.asPrinted)
  const known = knownValues(theorem, values)
  const hypotheses = [...testHypotheses(theorem, known, steps), ...(options.extra ?? [])]
  const unknown = { applies: false, value: null, terms: null }
  if (unknownKeys(theorem, known).length > 0 || steps.sum <= 0) return { ...unknown, hypotheses }

  const coefficients = theorem.coefficients(known)
  const candidates = coefficients.map((each) => termsOf(each, steps))
  const totals = candidates.map(totalOf)
  const value = Math.max(...totals)
  if (!Number.isFinite(value)) return { ...unknown, hypotheses: [...hypotheses, NOT_FINITE] }

  return {
    applies: hypotheses.every((hypothesis) => hypothesis.holds),
    value,
    ...(theorem.hasSaddle && { saddle: 2 * value - (coefficients[0].edge ?? 0) }),
    ...(theorem.radius && { radius: theorem.radius(known) }),
    terms: candidates[totals.indexOf(value)],
    hypotheses,
  }
}
