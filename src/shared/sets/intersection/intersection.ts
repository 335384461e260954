import { constantForm, sumForms, variableForm } from '../../conic/forms'
import type { Box, Solvers } from '../../conic/program'
import { CONFLICT_FACTOR, CROSSING, PROJECTION_ROUNDING, SOLVER_REACH } from '../../numeric/tolerances/sets'
import { copy, distance, dot, norm } from '../../numeric/vector'
import { AffineSet } from '../affine'
import { isEquality, type Conditions } from '../conditions/conditions'
import { scaleOf } from '../conditions/unit-rows'
import { Frame } from '../frame'
import { OuterApproximation } from '../outer-approximation'
import { copyBox, narrowBox, type OuterBounds } from '../outer-bounds'
import { EmptySet, type SimpleSet } from '../simple-set'
import { describeIntersection } from './description'
import { Inequalities } from './inequalities'
import { NearestPoint, type ProjectionStatus } from './nearest-point'
import { Pieces } from './pieces'
import { constraintsOf, formOfSlope, SetProgram } from './programs'
import { Supersets } from './supersets'
import { ViolationSearch } from './violations'

/** Multiplications for a nearest point before a solver takes over, and for a nearby one before passes do. */
const WORK = { project: 1e9, restore: 1e8 }
const MOST_RESTORING_PASSES = 200
const SECONDS = 10
const NO_SLATER_POINT =
  'No point lies strictly inside the curved constraints, as far as could be found. Rounding then decides what is ' +
  'feasible, so a nearest point may be far less accurate than usual.'

/** Conditions that have no closed form together. */
export class Intersection implements SimpleSet {
  readonly dimension: number
  readonly description: string
  readonly outerBounds: OuterBounds
  readonly diameter: number
  readonly warnings: readonly string[]
  /** How far outside a point can be and pass as inside. Where nonlinear constraints touch, it is the root of rounding. */
  readonly boundaryUncertainty: number
  private readonly inequalities: Inequalities
  private readonly affine: AffineSet | null
  private readonly supersets: Supersets
  private readonly member: Float64Array
  /** Whether even the origin took too long to project without a solver. */
  private isLarge = false
  private frame!: Frame
  private projector!: NearestPoint
  private restorer!: NearestPoint
  private cachedPieces?: Pieces

  /** `isEmpty` asks the checker, where the first point is in doubt. It reads the user's rows, since these are rounded. */
  constructor(
    private readonly conditions: Conditions,
    private readonly solvers: Solvers,
    isEmpty: () => boolean,
  ) {
    this.dimension = conditions.dimension
    this.description = describeIntersection(conditions)
    this.inequalities = new Inequalities(conditions)
    this.affine = conditions.rows.some(isEquality) ? new AffineSet(conditions) : null
    this.member = new Float64Array(this.dimension)
    this.findMember(isEmpty)

    this.supersets = new Supersets(conditions, solvers, {
      frame: this.frame,
      project: (x) => this.projectDirectly(x),
      slaterPoint: () => this.pieces.slaterPoint?.point,
    })
    this.outerBounds = this.supersets.outerBounds
    this.diameter = this.supersets.diameter
    const touches = conditions.nonlinear.length > 0 && !this.pieces.measures
    this.boundaryUncertainty = touches ? Math.sqrt(CROSSING) * Math.max(norm(this.member), scaleOf(conditions)) : 0
    this.warnings = [...this.supersets.warnings, ...(touches ? [NO_SLATER_POINT] : [])]
  }

  get pieces(): Pieces {
    return (this.cachedPieces ??= Pieces.of(this.conditions, this.solvers, this.frame, this.inequalities))
  }

  farthest(from: Float64Array): number {
    return this.supersets.farthest(from)
  }

  linearMinimum(slope: Float64Array): number {
    return this.supersets.linearMinimum(slope)
  }

  /** Moves x to its nearest point, if that can be found without a solver. */
  projectDirectly(x: Float64Array): boolean {
    return !this.isLarge && this.projector.find(x, WORK.project) === 'found'
  }

  /** Returns its error, as `FeasibleSet.project` does. */
  project(x: Float64Array, asRetraction = false): number {
    if (this.projectDirectly(x)) return this.conditions.nonlinear.length > 0 ? this.errorOfCuts(x, asRetraction) : 0
    if (!x.every(Number.isFinite)) return Infinity
    const start = x.slice()
    const program = this.programIn(this.conditions)
    const squares = Array.from(x, (value, j) => program.square({ ...variableForm(j), constant: -value }))
    const solution = this.solvers.solve(program.minimize(sumForms(squares)), SECONDS)
    if (solution.status === 'optimal') copy(x, solution.point)
    const unrestored = x.slice()
    if (!this.restore(x)) {
      copy(x, solution.status === 'optimal' ? unrestored : this.member)
      if (solution.status === 'optimal') return this.farthest(x)
    }
    return Math.min(this.farthest(x), this.boundaryUncertainty > 0 ? Infinity : this.errorOfMember(start, x))
  }

