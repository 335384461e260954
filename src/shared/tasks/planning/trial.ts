import { range } from 'd3-array'
import type { Study } from '../../evidence/study'
import type { Advice } from '../../experiment/reports'
import { roundsAnything } from '../../inexact/formats'
import { seedOf } from '../../inexact/streams'
import { constantRule } from '../../methods/step-rules'
import { Execution } from '../execution'
import { workPerStep } from '../solving/choice'
import type { Budget } from './budget'
import type { CheckedGap, Goal, Offer } from './goal'

/** Under stochastic rounding the runs of so many seeds must all get there. */
export const SEEDS = 5
/** A rounded step evaluates the formula twice, and without the fast kernels. */
const ROUNDED_STEP = 4
/** A look at a point costs about so many steps, and on a set without a closed form a program beside them. */
const LOOK = { steps: 2, program: 2e5 }
/** So much work goes between two chances to stop. */
const SLICE = 2e7

type PointName = Advice['point']

/** What a trial reached, on every seed. */
export interface Success extends CheckedGap {
  alpha: number
  iterations: number
  point: PointName
  seeds: number
}

export const workPerTrialStep = ({ problem, method, experiment }: Study): number =>
  workPerStep(problem, method.kind) * (roundsAnything(experiment) ? ROUNDED_STEP : 1)

function offerOf({ tally, stepper }: Execution, point: PointName): Offer {
  if (point !== 'average') return { points: point === 'last' ? stepper.points : [tally.bestPoint] }
  const [whole] = tally.windows
  return { points: whole.averagePoints(), minorants: whole.averageMinorants() }
}

/** The real run of a study at one constant step. Further seeds are run only once the first has got there. */
export class Trial {
  /** The least gap so far, after each look. */
  readonly history: { t: number; gap: number }[] = []
  hasFailed = false
  private readonly runs: Execution[] = []
  private readonly seeds: number
  private readonly stepWork: number
  /** The points that a run's own certificate tries, the most useful first. */
  private readonly points: PointName[]

  constructor(
    private readonly study: Study,
    readonly alpha: number,
    private readonly goal: Goal,
    private readonly budget: Budget,
  ) {
    const { problem, method, experiment } = study
    this.seeds = roundsAnything(experiment) && experiment.errors?.rounding === 'stochastic' ? SEEDS : 1
    this.stepWork = workPerTrialStep(study)
    this.points = [
      'last',
      ...(method.evidence === 'averages' ? ['average' as const] : []),
      ...(problem.bilinear ? [] : ['best' as const]),
    ]
  }

  get gap(): number {
    return this.history.at(-1)?.gap ?? Infinity
  }

  /** Goes on to step t, and looks at the points there. */
  advanceTo(t: number): Success | null {
    let [points, gap] = [this.points, 0]
    for (let seed = 0; seed < this.seeds && points.length > 0; seed++) {
      const run = this.runOf(seed)
      if (!this.advance(run, t)) return null
      const gaps = points.map((point) => this.estimate(offerOf(run, point)))
      gap = Math.max(gap, Math.min(...gaps))
      points = points.filter((_, k) => gaps[k] <= this.goal.accuracy)
    }
    this.history.push({ t, gap: Math.min(gap, this.gap) })
    for (const point of points) {
      const gaps = range(this.seeds).map((seed) => this.goal.confirm(offerOf(this.runs[seed], point)))
      this.budget.spend(this.seeds * LOOK.program)
      if (!gaps.every((each) => each !== null)) continue
      const condition = gaps.find((each) => each.condition)?.condition
      return {
        alpha: this.alpha,
        iterations: t,
        point,
        seeds: this.seeds,
        gap: Math.max(...gaps.map((each) => each.gap)),
        moved: Math.max(...gaps.map((each) => each.moved)),
        condition,
      }
    }
    return null
  }

  private runOf(seed: number): Execution {
    const { experiment } = this.study
    const errors = { ...experiment.errors, seed: seedOf(experiment) + seed }
    return (this.runs[seed] ??= new Execution(
      { ...this.study, experiment: { ...experiment, errors } },
      constantRule(this.alpha),
    ))
  }

  private advance({ loop, tally, retractions }: Execution, t: number): boolean {
    const { budget, stepWork, study } = this
    const passes = (): number => retractions.reduce((sum, { sweeps }) => sum + sweeps, 0)
    while (tally.count < t && !loop.failure && !budget.isStopped) {
      const [steps, before] = [Math.min(t - tally.count, Math.ceil(SLICE / stepWork)), passes()]
      loop.advance(steps)
      budget.spend(steps * stepWork + (passes() - before) * workPerStep(study.problem, 'subgradient'))
    }
    this.hasFailed ||= loop.failure !== undefined
    return tally.count === t && !this.hasFailed
  }

  private estimate(offer: Offer): number {
    const { problem } = this.study
    const isSimple = problem.players.every(({ set }) => set.closedForm)
    this.budget.spend(LOOK.steps * workPerStep(problem, 'subgradient') + (isSimple ? 0 : LOOK.program))
    return this.goal.estimate(offer)
  }
}
