import { entriesOf } from '../checker/lifting'
import { lowerBound, type Term } from '../checker/lower-bound'
import { minorantOf } from '../checker/minorants'
import type { Rows } from '../checker/relaxation'
import { splitCost } from '../checker/splitting'
import { weightsWithin } from '../duals/bundle-weights'
import { Domain, isFiniteUpTo } from '../duals/domain'
import { Elimination } from '../duals/elimination'
import { costlyColumns } from '../duals/far-limits'
import { splitKinks } from '../duals/kinks'
import { findMultipliers } from '../duals/linear-duals'
import { localTerms, probesAround, withConstraintsProbed, type Probe } from '../duals/local-model'
import { isAffine, nodesOf, workOf } from '../formula/algebra'
import { floorOf } from '../formula/enclosure'
import type { Expression } from '../formula/expression'
import {
  CLOSE_ENOUGH,
  CLOSED_FORMS_AGREE,
  NARROW,
  NARROW_LOCALLY,
  NARROW_ON_LIMITS,
} from '../numeric/tolerances/checker'
import { dot, norm } from '../numeric/vector'
import type { Ball } from '../sets/feasible-set'
import { closedFormTerms, type Scope } from './closed-form'
import { minorantOfReply, ReportedCuts } from './cost-rows'
import { domainOf } from './domains'
import { MOST_BUNDLE_VARIABLES, MOST_LIFTED, Relaxations, type LowerTask } from './lower-task'
import { shadowPrices } from './shadow-prices'

/** A bundle's program takes the last cuts up to so many entries. */
const MOST_BUNDLE_ENTRIES = 1e6
const QUICK_BUNDLE_VARIABLES = 50
/** Up to this size the whole cost goes into a program even if there is a bundle. */
const ALWAYS_LIFTED = 500
/** Each curved entry takes seven tangents or more, where a kink takes two. */
const MOST_CURVED_LIFTED = 1000
/** Rebuilding cuts one by one may read so many numbers. */
const MOST_REBUILDING = 2e8

const isTooLargeToLift = (cost: Expression): boolean =>
  workOf(cost) > MOST_LIFTED ||
  nodesOf(cost).reduce((sum, { atom, size }) => sum + (atom.kink ? 0 : size), 0) > MOST_CURVED_LIFTED

/** Turns a program's terms into ones for the checker, which `cancels` slope with them or does not. Null if that is too dear. */
type Rebuilder = (terms: Term[], cancels: boolean) => Term[] | null

/** The best bound that the checker has confirmed, and the finders that try to raise it. */
export class LowerSearch {
  bound = -Infinity
  usesBall = false
  /** The minimiser of the last program. */
  proposal?: Float64Array
  private best: { domain: Domain; terms: Term[] } | null = null
  /** No bound can be higher than about this. */
  private ceiling: number
  private readonly relaxations: Relaxations

  constructor(private readonly task: LowerTask) {
    this.ceiling = task.target
    this.relaxations = new Relaxations(task)
  }

  get isDone(): boolean {
    return this.ceiling - Math.max(this.bound, this.task.floor) <= this.tolerance
  }

  get multipliers(): Float64Array[] | undefined {
    const prices = this.best && shadowPrices(this.best.domain, this.best.terms)
    return prices?.slice(0, this.task.player.constraints.length)
  }

  /** The tangent and the best average, with multipliers by closed forms. `mayProject` allows a dear projection. */
  tryClosedForms(ball: Ball | null, mayProject = false): void {
    if (this.isDone) return
    const { player, cuts, hasProvedBall } = this.task
    const { cost, set } = player
    if (cost && !this.task.tilt && this.tryFloor(cost)) return
    // Limits from a cutoff take many passes over the data. Such a ball does as well, and so does a small bundle.
    const hasOtherMeans = hasProvedBall || (cuts.length > 0 && player.dimension <= QUICK_BUNDLE_VARIABLES)
    const mayCutOff = cost !== null && !(hasOtherMeans && workOf(cost) > MOST_LIFTED)
    const scope = this.relaxations.plain(ball, mayCutOff && splitKinks(cost).kinked.length > 0)
    for (const minorant of this.relaxations.minorants(scope, 1)) {
      const row = scope.relaxation.costRow(minorant)
      for (const terms of closedFormTerms(scope, row, mayProject)) this.check(scope, terms)
      if (!cost || !isAffine(cost) || !set.closedForm || !set.bounded) continue
      const [slope, center] = [row.blocks[0].matrix.values, this.task.values.box.mid]
      const least = row.heights.mid[0] + set.linearMinimum(slope) - dot(slope, center)
      if (least - this.bound <= CLOSED_FORMS_AGREE * (Math.abs(least) + norm(slope) * set.diameter))
        this.ceiling = this.bound
    }
  }