  restore(x: Float64Array): boolean {
    this.restorer.forget()
    if (!this.isLarge && this.restorer.find(x, WORK.restore) === 'found') return true
    const { pieces } = this
    const before = new Float64Array(x.length)
    const passes = Math.min(MOST_RESTORING_PASSES, WORK.restore / this.inequalities.work / 10)
    for (let pass = 0; pass === 0 || (pass < passes && distance(before, x) > 0); pass++) {
      copy(before, x)
      pieces.pass(x)
    }
    if (pieces.measures) pieces.moveInside(x)
    return this.meetsInequalities(x)
  }

  /** At most min ⟨slope, z⟩ over the part of the set in a box, from the dual of a linear program. */
  provedMinimum(slope: Float64Array, box: Box): number {
    const frame = this.frame.isEven ? undefined : this.frame
    const outer = new OuterApproximation(this.dimension, constraintsOf(this.conditions), this.solvers, box, frame)
    try {
      // Cuts made at a curved set's optimum close the gap at once, where others would take many rounds.
      const program = this.conditions.nonlinear.length > 0 && this.programIn(box).minimize(formOfSlope(slope))
      const estimate = program && this.solvers.estimate(program, SECONDS)?.slice(0, this.dimension)
      const point = estimate && this.restore(estimate) ? estimate : null
      outer.aimAt(point ?? this.member)
      const enough = point ? dot(slope, point) - SOLVER_REACH.value * norm(slope) * norm(point) : Infinity
      return outer.minimum(slope, SECONDS / 4, { enough })
    } finally {
      outer.close()
    }
  }

  /**
   * p is nearest x in a superset, at distance d, and is within δ of the set. So ‖p − P x‖² ≤ (d + δ)² − d². And p is no
   * further than x from any point of the set, so neither is P p, which is within δ.
   */
  private errorOfCuts(p: Float64Array, asRetraction: boolean): number {
    if (!this.pieces.measures) return this.farthest(p)
    const [d, delta] = [this.projector.distanceMoved, this.pieces.distanceBound(p)]
    return asRetraction ? delta : Math.sqrt(delta * (2 * d + delta))
  }

  /** For y in the set, ‖y − P x‖² ≤ ⟨y − x, y − P x⟩, and P x is no farther from x than y is. */
  private errorOfMember(x: Float64Array, y: Float64Array): number {
    const slope = y.map((value, j) => value - x[j])
    const reach = norm(slope)
    const box = copyBox(this.outerBounds)
    narrowBox(box, { lower: y.map((value) => value - 2 * reach), upper: y.map((value) => value + 2 * reach) })
    const rounding = PROJECTION_ROUNDING * slope.reduce((sum, value, j) => sum + Math.abs(value * y[j]), 0)
    return Math.min(reach, Math.sqrt(Math.max(0, dot(slope, y) - this.provedMinimum(slope, box)) + rounding))
  }

  private meetsInequalities(x: Float64Array): boolean {
    const search = new ViolationSearch(this.inequalities, this.frame)
    const ceiling = (CROSSING * norm(x)) / CONFLICT_FACTOR
    return x.every(Number.isFinite) && search.worst(x, x, ceiling, CONFLICT_FACTOR) === 0
  }

  private programIn({ lower, upper }: Box): SetProgram {
    return new SetProgram({ ...this.conditions, lower, upper }).hold()
  }

  /** The size of a set far from 0 shows only from nearby, so a point that was found is judged again in its own frame. */
  private findMember(isEmpty: () => boolean): void {
    const { conditions, member } = this
    const first = this.searchIn(Frame.of(conditions))
    this.isLarge = first === 'gaveUp' && this.dimension ** 3 > WORK.restore
    if (first !== 'found') this.askForMember(first === 'empty')
    const hadConflict = this.projector.hasMetConflict
    const frame = Frame.around(conditions, member)
    if (frame.isUniform && this.frame.isUniform) this.frame = frame
    else if (this.searchIn(frame) === 'empty') this.askForMember(true)
    const isInDoubt = hadConflict || this.projector.hasMetConflict || !this.meetsInequalities(member)
    if (isInDoubt && isEmpty()) throw new EmptySet()
  }

  private searchIn(frame: Frame): ProjectionStatus {
    this.frame = frame
    this.cachedPieces = undefined
    this.projector = new NearestPoint(this.inequalities, this.affine, frame)
    this.restorer = new NearestPoint(this.inequalities, this.affine, frame)
    return this.isLarge ? 'gaveUp' : this.projector.find(this.member, WORK.project)
  }

  /** A solver accepts a set that is empty by less than its tolerance, so against other evidence it must be right. */
  private askForMember(seemsEmpty: boolean): void {
    const solution = this.solvers.solve(this.programIn(this.conditions).minimize(constantForm(0)), SECONDS)
    if (solution.status === 'optimal') {
      copy(this.member, solution.point)
      if (!seemsEmpty || this.restore(this.member)) return
    }
    if (seemsEmpty || !this.restore(this.member)) throw new EmptySet()
  }
}
