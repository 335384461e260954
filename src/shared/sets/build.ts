import { once } from '../base/once'
import type { Solvers } from '../conic/program'
import { isProvedEmpty } from '../duals/emptiness'
import type { Constraint } from '../formula/expression'
import { norm } from '../numeric/vector'
import { BoxSet } from './box'
import { conditionsOf } from './conditions/collector'
import { fixedRows, isEquality, type Conditions, type Row } from './conditions/conditions'
import { refuseEmpty } from './conflict'
import { linkVariables } from './conditions/groups'
import { CutBox } from './cut-box'
import { rowSpaceOf } from './equalities/create'
import type { RowSpace } from './equalities/row-space'
import { factorise } from './factorise'
import type { FeasibleSet, Decomposition } from './feasible-set'
import { Frame } from './frame'
import { copyBox, isFiniteBox, narrowBox, type Ball, type OuterBounds } from './outer-bounds'
import { describeIntersection } from './intersection/description'
import { Intersection } from './intersection/intersection'
import { Pieces } from './intersection/pieces'
import { extentOf, Supersets } from './intersection/supersets'
import { describeProduct, outlineOfProduct, productOf, projectFactors, VariableSubset, type Factor } from './product'
import { EmptySet, type Outline, type SimpleSet } from './simple-set'
import { minimumWithinBall } from './within-ball'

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
  const refusing = <Result>(make: () => Result): Result => {
    try {
      return make()
    } catch (error) {
      throw error instanceof EmptySet ? refuseEmpty(dimension, constraints, solvers) : error
    }
  }
  const open: Opener = (conditions, farthest) =>
    refusing(
      () => new Intersection(conditions, solvers, () => isProvedEmpty(dimension, constraints, solvers), farthest),
    )
  return refusing(() => new FactoredSet(conditionsOf(dimension, constraints), solvers, open, isDeferred))
}

type Opener = (conditions: Conditions, farthest: Outline['farthest']) => Intersection

/** What is known of an intersection. Each part takes programs, and so waits until it is asked for. */
class Unsolved {
  readonly selection: VariableSubset
  readonly set = once(() => (this.opened = this.open(this.conditions, (from) => this.supersets().farthest(from))))
  readonly extent = once(() => extentOf(this.conditions, this.solvers, this.opened?.frame))
  readonly supersets = once((): Supersets => {
    const { member } = this.set()
    return new Supersets(this.conditions, this.extent(), member, this.solvers)
  })
  private opened?: Intersection

  constructor(
    columns: Int32Array,
    readonly conditions: Conditions,
    private readonly solvers: Solvers,
    private readonly open: Opener,
  ) {
    this.selection = new VariableSubset(columns)
  }
}

/** A product of sets with closed forms and of at most one intersection. */
class FactoredSet implements FeasibleSet {
  readonly dimension: number
  readonly description: string
  readonly closedForm: boolean
  readonly isBox: boolean
  readonly projectsByCuts: boolean
  private readonly closed: Factor[]
  private readonly intersection: Unsolved | null
  /** Null with an intersection. */
  private readonly simple: SimpleSet | null
  private readonly whole = once((): Outline => {
    if (!this.intersection) return this.simple!
    const { selection, supersets } = this.intersection
    return outlineOfProduct(this.closed, { selection, set: supersets() })
  })
  private equalities?: { fixed: Row[]; span: RowSpace | null }

  constructor(
    private readonly conditions: Conditions,
    private readonly solvers: Solvers,
    open: Opener,
    isDeferred: boolean,
  ) {
    const { factors, intersection } = factorise(conditions)
    this.closed = factors
    this.intersection = intersection && new Unsolved(intersection.columns, intersection.conditions, solvers, open)
    if (!isDeferred) this.intersection?.set()
    this.simple = intersection ? null : productOf(factors)
    this.dimension = conditions.dimension
    this.description = describeProduct([
      ...factors.map(({ set }) => set.description),
      ...(intersection ? [describeIntersection(intersection.conditions)] : []),
    ])
    this.closedForm = !intersection
    this.isBox = this.simple instanceof BoxSet
    this.projectsByCuts = (intersection?.conditions.nonlinear.length ?? 0) > 0
  }

