import { constantForm, sumForms, variableForm } from '../../conic/forms'
import { CROSSING, SOLVER_REACH } from '../../numeric/tolerances/sets'
import { scaleOf } from '../conditions/unit-rows'
import { OuterApproximation } from '../outer-approximation'
import type { Box, Solvers } from '../../conic/program'
import { copy, distance, dot, norm } from '../../numeric/vector'
import { Refusal } from '../../base/refusal'
import { countOf } from '../../base/text'
import { AffineSet } from '../affine'
import { isEquality, type Conditions } from '../conditions/conditions'
import { isOpenBox, type OuterBounds } from '../outer-bounds'
import { EmptySet, type SimpleSet } from '../simple-set'
import { recogniseNonlinear } from '../table'
import { Supersets } from './supersets'
import { Inequalities } from './inequalities'
import { NearestPoint } from './nearest-point'
import { Pieces } from './pieces'
import { constraintsOf, formOfSlope, SetProgram } from './programs'

/** Multiplications for a nearest point before a solver takes over, and for a nearby one before passes do. */
const WORK = { project: 1e9, restore: 1e8 }
const MOST_RESTORING_PASSES = 200
const SECONDS = 10
const INEXACT = 'A nearest point of the set could not be found in time, so a nearby point of the set was used.'
const NO_SLATER_POINT =
  'No point lies strictly inside the curved constraints. Rounding then decides what is feasible, so the solution and ' +
  'its value are reliable to about 6 digits only.'

/** Conditions that have no closed form together. */
export class Intersection implements SimpleSet {
  readonly dimension: number
  readonly description: string
  readonly outerBounds: OuterBounds
  readonly diameter: number
  private readonly inequalities: Inequalities
  private readonly projector: NearestPoint
  private readonly restorer: NearestPoint
  private readonly supersets: Supersets
  private readonly member: Float64Array
  /** Whether even the origin took too long to project without a solver. */
  private readonly isLarge: boolean
  private cachedPieces?: Pieces

  constructor(
    private readonly conditions: Conditions,
    private readonly solvers: Solvers,
    private readonly warnings: string[],
  ) {
    this.dimension = conditions.dimension
    this.description = describe(conditions)
    this.inequalities = new Inequalities(conditions)
    const affine = conditions.rows.some(isEquality) ? new AffineSet(conditions) : null
    this.projector = new NearestPoint(this.inequalities, affine)
    this.restorer = new NearestPoint(this.inequalities, affine)

    this.member = new Float64Array(this.dimension)
    const status = this.projector.find(this.member, WORK.project)
    this.isLarge = status === 'gaveUp' && this.dimension ** 3 > WORK.restore
    if (status !== 'found') this.askForMember(status === 'empty')

    this.supersets = new Supersets(conditions, solvers, {
      member: this.member,
      project: (x) => this.projectDirectly(x),
      slaterPoint: () => this.pieces.slaterPoint?.point,
    })
    this.outerBounds = this.supersets.outerBounds
    this.diameter = this.supersets.diameter
    warnings.push(...this.supersets.warnings)
  }

  get pieces(): Pieces {
    if (this.cachedPieces) return this.cachedPieces
    this.cachedPieces = Pieces.of(this.conditions, this.solvers, this.inequalities)
    if (this.boundaryUncertainty > 0) this.warnings.push(NO_SLATER_POINT)
    return this.cachedPieces
  }

  /** How far outside a point can be and still pass as inside. Where nonlinear constraints only touch, it is the root of rounding. */
  get boundaryUncertainty(): number {
    if (this.conditions.nonlinear.length === 0 || this.pieces.measures) return 0
    return Math.sqrt(CROSSING) * Math.max(norm(this.member), scaleOf(this.conditions))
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

  project(x: Float64Array): void {
    if (this.projectDirectly(x) || !x.every(Number.isFinite)) return
    const program = this.programIn(this.conditions)
    const squares = Array.from(x, (value, j) => program.square({ ...variableForm(j), constant: -value }))
    const solution = this.solvers.solve(program.minimize(sumForms(squares)), SECONDS)
    if (solution.status === 'optimal') {
      copy(x, solution.point)
      const restored = x.slice()
      if (this.restore(restored)) copy(x, restored)
      return
    }
    if (!this.restore(x)) copy(x, this.member)
    if (!this.warnings.includes(INEXACT)) this.warnings.push(INEXACT)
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
    return pieces.largestViolation(x) <= CROSSING * norm(x)
  }

  /** At most min ⟨slope, z⟩ over the part of the set in a box, from the dual of a linear program. */
  provedMinimum(slope: Float64Array, box: Box): number {
    const outer = new OuterApproximation(this.dimension, constraintsOf(this.conditions), this.solvers, box)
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

  private programIn({ lower, upper }: Box): SetProgram {
    return new SetProgram({ ...this.conditions, lower, upper }).hold()
  }

  /** A solver accepts a set that is empty by less than its tolerance, so against other evidence it must be right. */
  private askForMember(seemsEmpty: boolean): void {
    const solution = this.solvers.solve(this.programIn(this.conditions).minimize(constantForm(0)), SECONDS)
    if (solution.status === 'optimal') {
      copy(this.member, solution.point)
      if (!seemsEmpty || this.restore(this.member)) return
    }
    if (seemsEmpty || solution.status !== 'unsolved') throw new EmptySet()
    if (!this.restore(this.member))
      throw new Refusal(
        `No point that meets all the constraints was found: ${solution.reason}. The set may be empty, or badly scaled.`,
        { field: 'problem.subjectTo' },
      )
  }
}

function describe(conditions: Conditions): string {
  const { rows, nonlinear } = conditions
  const equalities = rows.filter(isEquality).length
  const halfSpaces = rows.flatMap((row) => (isEquality(row) ? [] : [row.lower, row.upper].filter(Number.isFinite)))
  const named =
    nonlinear.length <= 3 ? nonlinear.flatMap((constraint) => recogniseNonlinear(constraint)?.description ?? []) : []
  const others = nonlinear.length - named.length
  const names = [
    ...named,
    others > 0 && countOf(others, 'convex inequality', 'convex inequalities'),
    halfSpaces.length > 0 && countOf(halfSpaces.length, 'half-space'),
    equalities > 0 && countOf(equalities, 'equality', 'equalities'),
    !isOpenBox(conditions) && 'limits on the variables',
  ].filter((name) => name !== false)
  const list = new Intl.ListFormat('en-GB').format(names)
  return `${nonlinear.length > 0 ? 'a convex set' : 'a polyhedron'} given by ${list}`
}
