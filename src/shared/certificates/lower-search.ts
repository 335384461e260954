import { limitsByGrowth } from '../checker/growth'
import { limitsOfLevelSet } from '../checker/level-set'
import type { Limits } from '../checker/limits'
import { lowerBound, type Term } from '../checker/lower-bound'
import { minorantOf, type Minorant } from '../checker/minorants'
import { Relaxation } from '../checker/relaxation'
import { splitCost } from '../checker/splitting'
import type { Touch } from '../checker/tangents'
import type { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { Domain, isFiniteUpTo } from '../duals/domain'
import { Elimination } from '../duals/elimination'
import { splitKinks } from '../duals/kinks'
import { provedMinimum, type Minimum } from '../duals/proved-minimum'
import { probesAround, workingSet } from '../duals/working-set'
import { isAffine, workOf } from '../formula/algebra'
import { floorOf } from '../formula/enclosure'
import type { AtomNode, Expression } from '../formula/expression'
import type { Enclosed } from '../numeric/enclosed'
import { CLOSED_FORMS_AGREE, NARROW, NARROW_LOCALLY } from '../numeric/tolerances/checker'
import { dot, norm } from '../numeric/vector'
import { averagePrimal } from '../problem/primal'
import type { Player } from '../problem/problem'
import type { Ball } from '../sets/feasible-set'
import { closedFormTerms, compositeMinorant, type Scope } from './closed-form'
import {
  Bundle,
  minorantOfReply,
  minorantsOfAverages,
  rankedAverages,
  termsOf,
  type Weighted,
  type WithPrimal,
} from './cost-rows'
import { domainOf } from '../duals/domains'
import type { AveragedMinorant, Cut } from './evidence'
import { shadowPrices } from './shadow-prices'
import { cutAt } from './upper-end'
import { weighedReplies } from './weighed-replies'

/** A bundle's program is dense: it is quick in few variables, and is not tried in many. It takes the last cuts, up to so many entries. */
const BUNDLE = { few: 50, many: 500, replies: 1000, entries: 1e6 }
/** A cost goes into a program whole: at once if it is tiny, in place of a working set if it is small, and never if it is large. */
const COST_WORK = { tiny: 500, small: 2e4, large: 3e5 }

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
  /** Whether a ball that is proved to hold a minimiser will be tried too. */
  hasProvedBall?: boolean
  solvers: Solvers
}

/** The best bound that the checker has confirmed. Multipliers come from closed forms where a set has them, and else from `provedMinimum`. */
export class LowerSearch {
  bound = -Infinity
  usesBall = false
  /** The minorants behind the bound, with their weights. */
  private weighted: Weighted = []
  private prices?: () => Float64Array[] | null | undefined
  /** No bound can be higher than about this. */
  private ceiling: number
  private tangent?: Minorant | null
  /** With touches: limits on the points that are as good as the target. */
  private levelSet?: Limits

  constructor(private readonly task: LowerTask) {
    this.ceiling = task.target
  }

  get isDone(): boolean {
    return this.ceiling - Math.max(this.bound, this.task.floor) <= this.tolerance
  }

  get hasBoundedLevelSet(): boolean {
    return this.levelSet !== undefined && isFiniteUpTo(this.levelSet, this.task.player.dimension)
  }

  get multipliers(): Float64Array[] | undefined {
    return this.prices?.()?.slice(0, this.task.player.constraints.length)
  }

  get primal(): Float64Array | undefined {
    return averagePrimal(this.weighted.map(([{ primal }, weight]) => [primal, weight]))
  }

  take({ bound, multipliers }: Pick<Minimum, 'bound' | 'multipliers'>, ball: Ball | null = null): void {
    this.raise(bound, ball, () => multipliers)
  }

  /** The tangent and the best average, with multipliers by closed forms. */
  tryClosedForms(ball: Ball | null): void {
    if (this.isDone) return
    const { player, cuts, touches, hasProvedBall, tilt } = this.task
    const { cost, set } = player
    if (cost && !tilt && this.tryFloor(cost)) return
    // Limits from a cutoff take many passes over the data. Such a ball does as well, and so does a small bundle.
    const hasOtherMeans = hasProvedBall || (cuts.length > 0 && player.dimension <= BUNDLE.few)
    const mayCutOff = cost !== null && !tilt && !(hasOtherMeans && workOf(cost) > COST_WORK.large)
    const scope = this.scopeOf(ball, mayCutOff && !touches && splitKinks(cost).kinked.length > 0)
    for (const minorant of this.minorants(scope, 1)) {
      const row = scope.relaxation.costRow(minorant)
      for (const terms of closedFormTerms(scope, row)) this.check(scope, terms, [[minorant, 1]])
      if (!cost || !isAffine(cost) || !set.closedForm || !set.bounded) continue
      const [slope, center] = [row.blocks[0].matrix.values, this.task.values.box.mid]
      const least = row.heights.mid[0] + set.linearMinimum(slope) - dot(slope, center)
      if (least - this.bound <= CLOSED_FORMS_AGREE * (Math.abs(least) + norm(slope) * set.diameter))
        this.ceiling = this.bound
    }
  }