  /** Programs for the weights of the minorants, for what lies near the center, and for the whole cost. */
  tryPrograms(ball: Ball | null): void {
    const { cost } = this.task.player
    if (this.isDone) return
    if (cost && !isAffine(cost)) return this.tryProgramsForCurved(cost, ball)
    if (!(cost && this.tryLocalModel(cost, ball) && this.isNarrow)) this.tryBundle(ball)
  }

  /** A fit that leaves no residual is bounded by its losses' own least values. Tells whether that ended the search. */
  private tryFloor(cost: Expression): boolean {
    // Most losses have the floor 0, and for a large cost that guess spares several passes.
    const floor = workOf(cost) > MOST_LIFTED ? cost.affine.offset[0] : floorOf(cost)
    if (!(this.ceiling - floor <= this.tolerance) || isAffine(cost)) return false
    const scope = this.relaxations.lifted(this.relaxations.withCost(domainOf(this.task.player)), null)
    if (scope) this.check(scope, [{ rows: scope.relaxation.costRow(), multipliers: Float64Array.of(1) }])
    return this.isDone
  }

  private tryProgramsForCurved(cost: Expression, ball: Ball | null): void {
    const { player, cuts, averages } = this.task
    const hasMinorants = cuts.length + averages.length > 0
    const [isSmall, isLarge] = [workOf(cost) <= ALWAYS_LIFTED, isTooLargeToLift(cost)]
    // A bundle is slow in many variables, and for a large cost on an open set, where its cuts are rebuilt one by one.
    const isOpen = !isFiniteUpTo(domainOf(player, ball).limits, player.dimension)
    const isBundleSlow = player.dimension > QUICK_BUNDLE_VARIABLES || (isLarge && isOpen)
    const isLocalFirst = !hasMinorants || (averages.length === 0 && isBundleSlow)
    if (isLocalFirst && this.tryLocalModel(cost, ball) && (isSmall ? this.isDone : this.isNarrow)) return
    if (hasMinorants || isLarge) this.tryBundle(ball)
    const isBallToCome = ball === null && this.task.hasProvedBall === true && cuts.length > 0
    const isSettled = (): boolean => !isSmall && hasMinorants && (this.bound > -Infinity || isBallToCome)
    if (!isLocalFirst && !this.isDone && (!isSettled() || this.hasStalled)) this.tryLocalModel(cost, ball)
    if (isLarge || isSettled() || (isSmall ? this.isDone : this.isNarrow)) return
    const scope = this.relaxations.lifted(this.relaxations.withCost(domainOf(player, ball)), ball)
    if (scope) this.solve(scope, [scope.relaxation.costRow()])
  }

  /** Whether the cuts all lie so near to the center that they tell nothing of what is around it. */
  private get hasStalled(): boolean {
    const { cuts, averages, tilt } = this.task
    if (cuts.length === 0 || averages.length > 0 || tilt) return false
    return cuts.every(({ height }) => height - this.ceiling < this.ceiling - this.bound)
  }

  private get isNarrow(): boolean {
    return this.isDone || (this.ceiling - this.bound) / Math.abs(this.ceiling) <= NARROW_LOCALLY
  }

  private get tolerance(): number {
    return Math.max(this.task.enough, Number.isFinite(this.ceiling) ? NARROW * Math.abs(this.ceiling) : 0)
  }

  private tryBundle(ball: Ball | null): void {
    const { cost, dimension, set } = this.task.player
    const isSmall = dimension <= MOST_BUNDLE_VARIABLES
    if (!isSmall && !set.closedForm) this.tryClosedForms(ball, true)
    if (!isSmall && (set.closedForm || this.isDone)) return
    const scope = this.relaxations.plain(ball, false)
    const { relaxation } = scope
    const cuts =
      isSmall && !(cost && isAffine(cost)) ? this.task.cuts.slice(-Math.floor(MOST_BUNDLE_ENTRIES / dimension)) : []
    const replies = cost ? [] : cuts.map((cut) => minorantOfReply(cut, relaxation.values.box.mid))
    const rows = [...this.relaxations.minorants(scope, isSmall ? Infinity : 1), ...replies].map((each) =>
      relaxation.costRow(each),
    )
    this.solveWithCuts(scope, rows, cost, cuts)
  }

