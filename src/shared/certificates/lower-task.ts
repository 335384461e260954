import type { Limits } from '../checker/limits'
import type { Minorant } from '../checker/minorants'
import { Relaxation } from '../checker/relaxation'
import type { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { Domain, isFiniteUpTo } from '../duals/domain'
import { splitKinks } from '../duals/kinks'
import { isAffine, workOf } from '../formula/algebra'
import type { Enclosed } from '../numeric/enclosed'
import { addScaled, dot, norm } from '../numeric/vector'
import type { Player } from '../problem/problem'
import type { Ball } from '../sets/feasible-set'
import { compositeMinorant, type Scope } from './closed-form'
import { minorantOfReply, minorantsOfAverages } from './cost-rows'
import { domainOf } from './domains'
import type { AveragedMinorant, Cut } from './evidence'

/** A bundle's program is dense, so there is none in more variables than this. */
export const MOST_BUNDLE_VARIABLES = 500
/** The whole cost goes into a program up to this size. */
export const MOST_LIFTED = 3e5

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
  /** A bound that is proved already. */
  floor: number
  /** Whether a ball that is proved to hold a minimiser will be tried too. */
  hasProvedBall?: boolean
  solvers: Solvers
}

/** The relaxations of one task, and the minorants of its cost that their rows are made of. */
export class Relaxations {
  private tangent?: Minorant | null
  private readonly liftedDomains = new Map<Domain, Domain>()

  constructor(private readonly task: LowerTask) {}

  /** The tangent, and so many of the averages: those that the set's own closed forms rank highest. */
  minorants(scope: Scope, count: number): Minorant[] {
    const { player, values, tilt, cuts } = this.task
    const { cost, set } = player
    const center = values.box.mid
    const nearest = (): Cut | undefined =>
      cuts.findLast(({ point }) => point.every((value, j) => value === center[j])) ?? cuts.at(-1)
    // The bundle of a large cost holds the tangent already, unless it has kinks whose slopes can be chosen.
    if (cost && cuts.length > 0 && center.length <= MOST_BUNDLE_VARIABLES && workOf(cost) > MOST_LIFTED)
      if (!isAffine(cost) && splitKinks(cost).kinked.length === 0) this.tangent = null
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
  plain(ball: Ball | null, byCutoff: boolean): Scope {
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

  /** Null if an atom overflows at the center. */
  lifted(domain: Domain, ball: Ball | null): Scope | null {
    const { player, values, tilt } = this.task
    const relaxation = new Relaxation(domain.lifted, values, tilt)
    const scope = { domain, relaxation, limits: domain.limits, set: player.set, ball }
    return relaxation.center.every(Number.isFinite) ? scope : null
  }

  withCost(domain: Domain): Domain {
    const { player, tilt, target } = this.task
    if (!this.liftedDomains.has(domain))
      this.liftedDomains.set(
        domain,
        new Domain(player.dimension, domain.constraints, player.cost, tilt ? Infinity : target),
      )
    return this.liftedDomains.get(domain)!
  }
}
