import type { Study } from '../../evidence/study'
import type { Advice } from '../../experiment/reports'
import { roundsAnything } from '../../inexact/formats'
import { seedOf } from '../../inexact/streams'
import { constantRule } from '../../methods/step-rules'
import { distance } from '../../numeric/vector'
import { Execution } from '../execution'
import { workPerStep } from '../solving/choice'
import type { Budget } from './budget'
import type { Offer } from './goal'
import type { Instance } from './sample'

/** A rounded step evaluates the formula twice, and without the fast kernels. */
const ROUNDED_STEP = 4
/** A look at a point costs about so many steps. */
const STEPS_PER_LOOK = 2
/** The work of setting a run up, of a check by the checker, or of a look at a set without a closed form. */
export const FIXED_WORK = 2e5
/** So much work goes between two chances to stop. */
const SLICE = 2e7

export type PointName = Advice['point']

/** An instance, and how far the run's seed lies past the experiment's. */
export interface Case {
  instance: Instance
  seed: number
}

export const workPerTrialStep = ({ problem, method, experiment }: Study): number =>
  workPerStep(problem, method.kind) * (roundsAnything(experiment) ? ROUNDED_STEP : 1)

/** The study's method and errors on one case. An adversary aims by the instance's own solution. */
function studyOfCase(study: Study, { instance, seed }: Case): Study {
  const { experiment } = study
  const { problem, rounded, optimum, anchor } = instance.study
  const errors = { ...experiment.errors, seed: seedOf(experiment) + seed }
  const aim = optimum ?? (instance.value && anchor && { value: NaN, solver: study.method.kind, points: [anchor.point] })
  return { ...study, problem, rounded, optimum: aim ?? null, experiment: { ...experiment, errors } }
}

/** The real run of a study on one case, at a constant step. */
export class TrialRun {
  private readonly study: Study
  private readonly execution: Execution
  private readonly stepWork: number

  constructor(
    study: Study,
    readonly subject: Case,
    alpha: number,
    private readonly budget: Budget,
  ) {
    this.study = studyOfCase(study, subject)
    this.execution = new Execution(this.study, constantRule(alpha))
    this.stepWork = workPerTrialStep(study)
    budget.spend(FIXED_WORK)
  }

  /** Whether a value was held at the end of a format's range. */
  get saturates(): boolean {
    return this.execution.isOutOfRange || Boolean(this.study.rounded?.outOfRange)
  }

  /** Whether no longer run can be advised either. */
  get hasFailed(): boolean {
    return this.execution.loop.failure !== undefined || this.saturates
  }

  /** False if it fails on the way, or the work runs out. */
  advanceTo(t: number): boolean {
    const { budget, stepWork, study } = this
    const { loop, tally, retractions } = this.execution
    const passes = (): number => retractions.reduce((sum, { sweeps }) => sum + sweeps, 0)
    while (tally.count < t && !loop.failure && !budget.isStopped) {
      const [steps, before] = [Math.min(t - tally.count, Math.ceil(SLICE / stepWork)), passes()]
      loop.advance(steps)
      budget.spend(steps * stepWork + (passes() - before) * workPerStep(study.problem, 'subgradient'))
    }
    return tally.count === t && !this.hasFailed
  }

  /** A copy of what the run would put out now. Null where that is still the start, which no format has rounded. */
  offer(point: PointName): Offer | null {
    const { tally, stepper } = this.execution
    if (point === 'last') return { points: stepper.points.map((x) => x.slice()) }
    if (point === 'best')
      return distance(tally.bestPoint, this.study.problem.players[0].start) > 0
        ? { points: [tally.bestPoint.slice()] }
        : null
    const [whole] = tally.windows
    return tally.count > 1 ? { points: whole.averagePoints(), minorants: whole.averageMinorants() } : null
  }

  /** The gap of that point, unchecked; or ∞. */
  gapOf(point: PointName): number {
    const { problem } = this.study
    const isSimple = problem.players.every(({ set }) => set.closedForm)
    this.budget.spend(STEPS_PER_LOOK * workPerStep(problem, 'subgradient') + (isSimple ? 0 : FIXED_WORK))
    const offer = this.offer(point)
    const gap = offer ? this.subject.instance.goal.estimate(offer) : Infinity
    return gap < Infinity ? gap : Infinity
  }
}
