import { formatBound, formatNumber } from '../../base/text'
import type { Bracket } from '../../certificates/evidence'
import { widthOf } from '../../evidence/checked-bracket'
import type { Recorder } from '../../evidence/recorder'
import type { Study } from '../../evidence/study'
import type { Tally } from '../../evidence/tally'
import { hasLargeSet, workPerStep } from './choice'

/** The certificate is tried after each further share of the steps: a bundle's costs a linear program. */
const GROWTH = { bundle: 1.3, largeBundle: 2, other: 1.15, largeSet: 8 }
/** Past this many variables the bundle's program takes longer than the steps that led to it. */
const LARGE_BUNDLE = 50
const FIRST_TRY = 8
/** A bundle is first tried after so many steps for each variable: at the latest, or from the soonest once f has settled. */
const FIRST_BUNDLE = { soonest: 3, latest: 10 }
/** It has stopped narrowing when it keeps this share of its width over so many times the steps. */
const NARROWING = { share: 0.7, span: 3 }
/** No method is given up on before so many steps, or that much work. A bundle method gets more for each variable. */
const PATIENCE = { steps: 1000, work: 2e7, bundleSteps: 300, perVariable: 40 }
/** While the best value falls by more than this many wanted widths between tries, the certificate cannot be narrow. */
const STILL_FALLING = 30
/** Without a bound on ‖x*‖, a dual residual needs an LP, and a smooth method's steps are far cheaper. */
const STILL_FALLING_WITHOUT_BALL = 1e-3

export interface Goal {
  /** The width that will do, given the certificate so far. */
  widthFor(bracket: Bracket): number
  /** Whether to end the run when the certificate stops narrowing. */
  givesUp?: boolean
}

/** The width that would do for an optimum of this value. */
export const widthAt = (goal: Goal, value: number): number =>
  goal.widthFor({ lower: value, upper: value, points: [null] })

/** How far the best value has fallen since the last look, and the width that would do at that value. */
interface Progress {
  fall: number
  wanted: number
}

/** Decides when a run's certificate is narrow enough. Only one that the checker has confirmed ends a run. */
export class AccuracyTest {
  /** The number of steps at the next try. */
  due: number
  /** The width that would have done at the last try. */
  enough = 0
  /** The subgradient method's estimate of its certificate is good enough to say when to try. */
  readonly usesEstimates: boolean
  private readonly tries: { t: number; width: number; upper: number }[] = []
  private readonly usesBundle: boolean
  private readonly growth: number
  private lastBest = Infinity

  constructor(
    private readonly study: Study,
    private readonly goal: Goal,
  ) {
    const [{ dimension, cost }] = study.problem.players
    this.usesBundle = study.method.evidence === 'bundle' || !cost
    const usual = !this.usesBundle ? 'other' : cost && dimension > LARGE_BUNDLE ? 'largeBundle' : 'bundle'
    this.growth = GROWTH[goal.givesUp && hasLargeSet(study.problem) ? 'largeSet' : usual]
    this.usesEstimates = study.method.estimatesCertificate === true && !goal.givesUp && !this.usesBundle
    const first = FIRST_BUNDLE[goal.givesUp && (cost || this.showsGap) ? 'soonest' : 'latest'] * dimension
    this.due = this.usesEstimates ? Infinity : this.usesBundle ? first : FIRST_TRY
  }