  /** With touches, the tangent again, within the closer limits that the cost's growth around the center gives. */
  tryGrowth(): void {
    const { player, touches, values, target } = this.task
    if (!touches || this.isDone) return
    this.levelSet = limitsByGrowth(player.cost!, touches, values, this.scopeOf(null, false).limits, target)
    this.tryClosedForms(null)
  }

  /** Programs on ever more of the cost: its minorants, then the terms that decide near the center, then all of it. */
  tryPrograms(ball: Ball | null): void {
    const { player, cuts, averages, hasProvedBall } = this.task
    const { cost, dimension, set } = player
    if (!cost && !this.isDone && !ball && set.isBox && dimension <= BUNDLE.replies) return this.tryReplies()
    if (this.isDone || (set.closedForm && dimension > BUNDLE.many && (!cost || isAffine(cost)))) return
    if (cost && (isAffine(cost) || workOf(cost) <= COST_WORK.tiny)) return this.solve(ball, cost)
    // A bundle is slow in many variables, and for a large cost on an open set, where its cuts are rebuilt one by one.
    const isOpen = !isFiniteUpTo(domainOf(player, ball).limits, dimension)
    const isBundleSlow = cost && (dimension > BUNDLE.few || (isOpen && workOf(cost) > COST_WORK.large))
    const isBundleFirst = averages.length > 0 || (cuts.length > 0 && !isBundleSlow)
    if (isBundleFirst) this.tryBundle(ball)
    const isBallToCome = ball === null && hasProvedBall === true && cuts.length > 0
    if (!cost || this.isDone || (isBundleFirst && (this.bound > -Infinity || isBallToCome) && !this.hasStalled)) return
    if (workOf(cost) > COST_WORK.small && dimension <= BUNDLE.many) this.tryWorkingSet(cost, ball)
    if (!this.isNarrow && !isBundleFirst && workOf(cost) > COST_WORK.small) this.tryBundle(ball)
    if (
      !this.isNarrow &&
      workOf(cost) <= (this.bound > -Infinity && cuts.length > 0 ? COST_WORK.small : COST_WORK.large)
    )
      this.solve(ball, cost)
  }

  /** A fit that leaves no residual is bounded by its losses' own least values. Tells whether that ended the search. */
  private tryFloor(cost: Expression): boolean {
    const { player, values, target } = this.task
    // Most losses have the floor 0, and for a large cost that guess spares several passes.
    const floor = workOf(cost) > COST_WORK.large ? cost.affine.offset[0] : floorOf(cost)
    if (!(this.ceiling - floor <= this.tolerance) || isAffine(cost)) return false
    const domain = new Domain(player.dimension, player.constraints, cost)
    const scope = {
      domain,
      relaxation: new Relaxation(domain.lifted, values),
      limits: domain.limitsBelow(target),
      set: player.set,
      ball: null,
    }
    this.check(scope, [{ rows: scope.relaxation.costRow(), multipliers: Float64Array.of(1) }])
    return this.isDone
  }

  /** Whether the cuts all lie so near to the center that they tell nothing of what is around it. */
  private get hasStalled(): boolean {
    const { cuts, averages, tilt } = this.task
    return (
      averages.length === 0 && !tilt && cuts.every(({ height }) => height - this.ceiling < this.ceiling - this.bound)
    )
  }

  private get isNarrow(): boolean {
    return this.isDone || (this.ceiling - this.bound) / Math.abs(this.ceiling) <= NARROW_LOCALLY
  }

  private get tolerance(): number {
    return Math.max(this.task.enough, Number.isFinite(this.ceiling) ? NARROW * Math.abs(this.ceiling) : 0)
  }

  private tryBundle(ball: Ball | null): void {
    const {
      player: { cost, dimension, set },
      values,
    } = this.task
    const isSmall = dimension <= BUNDLE.many
    if (!isSmall && set.closedForm) return
    const scope = this.scopeOf(ball, false)
    const cuts = isSmall ? this.task.cuts.slice(-Math.floor(BUNDLE.entries / dimension)) : []
    const replies = cost ? [] : cuts.map((cut) => minorantOfReply(cut, values.box.mid))
    const bundle = new Bundle(
      [...this.minorants(scope, isSmall ? Infinity : 1), ...replies],
      cost,
      cost ? cuts : [],
      values,
    )
    if (bundle.reported.length > 0) this.solve(ball, null, bundle)
  }

