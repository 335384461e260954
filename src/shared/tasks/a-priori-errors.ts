import type { ConstantTable } from '../constants/constant-table'
import { boundRounding } from '../constants/rounding'
import type { Hypothesis } from '../experiment/bounds'
import type { Errors } from '../problem/errors'
import { parseNumberFormat } from '../inexact/number-formats'
import { atStart } from '../problem/iterate'
import { formatNumber } from '../base/text'
import { testAssertions } from '../evidence/assertions'
import { autoStep } from './auto-step'
import { rehearse } from './pilot'
import { premisesOf, type Premises } from '../evidence/premises'
import type { Study } from './study'
import { retractionsFor, withTolerance, type NumericsOptions } from './team'

/** The errors of a run that has not been made. Those of rounding and of sweeps are unknown, not zero. */
export interface APrioriErrors {
  errors: Errors[]
  estimated: boolean
  /** What the bounds must assume of them. */
  hypotheses: Hypothesis[]
}

const estimatedHypothesis = (cause: string, remedy: string): Hypothesis => ({
  statement: 'the errors are proved in advance',
  holds: false,
  detail: `${cause}, so they are estimated from a short pilot run`,
  remedy: `A run measures them, and its bounds can then apply.${remedy}`,
})

/** The stated errors with the sweeps' tolerance; null if the sweeps may stop short of one. */
function errorsWithoutRounding(study: Study, machinery: NumericsOptions): Errors[] | null {
  const { tolerance, sweeps } = machinery.retraction ?? {}
  const retractions = retractionsFor(study, machinery)
  const isHeld = tolerance !== undefined && sweeps === undefined
  if (!retractions.every(({ exact, measures }) => exact || (measures && isHeld))) return null
  return withTolerance(study.stated, retractions, tolerance)
}

/** Proved bounds on the errors where there are any, and else a pilot run's figures at about this step. */
export function foreseeErrors(study: Study, machinery: NumericsOptions, alpha?: number): APrioriErrors {
  const format = parseNumberFormat(machinery.arithmetic)
  const pilot = (): ReturnType<typeof rehearse> =>
    rehearse(study, machinery, alpha ?? autoStep(study, study.stated, study.iterations).alpha)
  const estimate = (cause: string, remedy = '', { errors } = pilot()): APrioriErrors => ({
    errors,
    estimated: true,
    hypotheses: [estimatedHypothesis(cause, remedy)],
  })

  const others = errorsWithoutRounding(study, machinery)
  if (!others)
    return estimate(
      'nothing bounds how far a limited number of sweeps ends from the set',
      ' For a guarantee in advance, give a tolerance alone.',
    )
  const hypotheses: Hypothesis[] = []
  if (others.some((own, k) => own.projection > study.stated[k].projection)) {
    const tried = pilot()
    if (tried.missedTolerance) return estimate('the sweeps do not always reach their tolerance', '', tried)
    const detail = `they go on until δ_C ≤ ${formatNumber(machinery.retraction?.tolerance)}, and a run reports any step that does not`
    hypotheses.push({ statement: 'the sweeps reach their tolerance', holds: true, detail })
  }
  if (!format) return { errors: others, estimated: false, hypotheses }
  const proved = boundRounding(study.problem, study.derivation, others, format)
  if (!proved) return estimate('nothing bounds the values that are rounded')
  if (proved.largest > format.largest)
    return estimate(`values of up to ${formatNumber(proved.largest)} may pass the range of ${format.name}`)
  return { errors: proved.errors, estimated: false, hypotheses }
}

/** The constants and each bound's premises under these errors. Asserted constants are tested at the start. */
export function premisesInAdvance(
  study: Study,
  { errors, hypotheses }: APrioriErrors,
): { table: ConstantTable; premises: Premises[] } {
  const { problem, derivation, optimum } = study
  const table = derivation.constantsFor(errors)
  const { value, iterates } = atStart(problem)
  const seen = {
    slopes: iterates.map(({ subgradientSquares }) => Math.sqrt(subgradientSquares)),
    norms: iterates.map(() => 0),
    best: value,
    bestPoint: iterates[0].x,
  }
  const assertions = testAssertions(study, table, seen, errors, optimum?.value ?? -Infinity)
  return { table, premises: premisesOf(problem, table, errors, assertions, hypotheses) }
}