  get bounded(): boolean {
    const { closed, intersection, simple } = this
    if (simple) return simple.diameter < Infinity
    return closed.every(({ set }) => set.diameter < Infinity) && isFiniteBox(intersection!.extent().box)
  }

  get outerBounds(): OuterBounds {
    return this.whole().outerBounds
  }

  get diameter(): number {
    return this.whole().diameter
  }

  get warnings(): string[] {
    return this.intersection?.set().warnings ?? []
  }

  farthest(from: Float64Array): number {
    return this.whole().farthest(from)
  }

  project(x: Float64Array, asRetraction = false): number {
    if (this.simple) {
      this.simple.project(x)
      return 0
    }
    return this.moveBy(x, (set, own) => set.project(own, asRetraction), 0)
  }

  alongEqualities(direction: Float64Array): void {
    const { conditions } = this
    this.equalities ??= {
      fixed: fixedRows(conditions),
      span: conditions.rows.some(isEquality) ? rowSpaceOf(conditions) : null,
    }
    this.equalities.span?.correct(direction, 0)
    for (const { columns } of this.equalities.fixed) direction[columns[0]] = 0
  }

  linkedVariables(): Int32Array {
    return linkVariables(this.conditions)
  }

  restore(x: Float64Array): boolean {
    return this.moveBy(x, (set, own) => set.restore(own), true)
  }

  innerPoint(x: Float64Array): Float64Array {
    const point = x.slice()
    const place = ({ columns }: VariableSubset, own?: Float64Array): void =>
      own?.forEach((value, k) => (point[columns[k]] = value))
    for (const { selection, set } of this.closed) if (set.diameter < Infinity) place(selection, set.outerBounds.center)
    if (this.intersection) place(this.intersection.selection, this.intersection.set().pieces.slaterPoint?.point)
    return point
  }

  linearMinimum(slope: Float64Array): number {
    return this.whole().linearMinimum(slope)
  }

  tightLinearMinimum(slope: Float64Array, within?: Ball): number {
    const project = (x: Float64Array): boolean => this.moveBy(x, (set, own) => set.projectDirectly(own), true)
    const inBall = within ? minimumWithinBall(project, slope, within) : null
    const quick = Math.max(this.linearMinimum(slope), inBall ?? -Infinity)
    if (!this.intersection) return quick

    const [{ selection, conditions }, set] = [this.intersection, this.intersection.set()]
    const box = copyBox(conditions)
    if (within) {
      const center = selection.take(within.center)
      const [lower, upper] = [-1, 1].map((sign) => center.map((value) => value + sign * within.radius))
      narrowBox(box, { lower, upper })
    }
    const ofClosed = this.closed.reduce(
      (sum, factor) => sum + factor.set.linearMinimum(factor.selection.take(slope)),
      0,
    )
    const proved = ofClosed > -Infinity ? ofClosed + set.minimumIn(selection.take(slope), box) : -Infinity
    return Math.max(quick, proved) - set.boundaryUncertainty() * norm(slope)
  }

  /** A box cut by an inequality has a closed form, but whoever asks for passes means its two parts. */
  split(): Decomposition | null {
    const isCut = (set: SimpleSet, { rows }: Conditions): boolean => set instanceof CutBox && !isEquality(rows[0])
    if (this.intersection)
      return { selection: this.intersection.selection, pieces: this.intersection.set().pieces, others: this.closed }
    if (!this.closed.some(({ set }) => set instanceof CutBox)) return null
    const { factors: others, intersection } = factorise(this.conditions, (set, conditions) => !isCut(set, conditions))
    if (!intersection) return null
    const selection = new VariableSubset(intersection.columns)
    const member = new Float64Array(this.dimension)
    this.project(member)
    return {
      selection,
      pieces: Pieces.of(
        intersection.conditions,
        this.solvers,
        Frame.of(intersection.conditions, selection.take(member)),
      ),
      others,
    }
  }

  /** Projects onto the closed forms, and lets `move` deal with the intersection, if there is one. */
  private moveBy<Result>(
    x: Float64Array,
    move: (set: Intersection, own: Float64Array) => Result,
    otherwise: Result,
  ): Result {
    projectFactors(this.closed, x)
    if (!this.intersection) return otherwise
    const { selection, set } = this.intersection
    const result = move(set(), selection.take(x))
    selection.give(x)
    return result
  }
}
