import type { Advice, PlanReport } from '../../experiment/reports'
import type { RetractionKind } from '../../experiment/schema'
import { evaluateBound } from '../../guarantees/evaluate'
import { planBound } from '../../guarantees/planner'
import { constantSteps } from '../../guarantees/steps'
import { countOf, formatNumber } from '../../base/text'
import { errorsInAdvance } from '../a-priori-errors'
import { pilotFromStart, pilotNearOptimum } from '../pilot'
import type { Study } from '../../evidence/study'
import { retractionsFor } from '../../methods/table'
import { variantOf } from '../study'
import { sharpBoundOf, valuesFor } from '../../evidence/values'
import { leastAnswer, scheduleFor } from './schedule'

const SWEEP_COUNTS = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000]

/** A quarter of the largest δ_C that allows the accuracy puts the floor at about half of it. */
function provedTolerance(study: Study, kind: RetractionKind, accuracy: number): Advice | null {
  const { problem, constants, stated } = study
  const bound = sharpBoundOf(problem)
  const { tolerances } = planBound(bound, valuesFor(problem, constants.under(stated), bound, stated), {
    accuracy,
  })
  const room = (tolerances?.projection ?? 0) - Math.max(...stated.map(({ projection }) => projection))
  if (!(room > 0)) return null
  const retraction = { kind, tolerance: Number((Math.min(room, 1) / 4).toPrecision(2)) }
  const { errors, estimated } = errorsInAdvance(
    variantOf(study, { method: { retraction } }),
    scheduleFor(study, stated, accuracy)?.alpha,
  )
  const schedule = estimated ? null : scheduleFor(study, errors, accuracy)
  if (!schedule) return null
  const text = `sweep until δ_C ≤ ${formatNumber(retraction.tolerance)}, with ${schedule.text}`
  return { count: null, changes: { 'method.retraction': retraction, ...schedule.changes }, text }
}

/** The run is planned for half the accuracy, and the other half is left for what the sweeps miss. */
function estimatedSweeps(study: Study, kind: RetractionKind, accuracy: number): Advice | null {
  const { problem, constants } = study
  const first = pilotFromStart(study)
  const schedule = scheduleFor(study, first.withoutPasses, accuracy / 2)
  if (!schedule) return null
  const bound = sharpBoundOf(problem)
  return leastAnswer(0, SWEEP_COUNTS.length - 1, (k): Advice | null => {
    const retraction = { kind, sweeps: SWEEP_COUNTS[k] }
    const { errors } = pilotNearOptimum(variantOf(study, { method: { retraction } }), schedule.alpha, first)
    const values = valuesFor(problem, constants.under(errors), bound, errors)
    const { value } = evaluateBound(bound, values, constantSteps(schedule.alpha, schedule.iterations))
    if (value === null || value > accuracy) return null
    const text = `${countOf(retraction.sweeps, 'sweep')} a step, with ${schedule.text}`
    return { count: retraction.sweeps, changes: { 'method.retraction': retraction, ...schedule.changes }, text }
  })
}

/** The fewest sweeps with which the sharp bound reaches the accuracy; nothing if the projection is exact. */
export function adviseOnSweeps(study: Study, accuracy: number): PlanReport['sweeps'] {
  const sweeping = retractionsFor(study.problem, study.experiment).find(({ exact }) => !exact)
  if (!sweeping) return undefined
  const estimated = estimatedSweeps(study, sweeping.kind, accuracy)
  const notes = [
    'Only a tolerance can be proved in advance. A fixed number of sweeps is estimated from pilot runs, and is no guarantee.',
    ...(sweeping.measures ? [] : ['No point lies strictly inside this set, so a tolerance cannot be tested either.']),
    ...(estimated ? [] : [`No number up to ${SWEEP_COUNTS.at(-1)} was enough.`]),
  ]
  return { proved: provedTolerance(study, sweeping.kind, accuracy), estimated, note: notes.join(' ') }
}
