import type { CheckedBracket } from '../../certificates/evidence'
import { widthOf } from '../../evidence/checked-bracket'
import type { Study } from '../../evidence/study'
import type { Outcome } from '../../experiment/result'
import { norm } from '../../numeric/vector'
import { toErrorSizes } from '../../problem/errors'
import { iteratesAt } from '../../problem/iterate'
import { answerOf } from './answer'

const CROSSED = "The certificate's ends have crossed. This is a fault in Subgrad; please report it."

/** The outcome of a solve whose checked point came from a solver, so that it has no steps to tell of. */
export function outcomeOfPoint(
  study: Study,
  checked: CheckedBracket,
  method: Outcome['method'],
  iterations = 0,
): Outcome {
  const { problem } = study
  const isContradicted = checked.lower > checked.upper
  const bracket = isContradicted ? { ...checked, lower: -Infinity } : checked
  const answer = answerOf(study, { ...bracket, bracket, slack: 0, optimum: null, isContradicted }, true, checked)
  const points = checked.points.map((point, k) => point ?? problem.players[k].start)
  const value = problem.sign * iteratesAt(problem, points).value + 0
  return {
    ...answer,
    status: 'finished',
    iterations,
    plannedIterations: iterations,
    seconds: 0,
    task: 'solve',
    method,
    step: { rule: 'none' },
    retraction: { kind: 'projection' },
    constants: {},
    errors: toErrorSizes(study.stated),
    observed: {
      ...{ best: value, mean: value, atAverage: value, last: value, largestNorm: Math.hypot(...points.map(norm)) },
      ...(problem.bilinear && { dualityGap: widthOf(bracket) }),
    },
    bounds: {},
    warnings: [...study.warnings, ...answer.warnings],
    faults: isContradicted ? [CROSSED] : [],
  }
}