  /** Why the run may end now, if it may. `estimate` is the certificate's width at a checkpoint, and else ∞. */
  verdict(recorder: Recorder, { count: t, best, bestPoint }: Tally, estimate: number): string | undefined {
    const { goal, usesBundle } = this
    if (this.usesEstimates) {
      this.enough = goal.widthFor({ lower: -Infinity, upper: Infinity, points: [] })
      return estimate <= this.enough ? this.tryAt(recorder, t, 'thorough') : undefined
    }
    if (t < this.due) return undefined
    const progress = { fall: this.lastBest - best, wanted: widthAt(goal, best) }
    this.lastBest = best
    const { bilinear, players } = this.study.problem
    if (this.isEarlyForBundle(t, progress)) {
      this.due = t + players[0].dimension
      return undefined
    }
    this.due = Math.ceil(t * this.growth)
    const isFalling = progress.fall > (this.lacksBall ? STILL_FALLING_WITHOUT_BALL : STILL_FALLING) * progress.wanted
    if (isFalling && this.mayWait(t, progress)) return undefined
    if (this.tries.length === 0 && !bilinear) this.expect(best, bestPoint)
    const ending = this.tryAt(recorder, t, usesBundle ? 'thorough' : 'quick') ?? this.giveUp(recorder, t)
    // The last certificate was costly and no tighter, though f has converged.
    if (this.lacksBall && !isFalling && this.tries.at(-1)!.width === Infinity)
      this.due = Math.max(this.due, NARROWING.span * t)
    return ending
  }

  /** Before any try: takes the width that would do for an optimum of this size, or for 0 if it is that small. */
  private expect(value: number, point: Float64Array): void {
    if (!Number.isFinite(value)) return
    this.enough = this.goal.widthFor({ lower: Math.min(0, value), upper: Math.max(0, value), points: [point] }) / 2
  }

  /** Before the latest first try, a bundle gets one try, once f has settled. */
  private isEarlyForBundle(t: number, { fall, wanted }: Progress): boolean {
    if (!this.usesBundle || this.showsGap || t >= FIRST_BUNDLE.latest * this.study.problem.players[0].dimension)
      return false
    return this.tries.length > 0 || !(fall > 0 && fall <= wanted)
  }

  /** A falling value puts a try off, but not for long. A game has no value that falls, nor has a bundle's first look. */
  private mayWait(t: number, { fall }: Progress): boolean {
    if (this.study.problem.bilinear || this.showsGap || (this.usesBundle && !(fall < Infinity))) return false
    return t < NARROWING.span * (this.tries.at(-1)?.t ?? t)
  }

  /** An oracle in many variables takes long enough that its user wants to see the gap narrow, so no try is put off. */
  private get showsGap(): boolean {
    const [{ cost, dimension, set }] = this.study.problem.players
    return !cost && set.isBox && dimension > LARGE_BUNDLE
  }

  private get lacksBall(): boolean {
    const { problem, constants } = this.study
    return Boolean(this.goal.givesUp) && !this.usesBundle && problem.setting === 'unbounded' && !constants.minimizerBall
  }

  private tryAt(recorder: Recorder, t: number, effort: 'quick' | 'thorough'): string | undefined {
    const bracket = recorder.certify(effort, this.enough)
    this.enough = this.goal.widthFor(bracket)
    this.tries.push({ t, width: widthOf(bracket), upper: bracket.upper })
    if (!(widthOf(bracket) <= this.enough)) return undefined
    return `The run ended early: the certificate is no wider than ${formatNumber(this.enough)}.`
  }

  private giveUp(recorder: Recorder, t: number): string | undefined {
    const { goal, tries, usesBundle, study } = this
    const patience = usesBundle
      ? PATIENCE.bundleSteps + PATIENCE.perVariable * study.problem.players[0].dimension
      : Math.max(PATIENCE.steps, PATIENCE.work / workPerStep(study.problem, study.method.kind))
    const [earlier, now] = [tries.findLast((each) => NARROWING.span * each.t <= t), tries.at(-1)!]
    if (!goal.givesUp || t < patience || !earlier) return undefined
    // A lower end can lag far behind, so a value that still falls counts as progress too.
    if (
      now.width < NARROWING.share * earlier.width ||
      earlier.upper - now.upper > Math.max(this.enough, (1 - NARROWING.share) * (now.width < Infinity ? now.width : 0))
    )
      return undefined
    return (
      (!usesBundle && this.tryAt(recorder, t, 'thorough')) ||
      `The certificate stopped narrowing at a width of ${formatBound(tries.at(-1)!.width, 'up', 2)}.`
    )
  }
}
