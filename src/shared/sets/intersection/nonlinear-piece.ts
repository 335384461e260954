import { workOf } from '../../formula/algebra'
import { Evaluator } from '../../formula/evaluator'
import { addScaled, copy, dot } from '../../numeric/vector'
import type { NonlinearConstraint } from '../conditions/conditions'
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
  depth(x: Float64Array): number {
    const value = this.value(x)
    if (value <= 0) return 0
    const squares = dot(this.subgradient, this.subgradient)
    return value < Infinity && squares < Infinity ? value / Math.sqrt(squares) : Infinity
  }

  /** After `value`: Σ |l_j| · sizes_j for the subgradient l. */
  sizeOfCut(sizes: Float64Array): number {
    let sum = 0
    for (let k = 0; k < this.columns.length; k++) sum += Math.abs(this.subgradient[k]) * sizes[this.columns[k]]
    return sum
  }

  /**
   * into += factor · (P x − x), where P is the projection or, without a closed form, the subgradient projection
   * x − pos(g) l / ‖l‖². `into` may be x. Returns whether P moves x.
   */
  addMove(x: Float64Array, factor: number, into: Float64Array): boolean {
    const { image: move, columns } = this
    if (this.set) {
      const own = this.selection.take(x)
      copy(move, own)
      this.set.project(move)
      addScaled(move, -1, own)
    } else {
      const value = this.value(x)
      if (value <= 0) return false
      const length = value / dot(this.subgradient, this.subgradient)
      if (!(length > 0 && length < Infinity)) return true
      addScaled(move.fill(0), -length, this.subgradient)
    }
    for (let k = 0; k < columns.length; k++) into[columns[k]] += factor * move[k]
    return dot(move, move) > 0
  }
}
