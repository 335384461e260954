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
const FIRST_TRY = { steps: 8, forBundlePerVariable: 3 }
/** It has stopped narrowing when it keeps this share of its width over so many times the steps. */
const NARROWING = { share: 0.7, span: 3 }
/** No method is given up on before so many steps, or that much work. A bundle method gets more for each variable. */
const PATIENCE = { steps: 1000, work: 2e7, bundleSteps: 300, perVariable: 40 }
/** While the best value falls by more than this many wanted widths between looks, the certificate cannot be narrow. */
const STILL_FALLING = 30

export interface Goal {
  /** The width that will do, given the certificate so far. */
  widthFor(bracket: Bracket): number
  /** Whether to end the run when the certificate stops narrowing. */
  givesUp?: boolean
}

/** The width that would do for an optimum of this value. */
export const widthAt = (goal: Goal, value: number): number =>
  goal.widthFor({ lower: value, upper: value, points: [null] })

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
    const first = this.usesBundle ? FIRST_TRY.forBundlePerVariable * dimension : FIRST_TRY.steps
    this.due = this.usesEstimates ? Infinity : first
  }

  /** Why the run may end now, if it may. `estimate` is the certificate's width at a checkpoint, and else ∞. */
  verdict(recorder: Recorder, { count: t, best, bestPoint }: Tally, estimate: number): string | undefined {
    const { goal, usesBundle } = this
    if (this.usesEstimates) {
      this.enough = goal.widthFor({ lower: -Infinity, upper: Infinity, points: [] })
      return estimate <= this.enough ? this.tryAt(recorder, t, 'thorough') : undefined
    }
    if (t < this.due) return undefined
    const [{ bilinear, players }, fall] = [this.study.problem, this.lastBest - best]
    this.lastBest = best
    this.due = Math.ceil(t * this.growth)
    // A falling value puts a try off, but not for long. A game has none, and the user of an oracle wants to see the gap narrow.
    const isFalling = !bilinear && players[0].cost && fall > STILL_FALLING * widthAt(goal, best)
    if (isFalling && t < NARROWING.span * (this.tries.at(-1)?.t ?? t)) return undefined
    if (this.tries.length === 0 && !bilinear && Number.isFinite(best))
      this.enough = goal.widthFor({ lower: Math.min(0, best), upper: Math.max(0, best), points: [bestPoint] }) / 2
    return this.tryAt(recorder, t, usesBundle ? 'thorough' : 'quick') ?? this.giveUp(recorder, t)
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
    const fall = Math.max(this.enough, now.width < Infinity ? (1 - NARROWING.share) * now.width : 0)
    if (now.width < NARROWING.share * earlier.width || earlier.upper - now.upper > fall) return undefined
    const ending = usesBundle ? undefined : this.tryAt(recorder, t, 'thorough')
    return ending ?? `The certificate stopped narrowing at a width of ${formatBound(tries.at(-1)!.width, 'up', 2)}.`
  }
}
