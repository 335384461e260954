import type { Bound, BoundName, Hypothesis } from '../experiment/bounds'
import { testHypotheses } from './hypotheses'
import type { StepSums } from './steps'
import { theoremFor } from './table'
import { termsOf, totalOf } from './terms'
import { type Known, knownValues, unknownKeys, type Values } from './theorem'

export interface BoundOptions {
  /** The talk's own statement where Subgrad has repaired it. It is false, and never a guarantee. */
  asPrinted?: boolean
  /** Hypotheses that the caller has tested, such as an asserted constant against what a run saw. */
  extra?: Hypothesis[]
  /** A promise that all that this bound takes on trust is in `extra`, marked `assumed`. */
  marksAssumed?: boolean
}

const NOT_FINITE: Hypothesis = {
  statement: 'the bound is finite',
  holds: false,
  detail: 'its terms are past the range of float64',
  remedy: 'Rescale the problem, or take a step nearer the best one.',
}

/** What must be said with any value of the bound, in a run or in a plan. */
export function caveatsOf(
  { risk }: Known,
  { extra = [], marksAssumed }: BoundOptions,
): Pick<Bound, 'risk' | 'conditional'> {
  const conditional = extra.some((hypothesis) => hypothesis.assumed)
  return { ...(risk >= 0 && { risk }), ...((conditional || marksAssumed) && { conditional }) }
}

/** One bound after the given steps. It is a guarantee only where `applies` is true. */
export function evaluateBound(name: BoundName, values: Values, steps: StepSums, options: BoundOptions = {}): Bound {
  const theorem = theoremFor(name, values, options.asPrinted)
  const known = knownValues(theorem, values)
  const hypotheses = [...testHypotheses(theorem, known, steps), ...(options.extra ?? [])]
  const caveats = caveatsOf(known, options)
  const unknown = { applies: false, value: null, terms: null, ...caveats }
  if (unknownKeys(theorem, known).length > 0 || steps.sum <= 0) return { ...unknown, hypotheses }

  const terms = termsOf(theorem, known, steps)
  const value = totalOf(terms)
  if (!Number.isFinite(value)) return { ...unknown, hypotheses: [...hypotheses, NOT_FINITE] }

  return {
    applies: hypotheses.every((hypothesis) => hypothesis.holds),
    value,
    ...(theorem.hasSaddle && { saddle: 2 * value - (theorem.coefficients?.(known)[0].edge ?? 0) }),
    ...(theorem.radius && { radius: theorem.radius(known) }),
    ...(theorem.distance && { distance: theorem.distance(known, steps) }),
    ...caveats,
    terms,
    hypotheses,
  }
}
