import { once } from '../base/once'
import type { Solvers } from '../conic/program'
import { domainOf } from '../duals/domains'
import { isEmptyBeyondRounding } from '../duals/emptiness'
import { provedMinimum } from '../duals/proved-minimum'
import type { Constraint } from '../formula/expression'
import { exactly } from '../numeric/enclosed'
import { copy, distance, dot } from '../numeric/vector'
import { AffineSet } from './affine'
import { BoxSet } from './box'
import { conditionsOf } from './conditions/collector'
import { isEquality, type Conditions } from './conditions/conditions'
import { linkVariables, type Group } from './conditions/groups'
import { unfolded } from './conditions/unfold'
import { refuseEmpty } from './conflict'
import { CutBox } from './cut-box'
import { factorise, type Factorisation } from './factorise'
import type { Ball, Decomposition, FeasibleSet, OuterBounds } from './feasible-set'
import { describeIntersection } from './intersection/description'
import { Intersection } from './intersection/intersection'
import { projectByProgram } from './intersection/nearest-by-program'
import { Supersets } from './intersection/supersets'
import { isFiniteBox } from './outer-bounds'
import { describeProduct, outlineOf, projectFactors } from './product'
import { unlessEmpty, type SimpleSet } from './simple-set'
import { supportWithin } from './within-ball'

const NO_SLATER_POINT =
  'No point lies strictly inside the curved constraints, as far as could be found. Rounding then decides what is ' +
  'feasible, so a nearest point may be far less accurate than usual.'

/**
 * The set that the constraints describe. An empty one is refused, with the constraints in conflict. With `isDeferred`,
 * an intersection is searched for a point, and so refused, only once a projection is needed.
 */
export function buildSet(
  dimension: number,
  constraints: Constraint[],
  solvers: Solvers,
  isDeferred = false,
): FeasibleSet {
  const set = unlessEmpty(() => new FactoredSet(conditionsOf(dimension, constraints), constraints, solvers))
  if (!set) throw refuseEmpty(dimension, constraints, solvers)
  if (!isDeferred) set.intersection()
  return set
}

/** A product of sets with closed forms and of at most one intersection. What takes a program waits until it is asked for. */
class FactoredSet implements FeasibleSet {
  readonly dimension: number
  readonly description: string
  readonly closedForm: boolean
  readonly isBox: boolean
  readonly projectsByCuts: boolean
  readonly intersection = once(() => this.parts.intersection && this.open(this.parts.intersection))
  private readonly parts: Factorisation
  private readonly supersets = once(() => {
    const domain = domainOf({ dimension: this.dimension, constraints: unfolded(this.dimension, this.constraints) })
    return new Supersets(domain, this.parts, this.solvers, this.member)
  })
  private readonly outline = once(() =>
    this.intersection() ? this.supersets().outline(this.member!) : outlineOf(this.parts.factors),
  )
  private readonly affine = once(() => (this.conditions.rows.some(isEquality) ? new AffineSet(this.conditions) : null))
  /** A point of the whole set, once its intersection is open. */
  private member?: Float64Array

  constructor(
    private readonly conditions: Conditions,
    readonly constraints: Constraint[],
    private readonly solvers: Solvers,
  ) {
    const { factors, intersection } = (this.parts = factorise(conditions))
    this.dimension = conditions.dimension
    this.description = describeProduct([
      ...factors.map(({ set }) => set.description),
      ...(intersection ? [describeIntersection(intersection.conditions)] : []),
    ])
    this.closedForm = !intersection
    this.isBox = !intersection && factors.every(({ set }) => set instanceof BoxSet)
    this.projectsByCuts = (intersection?.conditions.nonlinear.length ?? 0) > 0
  }

  get bounded(): boolean {
    if (this.parts.factors.some(({ set }) => set.diameter === Infinity)) return false
    return this.closedForm || isFiniteBox(this.supersets().box)
  }

  get outerBounds(): OuterBounds {
    return this.outline().outerBounds
  }

  get diameter(): number {
    return this.outline().diameter
  }

  get warnings(): string[] {
    return this.onlyTouches ? [NO_SLATER_POINT] : []
  }

  farthest(from: Float64Array): number {
    return this.outline().farthest(from)
  }

  linearMinimum(slope: Float64Array): number {
    return this.outline().linearMinimum(slope)
  }

  project(x: Float64Array, asRetraction = false): number {
    projectFactors(this.parts.factors, x)
    if (this.closedForm) return 0
    const direct = this.intersection()!.project(x, asRetraction)
    const error = direct ?? projectByProgram(this, x, { domain: domainOf(this), solvers: this.solvers })
    if (error === Infinity && x.every(Number.isFinite)) copy(x, this.member!)
    return error === Infinity || this.onlyTouches ? this.farthest(x) : error
  }

  restore(x: Float64Array, share = 0): boolean {
    projectFactors(this.parts.factors, x)
    return this.intersection()?.restore(x, share) ?? true
  }

  alongEqualities(direction: Float64Array): void {
    const { lower, upper } = this.conditions
    this.affine()?.rowSpace.correct(direction, 0)
    for (let j = 0; j < lower.length; j++) if (lower[j] === upper[j]) direction[j] = 0
  }

  linkedVariables(): Int32Array {
    return linkVariables(this.conditions)
  }

  tightLinearMinimum(slope: Float64Array, within?: Ball): number {
    const quick = this.linearMinimum(slope)
    if (!this.closedForm || (!within && quick === -Infinity)) {
      const question = { domain: domainOf(this, within), solvers: this.solvers, tilt: exactly(slope) }
      return Math.max(quick, provedMinimum(question).bound)
    }
    if (!within) return quick
    const [z, t] = supportWithin(this, slope, within)
    const least = dot(slope, z) + (distance(z, within.center) ** 2 - within.radius ** 2) / (2 * t)
    return least > quick ? least : quick
  }

  /** A box cut by an inequality has a closed form, but whoever asks for passes means its two parts. */
  split(): Decomposition | null {
    if (!this.closedForm) return { intersection: this.intersection()!, others: this.parts.factors }
    if (!this.parts.factors.some(({ set }) => set instanceof CutBox)) return null
    const isWhole = (set: SimpleSet, { rows }: Conditions): boolean => !(set instanceof CutBox) || isEquality(rows[0])
    const { factors: others, intersection } = factorise(this.conditions, isWhole)
    return intersection && { intersection: this.open(intersection), others }
  }

  /** Where curved constraints have no point strictly inside, rounding blurs the set by its root. */
  private get onlyTouches(): boolean {
    return this.projectsByCuts && !this.intersection()!.pieces.measures
  }

  /** The conditions are rounded, so the member that they give is put to the checker, with the user's own rows. */
  private open(group: Group): Intersection {
    const { dimension, constraints, solvers } = this
    const intersection = unlessEmpty(() => new Intersection(group, solvers))
    const member = (this.member = new Float64Array(dimension))
    projectFactors(this.parts.factors, member)
    intersection?.member.forEach((value, k) => (member[group.columns[k]] = value))
    if (intersection && !isEmptyBeyondRounding(constraints, member, solvers)) return intersection
    throw refuseEmpty(dimension, constraints, solvers)
  }
}
