import { entriesOf } from '../checker/lifting'
import type { Limits } from '../checker/limits'
import { lowerBound, type Term } from '../checker/lower-bound'
import type { Minorant } from '../checker/minorants'
import { Relaxation, type Rows } from '../checker/relaxation'
import type { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { Domain, isFiniteUpTo } from '../duals/domain'
import { Elimination } from '../duals/elimination'
import { splitKinks } from '../duals/kinks'
import { findMultipliers } from '../duals/linear-duals'
import { isAffine, workOf } from '../formula/algebra'
import type { Enclosed } from '../numeric/enclosed'
import { CLOSE_ENOUGH, CLOSED_FORMS_AGREE, NARROW } from '../numeric/tolerances/checker'
import { addScaled, dot, norm } from '../numeric/vector'
import type { Player } from '../problem/problem'
import type { Ball } from '../sets/feasible-set'
import { closedFormTerms, compositeMinorant, type Scope } from './closed-form'
import { minorantOfReply, minorantsOfAverages, ReportedCuts } from './cost-rows'
import { domainOf } from './domains'
import type { AveragedMinorant, Cut } from './evidence'
import { shadowPrices } from './shadow-prices'

/** A bundle's program is dense. It takes the last cuts up to so many entries, and none in more variables than this. */
const MOST_BUNDLE_ENTRIES = 1e6
const MOST_BUNDLE_VARIABLES = 500
/** The whole cost goes into a program up to this size if there is no bundle, and up to the second if there is one. */
const MOST_LIFTED = 3e5
const MOST_LIFTED_BESIDE_BUNDLE = 500
/** Rebuilding cuts one by one may read so many numbers. */
const MOST_REBUILDING = 2e8

/** To bound the least of cost + tilt · z over a player's set. */
export interface LowerTask {
  player: Player
  /** About the center, which is the best point known. */
  values: Values
  tilt: Enclosed | null
  cuts: Cut[]
  averages: AveragedMinorant[]
  /** About the value at a feasible point, or ∞; and how near to it the search may stop. */
  target: number
  enough: number
  solvers: Solvers
}

/** The best bound that the checker has confirmed, and the finders that try to raise it. */
export class LowerSearch {
  bound = -Infinity
  usesBall = false
  private best: { domain: Domain; terms: Term[] } | null = null
  /** No bound can be higher than about this. */
  private ceiling: number
  private tangent?: Minorant | null
  private readonly lifted = new Map<Domain, Domain>()

  constructor(private readonly task: LowerTask) {
    this.ceiling = task.target
  }

  get isDone(): boolean {
    return this.ceiling - this.bound <= this.tolerance
  }

  get multipliers(): Float64Array[] | undefined {
    const prices = this.best && shadowPrices(this.best.domain, this.best.terms)
    return prices?.slice(0, this.task.player.constraints.length)
  }

  /** The tangent at the center and the best average, each with multipliers by closed forms. */
  tryClosedForms(ball: Ball | null): void {
    if (this.isDone) return
    const { cost, set } = this.task.player
    const scope = this.scopeOf(ball, cost !== null && splitKinks(cost).kinked.length > 0)
    for (const minorant of this.minorants(scope, 1)) {
      const row = scope.relaxation.costRow(minorant)
      this.check(scope, closedFormTerms(scope, row))
      if (!cost || !isAffine(cost) || !set.closedForm || !set.bounded) continue
      const [slope, center] = [row.blocks[0].matrix.values, this.task.values.box.mid]
      const least = row.heights.mid[0] + set.linearMinimum(slope) - dot(slope, center)
      if (least - this.bound <= CLOSED_FORMS_AGREE * (Math.abs(least) + norm(slope) * set.diameter))
        this.ceiling = this.bound
    }
  }

  /** A program for the weights of all minorants, and then one that chooses among the subgradients of each atom. */
  tryPrograms(ball: Ball | null): void {
    const { player, cuts, averages } = this.task
    const { cost, set, dimension } = player
    const isCurved = cost !== null && !isAffine(cost)
    const hasMinorants = cuts.length + averages.length > 0
    const isTooLarge = isCurved && workOf(cost) > MOST_LIFTED
    if (!this.isDone && (!isCurved || hasMinorants || isTooLarge))
      if (dimension <= MOST_BUNDLE_VARIABLES || !set.closedForm) this.tryBundle(this.scopeOf(ball, false))
    if (this.isDone || !isCurved || isTooLarge) return
    if (hasMinorants && this.bound > -Infinity && workOf(cost) > MOST_LIFTED_BESIDE_BUNDLE) return
    const domain = this.withCost(domainOf(player, ball))
    const relaxation = new Relaxation(domain.lifted, this.task.values, this.task.tilt)
    const scope = { domain, relaxation, limits: domain.limits, set, ball }
    if (relaxation.center.every(Number.isFinite))
      this.solve(scope, [relaxation.liftedCostRow()], (terms, reaches) => reaches(terms))
  }

  private get tolerance(): number {
    return Math.max(this.task.enough, Number.isFinite(this.ceiling) ? NARROW * Math.abs(this.ceiling) : 0)
  }

  private tryBundle(scope: Scope): void {
    const { cost, dimension } = this.task.player
    const { relaxation, limits } = scope
    const isSmall = dimension <= MOST_BUNDLE_VARIABLES
    const cuts =
      isSmall && !(cost && isAffine(cost)) ? this.task.cuts.slice(-Math.floor(MOST_BUNDLE_ENTRIES / dimension)) : []
    const replies = cost ? [] : cuts.map((cut) => minorantOfReply(cut, relaxation.values.box.mid))
    const rows = [...this.minorants(scope, isSmall ? Infinity : 1), ...replies].map((each) => relaxation.costRow(each))
    const reported = cost && cuts.length > 0 ? new ReportedCuts(cost, cuts, relaxation) : null
    if (!cost || !reported) return this.solve(scope, rows, (terms, reaches) => reaches(terms))
    const isBounded = isFiniteUpTo(limits, dimension)
    this.solve(scope, [...rows, reported.rows], (terms, reaches) => {
      const isCheap = reported.usedBy(terms) * workOf(cost) <= MOST_REBUILDING
      return reaches(!isBounded && isCheap ? reported.separate(terms) : reported.merged(terms))
    })
  }

  /** `tryTerms` is given a program's terms, and a test of whether terms give about what that program promised. */
  private solve(
    scope: Scope,
    costRows: Rows[],
    tryTerms: (terms: Term[], reaches: (terms: Term[]) => boolean) => boolean,
  ): void {
    const finite = costRows.filter(
      ({ heights, blocks }) => heights.mid.every(Number.isFinite) && blocks[0].matrix.values.every(Number.isFinite),
    )
    if (entriesOf(finite) === 0) return
    findMultipliers({
      ...scope,
      costRows: finite,
      solvers: this.task.solvers,
      enough: this.tolerance / 2,
      isDone: () => this.isDone,
      accept: (terms, promised) => {
        const gap = Number.isFinite(this.ceiling) ? this.ceiling - promised : Math.abs(promised)
        const floor = promised - Math.max(CLOSE_ENOUGH * gap, this.tolerance)
        return tryTerms(terms, (proved) => this.check(scope, proved) >= floor)
      },
    })
  }

  /** The one place where the bound rises. */
  private check({ domain, relaxation, limits, ball }: Scope, terms: Term[]): number {
    const bound = lowerBound(terms, { center: relaxation.center, limits, findInverse: Elimination.of })
    if (bound > this.bound) {
      this.bound = bound
      this.usesBall = ball !== null
      this.best = { domain, terms }
    }
    return bound
  }

  /** The tangent, and so many of the averages: those that the set's own closed forms rank highest. */
  private minorants(scope: Scope, count: number): Minorant[] {
    const { player, values, tilt, cuts } = this.task
    const { cost, set } = player
    const center = values.box.mid
    const nearest = (): Cut | undefined =>
      cuts.findLast(({ point }) => point.every((value, j) => value === center[j])) ?? cuts.at(-1)
    if (this.tangent === undefined)
      this.tangent = cost
        ? compositeMinorant(cost, scope)
        : cuts.length > 0
          ? minorantOfReply(nearest()!, center)
          : null
    const estimate = ({ intercept, slope: own }: AveragedMinorant): number => {
      const slope = own.slice()
      if (tilt) addScaled(slope, 1, tilt.mid)
      const inBall = scope.ball ? dot(slope, scope.ball.center) - scope.ball.radius * norm(slope) : -Infinity
      return intercept + Math.max(set.linearMinimum(slope), inBall, -Number.MAX_VALUE)
    }
    const ranked = (cost && isAffine(cost) ? [] : this.task.averages)
      .map((average) => ({ average, estimate: estimate(average) }))
      .filter((each) => !Number.isNaN(each.estimate))
      .sort((a, b) => b.estimate - a.estimate)
    const averages = ranked.slice(0, count).map(({ average }) => average)
    return [...(this.tangent ? [this.tangent] : []), ...minorantsOfAverages(cost, averages, center)]
  }

  /** With `byCutoff`, sides that the constraints leave open are closed where a cost below the target limits them. */
  private scopeOf(ball: Ball | null, byCutoff: boolean): Scope {
    const { player, values, tilt } = this.task
    const domain = domainOf(player, ball)
    const { columns } = domain.lifted
    const prefix = ({ lower, upper, cutoff }: Limits): Limits => ({
      lower: lower.subarray(0, columns),
      upper: upper.subarray(0, columns),
      cutoff,
    })
    const isOpen = !isFiniteUpTo(domain.limits, player.dimension)
    const limits = byCutoff && isOpen ? prefix(this.withCost(domain).limits) : domain.limits
    return { domain, relaxation: new Relaxation(domain.lifted, values, tilt), limits, set: player.set, ball }
  }

  private withCost(domain: Domain): Domain {
    const { player, tilt, target } = this.task
    if (!this.lifted.has(domain))
      this.lifted.set(domain, new Domain(player.dimension, domain.constraints, player.cost, tilt ? Infinity : target))
    return this.lifted.get(domain)!
  }
}
