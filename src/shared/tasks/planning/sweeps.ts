import { countOf, formatNumber } from '../../base/text'
import { applyBound, planFrom } from '../../evidence/apply-bound'
import type { Premises } from '../../evidence/premises'
import type { Study } from '../../evidence/study'
import { sharpBoundOf } from '../../evidence/values'
import type { Advice, Plan, PlanReport } from '../../experiment/reports'
import type { RetractionSpec } from '../../experiment/schema'
import { isRunnable } from '../../guarantees/planner'
import { constantSteps } from '../../guarantees/steps'
import { retractionsFor } from '../../methods/table'
import { addErrors, type Errors } from '../../problem/errors'
import { errorsInAdvance, premisesInAdvance } from '../a-priori-errors'
import { typicalOfFormulas } from '../errors-by-step'
import { pilotFromStart, pilotNearOptimum } from '../pilot'
import { Answers, describeRun, leastPassing } from './advice'
import { runChanges, vary, type Variant } from './changes'
import { provedRun } from './proofs'

const PASS_COUNTS = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000]

const withRetraction = (study: Study, retraction: RetractionSpec): Variant =>
  vary({ study, changes: {} }, { 'method.retraction': retraction })

function sharpUnder(study: Study, errors: Errors[]): [Premises, ReturnType<typeof premisesInAdvance>['sizes']] {
  const { premises, sizes } = premisesInAdvance(study, { errors, estimated: false, hypotheses: [] })
  return [premises.find(({ name }) => name === sharpBoundOf(study.problem))!, sizes]
}

/** Null unless the sharp bound applies under these errors, and promises the accuracy. */
function sharpPlan(study: Study, errors: Errors[], accuracy: number): Plan | null {
  const [premises, sizes] = sharpUnder(study, errors)
  const plan = planFrom(premises, { accuracy }, sizes)
  return isRunnable(plan) && plan.applies !== false ? plan : null
}

function estimate(
  variant: Variant,
  { alpha, iterations }: Plan,
  gap: number,
  count: number | null,
  what: string,
): Advice {
  const bound = sharpBoundOf(variant.study.problem)
  return {
    basis: 'estimated',
    count,
    changes: runChanges(variant, alpha!, iterations!),
    text: `${what}, with ${describeRun(alpha!, iterations!)}`,
    iterations: iterations!,
    gap,
    point: bound === 'sharp' ? 'average' : 'best',
    bound,
  }
}

/** A quarter of the largest δ_C that allows the accuracy puts the floor at about half of it. */
function estimatedTolerance(study: Study, kind: RetractionSpec['kind'], accuracy: number): Advice | null {
  const injected = addErrors(study.stated, typicalOfFormulas(study, 'largest'))
  const exact = sharpPlan(study, injected, accuracy)
  const room = (exact?.tolerances?.projection ?? 0) - Math.max(...injected.map(({ projection }) => projection))
  if (!exact || !(room > 0)) return null
  const tolerance = Number((Math.min(room, 1) / 4).toPrecision(2))
  const variant = withRetraction(study, { kind, tolerance })
  const { errors, estimated } = errorsInAdvance(variant.study, undefined, exact.alpha!)
  const plan = estimated ? null : sharpPlan(study, errors, accuracy)
  return plan && estimate(variant, plan, plan.value!, null, `passes until δ_C ≤ ${formatNumber(tolerance)}`)
}

/** The run is planned for half the accuracy, and the other half is left for what the passes miss. */
function estimatedPasses(study: Study, kind: RetractionSpec['kind'], accuracy: number): Advice | null {
  const first = pilotFromStart(study)
  const plan = sharpPlan(study, first.withoutPasses, accuracy / 2)
  if (!plan) return null
  const answers = new Answers((k) => {
    const variant = withRetraction(study, { kind, sweeps: PASS_COUNTS[k] })
    const [premises, sizes] = sharpUnder(study, pilotNearOptimum(variant.study, plan.alpha!, first).errors)
    const { value } = applyBound(premises, constantSteps(plan.alpha!, plan.iterations!), sizes).bound
    if (value === null || value > accuracy) return null
    return estimate(variant, plan, value, PASS_COUNTS[k], `${countOf(PASS_COUNTS[k], 'pass', 'passes')} a step`)
  })
  const last = PASS_COUNTS.length - 1
  return answers.has(last) ? answers.at(leastPassing(0, last, answers.has)) : null
}

/** How far the passes must go for the accuracy; nothing if the projection is exact. */
export function adviseOnPasses(study: Study, accuracy: number): PlanReport['sweeps'] {
  const passing = retractionsFor(study.problem, study.experiment).find(({ exact }) => !exact)
  if (!passing) return undefined
  const estimated = estimatedPasses(study, passing.kind, accuracy)
  const notes = [
    'Only exact projections are proved in advance. What passes reach is estimated from pilot runs, and is no guarantee. A run measures it at every step.',
    ...(study.problem.coversRange
      ? ['Those pilot runs are at the centre of the range, and other values may need more passes.']
      : []),
    ...(passing.measures ? [] : ['No point lies strictly inside this set, so a tolerance cannot be tested.']),
    ...(estimated ? [] : [`No number of passes up to ${PASS_COUNTS.at(-1)} was found to be enough.`]),
  ]
  return {
    proved: provedRun({ study, changes: {} }, accuracy),
    tolerance: estimatedTolerance(study, passing.kind, accuracy),
    estimated,
    note: notes.join(' '),
  }
}
