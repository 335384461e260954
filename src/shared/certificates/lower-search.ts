import { limitsByGrowth } from '../checker/growth'
import { limitsOfLevelSet } from '../checker/level-set'
import type { Limits } from '../checker/limits'
import { lowerBound, type Term } from '../checker/lower-bound'
import { minorantOf } from '../checker/minorants'
import { Relaxation } from '../checker/relaxation'
import type { Touch } from '../checker/tangents'
import type { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { Domain, isFiniteUpTo } from '../duals/domain'
import { domainOf } from '../duals/domains'
import { Elimination } from '../duals/elimination'
import { provedMinimum } from '../duals/proved-minimum'
import { replyWeights } from '../duals/reply-weights'
import { isAffine, nodesOf, workOf } from '../formula/algebra'
import type { AtomNode } from '../formula/expression'
import type { Enclosed } from '../numeric/enclosed'
import { NARROW } from '../numeric/tolerances/checker'
import { distance, norm } from '../numeric/vector'
import { averagePrimal } from '../problem/primal'
import type { Player } from '../problem/problem'
import type { Ball } from '../sets/feasible-set'
import { closedFormTerms, compositeMinorant, leastByClosedForm, type Scope } from './closed-form'
import { bestAverages, bundleOf, minorantOfReply, probesAround, type WithPrimal } from './cost-rows'
import type { AveragedMinorant, CheckedBracket, Cut } from './evidence'
import { shadowPrices } from './shadow-prices'
import { cutAt } from './upper-end'

/** A bundle's program is dense. These are the most variables for one with probes, for one with cuts, and for the other kinds. */
const MOST_VARIABLES = { probes: 60, cuts: 500, other: 1000 }
/** It takes the last cuts, up to so many entries. */
const MOST_ENTRIES = 1e6
/** The replies near a smooth minimum are nearly parallel, so two for each variable may not surround it. */
const SPARE_REPLIES = 50
/** The most work for a cost that goes into a program whole: in place of a run's averages, of its cuts, and of no bound. */
const COST_WORK = { tiny: 500, small: 2e4, large: 3e5 }
/** A checked bound may widen the certificate that its program promises by this share. */
const LOST_SHARE = 1e-3

/** To bound the least of cost + tilt · z over a player's set. */
export interface LowerTask {
  player: Player
  /** About the center, which is the best point known. */
  values: Values
  tilt: Enclosed | null
  cuts: Cut[]
  averages: AveragedMinorant[]
  touches?: Map<AtomNode, Touch>
  /** About the value at a feasible point, or ∞; and how near to it the search may stop. */
  target: number
  enough: number
  /** A bound that is proved already. */
  floor: number
  solvers: Solvers
}

/** A bound, with what it rests on. */
interface Proof {
  bound: number
  ball: Ball | null
  /** The multiplier of each entry of each constraint, where they are known. */
  prices?(): Float64Array[] | null | undefined
  minorants?: WithPrimal[]
  weights?: ArrayLike<number>
}

/** The best bound that the checker has confirmed. Multipliers come from closed forms where a set has them, and else from `provedMinimum`. */
export class LowerSearch {
  best: Proof = { bound: -Infinity, ball: null }
  /** No bound can be higher than about this. */
  private ceiling: number
  private tangent?: WithPrimal | null
  /** Limits on the points that are as good as the target. */
  private levelSet?: Limits
  /** The last program's minimiser. */
  private reached?: Float64Array

  constructor(private readonly task: LowerTask) {
    this.ceiling = task.target
  }

  get isDone(): boolean {
    return this.ceiling - Math.max(this.best.bound, this.task.floor) <= this.tolerance
  }

  /** What the best bound tells beside itself. */
  get findings(): Pick<CheckedBracket, 'multipliers' | 'primal' | 'isAttained'> {
    const [{ prices, minorants = [], weights }, { player }] = [this.best, this.task]
    return {
      multipliers: prices?.()?.slice(0, player.constraints.length),
      primal: averagePrimal(minorants.map(({ primal }, k) => [primal, weights![k]])),
      isAttained: isFiniteUpTo(this.levelSet ?? domainOf(player).limits, player.dimension),
    }
  }

  /** The one place where the bound rises. */
  take(proof: Proof): void {
    if (proof.bound > this.best.bound) this.best = proof
  }

  /** The tangent and the best average, one at a time. Where their multipliers miss the set's own closed form, a program finds them. */
  tryMinorants(ball: Ball | null): void {
    if (this.isDone) return
    const [{ player, values, touches, target }, scope] = [this.task, this.scopeOf(ball)]
    const { cost, set, dimension } = player
    for (const minorant of this.minorants(scope, 1)) {
      const row = scope.relaxation.costRow(minorant)
      this.check(scope, closedFormTerms(scope, row), { minorants: [minorant], weights: [1] })
      if (!set.closedForm || set.isBox || dimension > MOST_VARIABLES.other || this.isDone) continue
      const { least, noise } = leastByClosedForm(scope, row)
      if (least - this.best.bound > Math.max(noise, (this.ceiling - least) / 2)) this.solve(ball, [minorant])
    }
    if (cost && isAffine(cost) && set.closedForm && set.bounded) this.ceiling = this.best.bound
    // The cost's growth around the center gives closer limits, within which the tangent is tried again.
    if (!touches || ball || this.isDone || !this.tangent) return
    this.levelSet = limitsByGrowth(cost!, touches, values, scope.limits, target)
    const closer = this.scopeOf(null)
    this.check(closer, closedFormTerms(closer, scope.relaxation.costRow(this.tangent)))
  }

  /** A program on a small cost itself, and else on its minorants. Only the last hope of a bound lifts a large cost. */
  tryPrograms(ball: Ball | null, isLast = true): void {
    const { player, cuts, averages, values, floor } = this.task
    const { cost, dimension, set } = player
    if (this.isDone) return
    if (!cost && !ball && set.isBox && dimension <= MOST_VARIABLES.other) return this.tryReplies()
    const [isSmall, work] = [dimension <= MOST_VARIABLES.cuts, !cost ? Infinity : isAffine(cost) ? 0 : workOf(cost)]
    // Averages seldom cancel along every ray that rows leave open.
    const areAveragesEnough = averages.length > 0 && (set.isBox || set.bounded)
    const isLighterThanCuts = work <= Math.min(COST_WORK.large, cuts.length * dimension)
    if (isLighterThanCuts || work <= COST_WORK[areAveragesEnough ? 'tiny' : 'small']) return this.solve(ball)
    if (isSmall || !set.closedForm) {
      const last = isSmall ? cuts.slice(-Math.floor(MOST_ENTRIES / dimension)) : []
      // A smooth cost's own cuts seldom surround its minimiser, as they must where the set is open.
      const isCurved = cost && averages.length === 0 && nodesOf(cost).some(({ atom }) => !atom.kink)
      if (isCurved && !set.bounded && dimension <= MOST_VARIABLES.probes)
        last.push(...probesAround(player, values.box.mid))
      this.solve(ball, this.minorants(this.scopeOf(ball), isSmall ? Infinity : 1), last)
    }
    if (isLast && Math.max(this.best.bound, floor) === -Infinity && work <= COST_WORK.large) this.solve(ball)
  }

  private get tolerance(): number {
    return Math.max(this.task.enough, Number.isFinite(this.ceiling) ? NARROW * Math.abs(this.ceiling) : 0)
  }

  /** An oracle's replies on a box. Where the checker cannot confirm their weights, a program takes the heaviest of them. */
  private tryReplies(): void {
    const [{ cuts, values, target: ceiling }, scope, { tolerance }] = [this.task, this.scopeOf(null), this]
    const center = values.box.mid
    const minorants = bundleOf(this.minorants(scope, Infinity), null, cuts, values).reported
    const reach = cuts.reduce((most, { point }) => Math.max(most, distance(point, center)), norm(center)) || 1
    const found = replyWeights(minorants, scope.domain.boxAround(center, scope.limits), { reach, ceiling, tolerance })
    if (!found) return
    const { weights, promised } = found
    const terms = minorants.map((reply, k) => ({
      rows: scope.relaxation.costRow(reply),
      multipliers: weights.slice(k, k + 1),
    }))
    this.check(scope, terms, { minorants, weights })
    if (promised - this.best.bound <= Math.max(tolerance, ceiling - promised)) return
    const lightest = weights.toSorted().at(-2 * center.length - SPARE_REPLIES) ?? 0
    const heaviest = minorants.filter((_, k) => weights[k] >= lightest)
    this.solve(null, heaviest)
  }

  /** A program on these minorants and a run's cuts, or without them on the cost itself. */
  private solve(ball: Ball | null, minorants?: WithPrimal[], last: Cut[] = []): void {
    const { player, values: center, tilt, solvers } = this.task
    const cuts = minorants && bundleOf(minorants, player.cost, last, center)
    if (cuts?.reported.length === 0) return
    // A ball that held the last minimiser only gives the checker limits, and the program stays linear.
    const isSlack = cuts && ball && this.reached && distance(this.reached, ball.center) <= ball.radius
    const plain = domainOf(player, isSlack ? null : ball)
    const limited = isSlack ? plain.within(domainOf(player, ball).limits) : plain
    const domain = cuts ? limited : new Domain(player.dimension, plain.constraints, player.cost)
    const enough = (value: number): number =>
      Math.max(this.tolerance / 2, this.ceiling < Infinity ? LOST_SHARE * (this.ceiling - value) : 0)
    const { answer, bound, multipliers } = provedMinimum({ domain, solvers, center, tilt, cuts, enough })
    if (answer.status !== 'optimal') return
    this.reached = answer.point
    this.take({ bound, ball, prices: () => multipliers, minorants: cuts?.reported, weights: answer.weights })
  }

  /** The tangent, and so many of the averages. */
  private minorants(scope: Scope, count: number): WithPrimal[] {
    const { player, values, cuts, touches, averages } = this.task
    const [{ cost }, reply] = [player, cutAt(cuts, values.box.mid) ?? cuts.at(-1)]
    if (cost) this.tangent ??= touches ? minorantOf(cost, values, touches) : compositeMinorant(cost, scope)
    else if (reply) this.tangent = minorantOfReply(reply, values.box.mid)
    const all = [...(this.tangent ? [this.tangent] : []), ...bestAverages(cost, averages, scope, count)]
    return all.filter(({ height, slope }) => Number.isFinite(height) && slope.mid.every(Number.isFinite))
  }

  /** Sides that the constraints leave open are closed where a cost below the target limits them. */
  private scopeOf(ball: Ball | null): Scope {
    const { player, values, tilt, target } = this.task
    const domain = domainOf(player, ball)
    const isOpen = player.cost && !tilt && !ball && !isFiniteUpTo(domain.limits, player.dimension)
    if (isOpen) this.levelSet ??= limitsOfLevelSet(player.cost!, domain.limits, target)
    const limits = (!ball && this.levelSet) || domain.limits
    return { domain, relaxation: new Relaxation(domain.lifted, values, tilt), limits, set: player.set, ball }
  }

  private check({ domain, relaxation, limits, ball }: Scope, terms: Term[], basis?: Partial<Proof>): void {
    const bound = lowerBound(terms, { center: relaxation.center, limits, findInverse: Elimination.of })
    this.take({ ...basis, bound, ball, prices: () => shadowPrices(domain, terms) })
  }
}
