import { sum } from 'd3-array'
import type { Input } from '../experiment/input'
import type { PlanProgress, PlanReport } from '../experiment/reports'
import type { Host } from './host'
import { toReference } from './outcome/stored-reference'
import { Pace } from './pace'
import { Advisor } from './planning/advisor'
import { planBounds } from './planning/bound-plans'
import { prepareStudy } from './prepare'
import { requireOptimum } from './study'

const STOPPED = 'The search was stopped, so some answers are missing, and shorter runs or narrower formats may exist.'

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

/** What each bound can promise; and for a wanted accuracy the shortest run and the narrowest format, proved and tried. */
export async function planExperiment(
  input: Input,
  host: Host,
  accuracy?: number,
  hooks: PlanHooks = {},
): Promise<PlanReport> {
  const study = await prepareStudy(input, withoutRoughAnchor(host, accuracy), { purpose: 'plan' })
  requireOptimum(study)
  const plans = planBounds(study, accuracy)
  const reference = toReference(study)
  if (accuracy === undefined) return { ...plans, reference }

  const advisor = new Advisor(study, accuracy)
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
  return isStopped ? { ...report, stopped: true, warnings: [...report.warnings, STOPPED] } : report
}