  /** An oracle's replies on a box. Where the checker cannot confirm their weights, a program takes the heaviest of them. */
  private tryReplies(): void {
    const { cuts, player, values, target: ceiling } = this.task
    const [scope, { tolerance }] = [this.scopeOf(null, false), this]
    const found = weighedReplies(scope, this.minorants(scope, Infinity), cuts, { ceiling, tolerance })
    if (!found) return
    this.check(scope, termsOf(scope.relaxation, found.weighted), found.weighted)
    if (found.promised - this.bound <= Math.max(tolerance, ceiling - found.promised)) return
    const heaviest = found.weighted.slice(0, 2 * player.dimension + BUNDLE.few).map(([reply]) => reply)
    this.solve(null, null, new Bundle(heaviest, null, [], values))
  }

  /** Lifts the terms that decide near the center, and covers the rest by cuts around it. */
  private tryWorkingSet(cost: Expression, ball: Ball | null): void {
    const { values } = this.task
    const { kept, rest } = splitCost(cost, workingSet(cost, values))
    const tangent = minorantOf(rest, [{ weights: Float64Array.of(1) }], values)
    if (tangent) this.solve(ball, kept, new Bundle([tangent], rest, probesAround(rest, values.box.mid), values))
  }

  private solve(ball: Ball | null, lifted: Expression | null, cuts?: Bundle): void {
    const { player, values, tilt, solvers } = this.task
    const plain = domainOf(player, ball)
    const domain = lifted ? new Domain(player.dimension, plain.constraints, lifted) : plain
    const { answer, bound, multipliers } = provedMinimum({
      domain,
      solvers,
      center: values,
      tilt,
      cuts,
      enough: () => this.tolerance / 2,
    })
    const weighted =
      answer.status === 'optimal' ? cuts?.reported.map((cut, k): Weighted[number] => [cut, answer.weights[k]]) : []
    this.raise(bound, ball, () => multipliers, weighted)
  }

  /** The tangent, and so many of the averages: those that the set's own closed forms rank highest. */
  private minorants(scope: Scope, count: number): WithPrimal[] {
    const { player, values, tilt, cuts, touches } = this.task
    const { cost } = player
    if (cost && touches) this.tangent ??= minorantOf(cost, [{ weights: Float64Array.of(1), touches }], values)
    const center = values.box.mid
    // The bundle of a large cost holds the tangent already, unless it has kinks whose slopes can be chosen.
    const isLarge = cost && !isAffine(cost) && workOf(cost) > COST_WORK.large && center.length <= BUNDLE.many
    if (isLarge && cuts.length > 0 && splitKinks(cost).kinked.length === 0) this.tangent = null
    const reply = cutAt(cuts, center) ?? cuts.at(-1)
    if (this.tangent === undefined)
      this.tangent = cost ? compositeMinorant(cost, scope) : reply ? minorantOfReply(reply, center) : null
    const averages = cost && isAffine(cost) ? [] : rankedAverages(this.task.averages, scope, tilt).slice(0, count)
    const all = [...(this.tangent ? [this.tangent] : []), ...minorantsOfAverages(cost, averages, center)]
    return all.filter(({ height, slope }) => Number.isFinite(height) && slope.mid.every(Number.isFinite))
  }

  /** With `byCutoff`, sides that the constraints leave open are closed where a cost below the target limits them. */
  private scopeOf(ball: Ball | null, byCutoff: boolean): Scope {
    const { player, values, tilt, target, touches } = this.task
    const domain = domainOf(player, ball)
    const { columns } = domain.lifted
    let limits: Limits = domain.limits
    if (touches)
      limits = this.levelSet ??= isFiniteUpTo(limits, columns) ? limits : limitsOfLevelSet(player.cost!, limits, target)
    if (byCutoff && !isFiniteUpTo(limits, player.dimension)) {
      const { lower, upper, cutoff } = new Domain(player.dimension, domain.constraints, player.cost).limitsBelow(target)
      limits = { lower: lower.subarray(0, columns), upper: upper.subarray(0, columns), cutoff }
    }
    return { domain, relaxation: new Relaxation(domain.lifted, values, tilt), limits, set: player.set, ball }
  }

  private check({ domain, relaxation, limits, ball }: Scope, terms: Term[], weighted?: Weighted): void {
    const bound = lowerBound(terms, { center: relaxation.center, limits, findInverse: Elimination.of })
    this.raise(bound, ball, () => shadowPrices(domain, terms), weighted)
  }

  /** The one place where the bound rises. */
  private raise(bound: number, ball: Ball | null, prices: LowerSearch['prices'], weighted: Weighted = []): void {
    if (!(bound > this.bound)) return
    this.bound = bound
    this.usesBall = ball !== null
    this.prices = prices
    this.weighted = weighted
  }
}
