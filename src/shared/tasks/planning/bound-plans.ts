import { least } from 'd3-array'
import { planFrom } from '../../evidence/apply-bound'
import type { Study } from '../../evidence/study'
import type { BoundName } from '../../experiment/bounds'
import type { Plan, PlanReport } from '../../experiment/reports'
import { isRunnable } from '../../guarantees/planner'
import { constantSteps } from '../../guarantees/steps'
import { isCertain } from '../../guarantees/table'
import { FLOAT64_STEP } from '../../numeric/tolerances/runs'
import { norm } from '../../numeric/vector'
import { errorsInAdvance, premisesInAdvance, reportedErrors, type APrioriErrors } from '../a-priori-errors'
import { secondsPerStep } from '../pilot'
import { runChanges } from './changes'
import { underOwnSlopes } from './tolerances'

interface BoundPlan {
  name: BoundName
  plan: Plan
  advance: APrioriErrors
  unproved: string[]
}

/** One bound's plan, with errors that are proved for the run that it plans. Null if the bound has no place here. */
function planOneBound(study: Study, name: BoundName, accuracy?: number): BoundPlan | null {
  const under = (advance: APrioriErrors, isBrief: boolean): Pick<BoundPlan, 'plan' | 'unproved'> | undefined => {
    const { premises, sizes } = premisesInAdvance(study, advance)
    const own = premises.find((each) => each.name === name)
    return own && { plan: planFrom(own, { accuracy, isBrief }, sizes), unproved: own.unproved }
  }
  const advance = errorsInAdvance(study, (each) => {
    const plan = under(each, true)?.plan
    return plan?.reachable && plan.alpha ? constantSteps(plan.alpha, plan.iterations ?? Infinity) : null
  })
  const found = under(advance, false)
  if (!found) return null
  const plan = { ...found.plan, ...(advance.estimated && { estimated: true }) }
  if (accuracy !== undefined && plan.tolerances) plan.tolerances = underOwnSlopes(study, name, advance, plan, accuracy)
  if (isRunnable(plan)) plan.changes = runChanges({ study, changes: {} }, plan.alpha!, plan.iterations!)
  return { name, plan, advance, unproved: found.unproved }
}

/** Of the deterministic bounds, the one with the shortest run or the lowest floor. An estimate counts where none applies. */
function recommend(plans: BoundPlan[], accuracy?: number): BoundPlan | undefined {
  const reachable = plans.filter(({ name, plan }) => plan.reachable && isCertain(name))
  const applying = reachable.filter(({ plan }) => plan.applies !== false)
  const cost = ({ plan }: BoundPlan): number => (accuracy === undefined ? plan.floor : plan.iterations) ?? Infinity
  return least(applying.length > 0 ? applying : reachable, cost)
}

/** How far the start lies outside the set, unless that is only rounding. */
function distanceOfStart({ problem: { players } }: Study): Pick<PlanReport, 'startDistance'> {
  const outside = players.filter(({ start, startDistance }) => startDistance > FLOAT64_STEP * norm(start))
  return outside.length > 0 ? { startDistance: Math.hypot(...outside.map((each) => each.startDistance)) } : {}
}

/** For each of the method's bounds: the floor, and for a wanted accuracy the step, the length and the errors allowed. */
export function planBounds(study: Study, accuracy?: number): PlanReport {
  const plans = study.bounds.flatMap((name) => planOneBound(study, name, accuracy) ?? [])
  const best = recommend(plans, accuracy)
  if (best?.plan.iterations) {
    const pace = secondsPerStep(study, best.plan.alpha!)
    for (const { plan } of plans) if (plan.iterations && pace < Infinity) plan.seconds = plan.iterations * pace
  }
  const advance = (best ?? plans[0])?.advance ?? errorsInAdvance(study)
  const { table, premises, sizes } = premisesInAdvance(study, advance)
  const steps = best && isRunnable(best.plan) ? constantSteps(best.plan.alpha!, best.plan.iterations!) : null
  const unproved = [...new Set(plans.flatMap((each) => each.unproved))]
  const remarks = [
    ...(unproved.length > 0
      ? [`What rests on ${unproved.join(', ')} holds only if that is right: it is not proved.`]
      : []),
    ...(plans.length === 0
      ? [`The method "${study.method.kind}" has no bound in advance. Its guarantee is the certificate.`]
      : []),
  ]
  return {
    setting: study.problem.setting,
    sense: study.problem.sign > 0 ? 'minimize' : 'maximize',
    method: study.method.kind,
    constants: table.constants,
    errors: reportedErrors(
      advance.errors,
      premises.filter(({ name }) => name === best?.name),
      sizes,
      steps,
    ),
    estimated: advance.estimated,
    ...distanceOfStart(study),
    accuracy,
    plans: Object.fromEntries(plans.map(({ name, plan }) => [name, plan])),
    recommended: best?.name ?? null,
    warnings: [...study.warnings, ...remarks],
  }
}
