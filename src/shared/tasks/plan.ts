import { sum } from 'd3-array'
import { limitedBy } from '../evidence/standing'
import type { Study } from '../evidence/study'
import type { BoundName } from '../experiment/bounds'
import type { Input } from '../experiment/input'
import type { PlanProgress, PlanReport } from '../experiment/reports'
import { roundsAnything } from '../inexact/formats'
import type { Host } from './host'
import { toReference } from './outcome/stored-reference'
import { Pace } from './pace'
import { POINTS } from './planning/advice'
import { Advisor } from './planning/advisor'
import { planBounds } from './planning/bound-plans'
import { goalChanges } from './planning/changes'
import { studyOverRange } from './planning/range-study'
import { lacksClosedForm, PROJECTION_IN_FLOAT64, remarkOnUnits } from './planning/remarks'
import { isInRange } from './planning/sample'
import { prepareStudy } from './prepare'
import { requireOptimum } from './study'

const STOPPED = 'The search was stopped, so some answers are missing, and shorter runs or narrower formats may exist.'
const OUTSIDE_RANGE =
  'A value in problem.data lies outside its range in problem.parameters, so the plan does not cover it.'

/** A stored anchor serves a plan if its η is at most this share of the accuracy. */
const ANCHOR_SHARE = 0.01

export interface PlanHooks {
  /** Called once when each bound has its plan, after which nothing is refused, and then a few times a second. */
  onProgress?(progress: PlanProgress): void
  /** Polled many times a second. The plan then ends with what it has found. */
  shouldStop?(): boolean
}

function withoutRoughAnchor(host: Host, accuracy = Infinity): Host {
  const known = host.knownReference
  const isRough = known?.anchor && known.anchor.gap > ANCHOR_SHARE * accuracy
  return isRough ? { ...host, knownReference: { ...known, anchor: undefined } } : host
}

/** A plan for a range has no use for the optimum at one value. */
function studyToPlan(input: Input, host: Host, accuracy?: number): Promise<Study> {
  return Object.keys(input.experiment.problem.parameters ?? {}).length > 0
    ? prepareStudy(input, { ...host, useReference: false, knownReference: undefined }, { purpose: 'check' })
    : prepareStudy(input, withoutRoughAnchor(host, accuracy), { purpose: 'plan' })
}

/** The bounds' plans with the data that they cover, what a number format leaves out, and the goal of each run. */
function qualified({ problem, experiment }: Study, report: PlanReport): PlanReport {
  const { family, setting } = problem
  const isConditional = lacksClosedForm(problem) && roundsAnything(experiment)
  const plans = Object.entries(report.plans).map(([name, plan]) => {
    const point = POINTS[limitedBy(name as BoundName, setting)]
    const goal = plan.changes && point && report.accuracy && goalChanges(report.accuracy, point)
    const condition = { conditional: true, hypotheses: [...(plan.hypotheses ?? []), PROJECTION_IN_FLOAT64] }
    return [name, { ...plan, ...(goal && { changes: { ...plan.changes, ...goal } }), ...(isConditional && condition) }]
  })
  return {
    ...report,
    plans: Object.fromEntries(plans),
    ...(family && { parameters: family.parameters.map(({ name }) => name) }),
    warnings: [...report.warnings, ...(family && !isInRange(family) ? [OUTSIDE_RANGE] : [])],
  }
}

/** What each bound can promise; and for a wanted accuracy the shortest run and the narrowest format, proved and tried. */
export async function planExperiment(
  input: Input,
  host: Host,
  accuracy?: number,
  hooks: PlanHooks = {},
): Promise<PlanReport> {
  const given = await studyToPlan(input, host, accuracy)
  requireOptimum(given)
  const { family } = given.problem
  const study = family ? studyOverRange(given) : given
  const plans = qualified(study, planBounds(study, accuracy))
  const reference = toReference(study)
  if (accuracy === undefined) return { ...plans, reference }

  const advisor = new Advisor(study, given, accuracy)
  const { stages } = advisor
  const [total, pace] = [sum(stages, ({ work }) => work) || 1, new Pace()]
  const progress = (done: number, text: string): void =>
    hooks.onProgress?.({ fraction: Math.min(1, done / total), text, report: { ...plans, ...advisor.answers } })
  let [done, isStopped] = [0, false]
  for (const { text, work, run } of stages) {
    let spent = 0
    progress(done, text)
    if ((isStopped ||= hooks.shouldStop?.() ?? false)) break
    run({
      get isStopped() {
        return (isStopped ||= hooks.shouldStop?.() ?? false)
      },
      spend(more) {
        spent = Math.min(work, spent + more)
        pace.report(() => progress(done + spent, text))
      },
    })
    done += work
  }
  const report = { ...plans, ...advisor.answers, reference }
  const warnings = [...report.warnings, ...(isStopped ? [STOPPED] : remarkOnUnits(study, report))]
  return { ...report, ...(isStopped && { stopped: true }), warnings }
}
