import type { Solvers } from '../../conic/program'
import { EQUAL_TO_ROUNDING } from '../../numeric/tolerances/sets'
import { copy, distance } from '../../numeric/vector'
import type { Group } from '../conditions/groups'
import { VariableSubset } from '../product'
import { EmptySet, unlessEmpty } from '../simple-set'
import type { NearestPoint } from './nearest-point'
import { Pieces } from './pieces'
import { seekSlaterPoint, withHiddenEqualities } from './slater-point'

/** Multiplications for a nearest point before a solver takes over, and for a nearby one before passes do. */
const WORK = { project: 1e9, restore: 1e8 }
const MOST_RESTORING_PASSES = 200

/** Conditions on some of the variables that have no closed form together. Throws `EmptySet` if it finds no point of them. */
export class Intersection {
  readonly selection: VariableSubset
  readonly member: Float64Array
  readonly pieces: Pieces
  /** Null where a solver projects. The restorer is apart, so that a look at a run's progress changes none of its steps. */
  private readonly projector: NearestPoint | null
  private readonly restorer: NearestPoint | null

  constructor({ columns, conditions }: Group, solvers: Solvers) {
    this.selection = new VariableSubset(columns)
    const member = (this.member = new Float64Array(columns.length))
    const pieces = new Pieces(conditions)
    const isTooLarge = !pieces.projector().find(member, WORK.project) && columns.length ** 3 > WORK.restore
    const flat = seekSlaterPoint(pieces, member, solvers) ? null : withHiddenEqualities(pieces, member, solvers)
    const flatPieces = flat && unlessEmpty(() => new Pieces(flat))
    this.pieces = flatPieces && seekSlaterPoint(flatPieces, member, solvers) ? flatPieces : pieces
    this.projector = isTooLarge ? null : this.pieces.projector()
    this.restorer = isTooLarge ? null : this.pieces.projector()
    if (!this.pieces.measures && !this.restoreOwn(member)) throw new EmptySet()
  }

  /**
   * Returns its error, or null if it leaves x to a solver. With cuts, p is nearest x in a superset, at distance d, and is
   * within δ of the set. So ‖p − P x‖² ≤ (d + δ)² − d². And p is no further than x from any point of the set, so neither is P p.
   */
  project(x: Float64Array, asRetraction: boolean): number | null {
    const { pieces, projector, selection } = this
    const p = selection.take(x)
    if (!projector?.find(p, WORK.project)) return null
    selection.give(x)
    const delta = pieces.measures && pieces.inequalities.nonlinear.length > 0 ? pieces.distanceBound(p) : 0
    return asRetraction ? delta : Math.sqrt(delta * (2 * projector.distanceMoved + delta))
  }

  restore(x: Float64Array, share: number): boolean {
    const own = this.selection.take(x)
    const isInside = this.restoreOwn(own)
    if (share > 0 && this.pieces.measures) this.pieces.moveInside(own, share)
    this.selection.give(x)
    return isInside
  }

  private restoreOwn(x: Float64Array): boolean {
    const { pieces, restorer } = this
    if (restorer?.find(x, WORK.restore, false)) return true
    const before = new Float64Array(x.length)
    const passes = Math.min(MOST_RESTORING_PASSES, WORK.restore / pieces.inequalities.work / 10)
    for (let pass = 0; pass === 0 || (pass < passes && distance(before, x) > 0); pass++) {
      copy(before, x)
      pieces.pass(x)
    }
    if (pieces.measures) pieces.moveInside(x)
    return (
      x.every(Number.isFinite) &&
      (pieces.measures || pieces.inequalities.worst(x) <= EQUAL_TO_ROUNDING * pieces.inequalities.sizeOf(x))
    )
  }
}
