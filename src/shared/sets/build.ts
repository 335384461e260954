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
import { copyBox, narrowBox, type Ball, type OuterBounds } from './outer-bounds'
import { Intersection } from './intersection/intersection'
import { Pieces } from './intersection/pieces'
import { factorOf, productOf, projectFactors, VariableSubset, type Factor } from './product'
import { EmptySet, type SimpleSet } from './simple-set'
import { minimumWithinBall } from './within-ball'

/** The set that the constraints describe. An empty one is refused, with the constraints in conflict. */
export function buildSet(dimension: number, constraints: Constraint[], solvers: Solvers): FeasibleSet {
  const isEmpty = (): boolean => isProvedEmpty(dimension, constraints, solvers)
  try {
    return new FactoredSet(conditionsOf(dimension, constraints), solvers, isEmpty)
  } catch (error) {
    throw error instanceof EmptySet ? refuseEmpty(dimension, constraints, solvers) : error
  }
}

/** A product of sets with closed forms and of at most one intersection. */
class FactoredSet implements FeasibleSet {
  readonly dimension: number
  readonly description: string
  readonly closedForm: boolean
  readonly isBox: boolean
  readonly bounded: boolean
  readonly projectsByCuts: boolean
  readonly outerBounds: OuterBounds
  readonly diameter: number
  readonly warnings: readonly string[]
  private readonly closed: Factor[]
  private readonly intersection: Factor<Intersection> | null
  private readonly whole: SimpleSet
  private equalities?: { fixed: Row[]; span: RowSpace | null }

  constructor(
    private readonly conditions: Conditions,
    private readonly solvers: Solvers,
    isEmpty: () => boolean,
  ) {
    const { factors, intersection } = factorise(conditions)
    this.closed = factors
    this.intersection =
      intersection && factorOf(intersection.columns, new Intersection(intersection.conditions, solvers, isEmpty))
    this.whole = productOf(this.intersection ? [...factors, this.intersection] : factors)
    this.dimension = conditions.dimension
    this.description = this.whole.description
    this.warnings = this.intersection?.set.warnings ?? []
    this.closedForm = !intersection
    this.isBox = this.whole instanceof BoxSet
    this.projectsByCuts = (intersection?.conditions.nonlinear.length ?? 0) > 0
    this.outerBounds = this.whole.outerBounds
    this.diameter = this.whole.diameter
    this.bounded = this.diameter < Infinity
  }

  farthest(from: Float64Array): number {
    return this.whole.farthest(from)
  }

  project(x: Float64Array, asRetraction = false): number {
    if (!this.intersection) {
      this.whole.project(x)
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

  linearMinimum(slope: Float64Array): number {
    return this.whole.linearMinimum(slope)
  }

  tightLinearMinimum(slope: Float64Array, within?: Ball): number {
    const project = (x: Float64Array): boolean => this.moveBy(x, (set, own) => set.projectDirectly(own), true)
    const inBall = within ? minimumWithinBall(project, slope, within) : null
    const quick = Math.max(this.linearMinimum(slope), inBall ?? -Infinity)
    if (!this.intersection) return quick

    const { selection, set } = this.intersection
    const box = copyBox(set.outerBounds)
    if (within) {
      const center = selection.take(within.center)
      const [lower, upper] = [-1, 1].map((sign) => center.map((value) => value + sign * within.radius))
      narrowBox(box, { lower, upper })
    }
    const ofClosed = this.closed.reduce(
      (sum, factor) => sum + factor.set.linearMinimum(factor.selection.take(slope)),
      0,
    )
    const proved = ofClosed > -Infinity ? ofClosed + set.provedMinimum(selection.take(slope), box) : -Infinity
    return Math.max(quick, proved) - set.boundaryUncertainty * norm(slope)
  }

  /** A box cut by an inequality has a closed form, but whoever asks for passes means its two parts. */
  split(): Decomposition | null {
    const isCut = (set: SimpleSet, { rows }: Conditions): boolean => set instanceof CutBox && !isEquality(rows[0])
    if (this.intersection)
      return { selection: this.intersection.selection, pieces: this.intersection.set.pieces, others: this.closed }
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
    const result = move(set, selection.take(x))
    selection.give(x)
    return result
  }
}