  /**
   * Lifts the kinks near the center, and covers the rest of the cost and long smooth constraints by cuts around the
   * center. False if that program would be no smaller than the whole one.
   */
  private tryLocalModel(cost: Expression, ball: Ball | null): boolean {
    const { player, values } = this.task
    if (player.dimension > MOST_BUNDLE_VARIABLES) return false
    const { kept, rest } = splitCost(cost, localTerms(cost, values))
    const { constraints, cuts } = withConstraintsProbed(domainOf(player, ball).constraints, values)
    const probes = probesAround(rest, values.box.mid)
    const isSmaller =
      cuts.length > 0 || (probes && rest.parts.length > 0) || (!isAffine(cost) && isTooLargeToLift(cost))
    const tangent = isSmaller && minorantOf(rest, [{ weights: Float64Array.of(1) }], values)
    const scope = tangent && this.relaxations.lifted(new Domain(player.dimension, constraints, kept), ball)
    if (!scope) return false
    const rows = cuts.map(({ minorant, constraint }) =>
      scope.relaxation.constraintRow(minorant, { constraint, index: 0 }),
    )
    this.solveWithCuts(scope, [...rows, scope.relaxation.costRow(tangent)], rest, probes ?? [])
    return true
  }

  private solveWithCuts(scope: Scope, rows: Rows[], cost: Expression | null, cuts: Probe[]): void {
    if (!cost || cuts.length === 0) return this.solve(scope, rows)
    const reported = new ReportedCuts(cost, cuts, scope.relaxation)
    if (this.tryWeights(scope, reported)) return
    this.solve(scope, [...rows, reported.rows], (terms, cancels) => {
      const used = reported.usedBy(terms)
      if (used * workOf(cost) <= MOST_REBUILDING) return cancels ? reported.separate(terms) : reported.merged(terms)
      // An interior solution uses every cut, and as one row they would cancel nothing.
      return cancels && used > scope.relaxation.center.length + 1 ? null : reported.merged(terms)
    })
  }

  /** On a box, a small bundle may end the search without a program. Tells whether it did. */
  private tryWeights(scope: Scope, reported: ReportedCuts): boolean {
    const { domain, limits, relaxation } = scope
    const { length } = relaxation.center
    if (domain.rows.length > 0 || length > QUICK_BUNDLE_VARIABLES || !isFiniteUpTo(limits, length)) return false
    const multipliers = weightsWithin(
      reported.rows,
      domain.boxAround(relaxation.center, limits),
      this.ceiling,
      this.tolerance,
    )
    if (multipliers) this.check(scope, reported.merged([{ rows: reported.rows, multipliers }]))
    return this.isDone
  }

  private solve(scope: Scope, rows: Rows[], rebuilt: Rebuilder = (terms) => terms): void {
    const finite = rows.filter(
      ({ heights, blocks }) => heights.mid.every(Number.isFinite) && blocks[0].matrix.values.every(Number.isFinite),
    )
    const costRows = finite.filter(({ relation }) => relation === 'cost')
    if (entriesOf(costRows) === 0) return
    const step = findMultipliers({
      ...scope,
      costRows,
      cuts: finite.filter(({ relation }) => relation !== 'cost'),
      solvers: this.task.solvers,
      enough: this.tolerance / 2,
      isDone: () => this.isDone,
      accept: ({ terms, promised, basic }) => {
        const gap = Number.isFinite(this.ceiling) ? this.ceiling - promised : Math.abs(promised)
        const allowed = Math.max(CLOSE_ENOUGH * gap, this.tolerance)
        if (promised - this.bound <= allowed) return true
        const checked = rebuilt(terms, !isFiniteUpTo(scope.limits, this.task.player.dimension))
        if (!checked) return false
        const bound = this.check(scope, checked)
        const loss = promised - bound
        if (loss <= Math.max(allowed, NARROW_ON_LIMITS * Math.abs(promised))) return true
        const far =
          bound > -Infinity ? costlyColumns({ ...scope, center: scope.relaxation.center }, checked, basic, loss) : []
        const cancelling = far.length > 0 && rebuilt(terms, true)
        if (cancelling) this.check(scope, cancelling, far)
        return bound > -Infinity
      },
    })
    if (step) this.proposal = this.task.values.box.mid.map((value, j) => value + step[j])
  }

  /** The one place where the bound rises. */
  private check({ domain, relaxation, limits, ball }: Scope, terms: Term[], alsoCancel?: number[]): number {
    const bound = lowerBound(terms, { center: relaxation.center, limits, findInverse: Elimination.of }, alsoCancel)
    if (bound > this.bound) {
      this.bound = bound
      this.usesBall = ball !== null
      this.best = { domain, terms }
    }
    return bound
  }
}
