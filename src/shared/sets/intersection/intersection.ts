import { once } from '../../base/once'
import { Values } from '../../checker/values'
import { constantForm, sumForms, variableForm } from '../../conic/forms'
import type { Box, Solvers } from '../../conic/program'
import { solveProgram } from '../../conic/solve'
import { Domain } from '../../duals/domain'
import { provedMinimum } from '../../duals/proved-minimum'
import { exactly } from '../../numeric/enclosed'
import { CONFLICT_FACTOR, CROSSING, PROJECTION_ROUNDING } from '../../numeric/tolerances/sets'
import { copy, distance, dot, norm } from '../../numeric/vector'
import { AffineSet } from '../affine'
import { isEquality, type Conditions } from '../conditions/conditions'
import { scaleOf } from '../conditions/unit-rows'
import { Frame } from '../frame'
import { copyBox, narrowBox } from '../outer-bounds'
import { EmptySet } from '../simple-set'
import { Inequalities } from './inequalities'
import { NearestPoint, type ProjectionStatus } from './nearest-point'
import { Pieces } from './pieces'
import { constraintsOf, SetProgram } from './programs'
import { ViolationSearch } from './violations'

/** Multiplications for a nearest point before a solver takes over, and for a nearby one before passes do. */
const WORK = { project: 1e9, restore: 1e8 }
const MOST_RESTORING_PASSES = 200
const NO_SLATER_POINT =
  'No point lies strictly inside the curved constraints, as far as could be found. Rounding then decides what is ' +
  'feasible, so a nearest point may be far less accurate than usual.'

/** The projection onto conditions that have no closed form together. It begins by finding a point of them. */
export class Intersection {
  readonly member: Float64Array
  frame!: Frame
  private readonly inequalities: Inequalities
  private readonly affine: AffineSet | null
  /** Whether even the origin took too long to project without a solver. */
  private isLarge = false
  private projector!: NearestPoint
  private restorer!: NearestPoint
  private cachedPieces?: Pieces
  /** How far outside a point can be and pass as inside. Where nonlinear constraints touch, it is the root of rounding. */
  readonly boundaryUncertainty = once((): number => {
    const touches = this.conditions.nonlinear.length > 0 && !this.pieces.measures
    return touches ? Math.sqrt(CROSSING) * Math.max(norm(this.member), scaleOf(this.conditions)) : 0
  })

  /** `isEmpty` asks the checker, where the first point is in doubt. It reads the user's rows, since these are rounded. */
  constructor(
    private readonly conditions: Conditions,
    private readonly solvers: Solvers,
    isEmpty: () => boolean,
    private readonly farthest: (from: Float64Array) => number,
  ) {
    this.inequalities = new Inequalities(conditions)
    this.affine = conditions.rows.some(isEquality) ? new AffineSet(conditions) : null
    this.member = new Float64Array(conditions.dimension)
    this.findMember(isEmpty)
  }

  get pieces(): Pieces {
    return (this.cachedPieces ??= Pieces.of(this.conditions, this.solvers, this.frame, this.inequalities))
  }

  get warnings(): string[] {
    return this.boundaryUncertainty() > 0 ? [NO_SLATER_POINT] : []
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
    const program = new SetProgram(this.conditions).hold()
    const squares = Array.from(x, (value, j) => program.square({ ...variableForm(j), constant: -value }))
    const solution = solveProgram(program.minimize(sumForms(squares)), this.solvers)
    if (solution.status === 'optimal') copy(x, solution.point)
    const unrestored = x.slice()
    if (!this.restore(x)) {
      copy(x, solution.status === 'optimal' ? unrestored : this.member)
      if (solution.status === 'optimal') return this.farthest(x)
    }
    return this.boundaryUncertainty() > 0 ? this.farthest(x) : this.errorOfMember(start, x)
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

  /** At most min ⟨slope, z⟩ over the part of the set in a box. */
  minimumIn(slope: Float64Array, box: Box): number {
    const domain = new Domain(slope.length, constraintsOf({ ...this.conditions, ...box }, this.frame))
    return provedMinimum({
      domain,
      solvers: this.solvers,
      center: new Values(exactly(this.member)),
      tilt: exactly(slope),
    }).bound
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
    const box = copyBox(this.conditions)
    narrowBox(box, { lower: y.map((value) => value - 2 * reach), upper: y.map((value) => value + 2 * reach) })
    const rounding = PROJECTION_ROUNDING * slope.reduce((sum, value, j) => sum + Math.abs(value * y[j]), 0)
    return Math.min(reach, Math.sqrt(Math.max(0, dot(slope, y) - this.minimumIn(slope, box)) + rounding))
  }

  private meetsInequalities(x: Float64Array): boolean {
    const search = new ViolationSearch(this.inequalities, this.frame)
    const ceiling = (CROSSING * norm(x)) / CONFLICT_FACTOR
    return x.every(Number.isFinite) && search.worst(x, x, ceiling, CONFLICT_FACTOR) === 0
  }

  /** The size of a set far from 0 shows only from nearby, so a point that was found is judged again in its own frame. */
  private findMember(isEmpty: () => boolean): void {
    const { conditions, member } = this
    const first = this.searchIn(Frame.of(conditions))
    this.isLarge = first === 'gaveUp' && conditions.dimension ** 3 > WORK.restore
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
    const solution = solveProgram(new SetProgram(this.conditions).hold().minimize(constantForm(0)), this.solvers)
    if (solution.status === 'optimal') {
      copy(this.member, solution.point)
      if (!seemsEmpty || this.restore(this.member)) return
    }
    if (seemsEmpty || !this.restore(this.member)) throw new EmptySet()
  }
}
