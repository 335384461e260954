import { workOf } from '../../formula/algebra'
import { Evaluator } from '../../formula/evaluator'
import { ROUNDING_SLACK } from '../../numeric/tolerances/sets'
import { addScaled, copy, dot } from '../../numeric/vector'
import type { NonlinearConstraint } from '../conditions/conditions'
import { lengthIn } from '../conditions/unit-rows'
import { VariableSubset } from '../product'
import type { SimpleSet } from '../simple-set'
import { recogniseNonlinear } from '../table'

/** What a call of an oracle costs before any arithmetic, in multiplications. */
const CALL_WORK = 200

/** One inequality g ≤ 0 of an intersection. No method allocates. */
export class NonlinearPiece {
  readonly columns: Int32Array
  /** After `value`: a subgradient of g, over `columns`. */
  readonly subgradient: Float64Array
  readonly work: number
  private readonly selection: VariableSubset
  private readonly evaluator: Evaluator
  private readonly set: SimpleSet | null
  private readonly image: Float64Array

  constructor(constraint: NonlinearConstraint) {
    this.columns = constraint.columns
    this.subgradient = new Float64Array(constraint.columns.length)
    this.image = new Float64Array(constraint.columns.length)
    this.work = CALL_WORK + workOf(constraint.expression)
    this.selection = new VariableSubset(constraint.columns)
    this.evaluator = new Evaluator(constraint.expression)
    this.set = recogniseNonlinear(constraint)
  }

  value(x: Float64Array): number {
    return this.evaluator.evaluate(this.selection.take(x), this.subgradient.fill(0))
  }

  /** g / ‖subgradient‖: the distance to the cut at x, which is at most that to the piece. ∞ if g overflows. */
  depth(x: Float64Array, units: Float64Array): number {
    const value = this.value(x)
    if (value <= 0) return 0
    const length = lengthIn(units, this.columns, this.subgradient)
    return value + length < Infinity ? value / length : Infinity
  }

  /** After `value`: how far rounding x could change g. */
  roundingAt(x: Float64Array): number {
    return this.subgradient.reduce((sum, slope, k) => sum + ROUNDING_SLACK * Math.abs(slope * x[this.columns[k]]), 0)
  }

  /** After `value`: into += factor · subgradient. */
  addSubgradient(factor: number, into: Float64Array): void {
    for (let k = 0; k < this.columns.length; k++) into[this.columns[k]] += factor * this.subgradient[k]
  }

  /**
   * into += factor · (P x − x), where P is the projection or, without a closed form, the subgradient projection
   * x − pos(g) l / ‖l‖². `into` may be x. Returns whether P moves x.
   */
  addMove(x: Float64Array, factor: number, into: Float64Array): boolean {
    const { image: move, columns, set } = this
    if (!set) {
      const value = this.value(x)
      const length = value / dot(this.subgradient, this.subgradient)
      if (length > 0 && length < Infinity) this.addSubgradient(-factor * length, into)
      return !(value <= 0)
    }
    const own = this.selection.take(x)
    copy(move, own)
    set.project(move)
    addScaled(move, -1, own)
    for (let k = 0; k < columns.length; k++) into[columns[k]] += factor * move[k]
    return dot(move, move) > 0
  }
}
