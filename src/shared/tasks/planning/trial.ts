import { max } from 'd3-array'
import type { Study } from '../../evidence/study'
import { TrialRun, type Case, type PointName } from './trial-run'
import { verify, type Success, type TrialSetup } from './verification'

/** The points that a method can put out, the most useful first. */
function pointsOf({ method, problem }: Study): PointName[] {
  if (method.evidence === 'lastPoints') return ['last']
  return [
    'last',
    ...(method.evidence === 'averages' ? ['average' as const] : []),
    ...(problem.bilinear ? [] : ['best' as const]),
  ]
}

/**
 * The search for the shortest length at one step. It follows a single case, and holds a length to all of them once
 * that case has stayed within the accuracy for as many steps again. A case that misses is followed from then on.
 */
export class Trial {
  /** After each look at step t: the least gap that any point has kept over the second half of a run. */
  history: { t: number; gap: number }[] = []
  /** The run that ended the trial. */
  failed?: TrialRun
  private run: TrialRun
  private looks: { t: number; gaps: number[] }[] = []
  private readonly points: PointName[]
  /** For each point, no length up to this can stay within the accuracy. */
  private readonly ruledOut: number[]

  constructor(
    private readonly setup: TrialSetup,
    readonly alpha: number,
  ) {
    this.points = pointsOf(setup.study)
    this.ruledOut = this.points.map(() => 0)
    this.run = new TrialRun(setup.study, { instance: setup.sample.instances[0], seed: 0 }, alpha, setup.budget)
  }

  get gap(): number {
    return this.history.at(-1)?.gap ?? Infinity
  }

  /** Goes on to step t, and tries the length of half that. */
  advanceTo(t: number): Success | null {
    const { setup, alpha, points, ruledOut } = this
    if (!this.look(t)) return null
    for (const [k, point] of points.entries()) {
      const { iterations, gaps } = this.kept()
      if (this.failed || iterations <= ruledOut[k] || !(gaps[k] <= setup.sample.accuracy)) continue
      const result = verify(setup, { alpha, iterations, point })
      if (result && !('run' in result)) return result
      ruledOut[k] = result?.t ?? iterations
      if (!result || setup.budget.isStopped) continue
      setup.sample.putFirst(result.run.subject.instance)
      if (result.run.hasFailed) this.failed = result.run
      else this.follow(result.run.subject)
    }
    return null
  }

  /** The longest length that the looks have followed for as many steps again, and each point's largest gap since. */
  private kept(): { iterations: number; gaps: number[] } {
    const { looks, points } = this
    const first = looks.findLastIndex(({ t }) => 2 * t <= looks.at(-1)!.t)
    if (first < 0) return { iterations: 0, gaps: points.map(() => Infinity) }
    return { iterations: looks[first].t, gaps: points.map((_, k) => max(looks.slice(first), ({ gaps }) => gaps[k])!) }
  }

  private look(t: number): boolean {
    const { run } = this
    if (!run.advanceTo(t)) {
      if (run.hasFailed) this.failed = run
      return false
    }
    this.looks.push({ t, gaps: this.points.map((point) => run.gapOf(point)) })
    this.history.push({ t, gap: Math.min(this.gap, ...this.kept().gaps) })
    return true
  }

  private follow(subject: Case): void {
    const { setup, looks, run } = this
    if (subject.instance === run.subject.instance && subject.seed === run.subject.seed) return
    this.run = new TrialRun(setup.study, subject, this.alpha, setup.budget)
    ;[this.looks, this.history] = [[], []]
    looks.every(({ t }) => this.look(t))
  }
}
