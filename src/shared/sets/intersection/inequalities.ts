import { createHalfSpaces } from '../../numeric/kernels'
import type { Matrix } from '../../numeric/matrix'
import type { HalfSpaces } from '../../numeric/operators'
import { plainProduct, type PlainProduct } from '../../numeric/plain-operators'
import { BoxSet } from '../box'
import type { Conditions } from '../conditions/conditions'
import { compact } from '../conditions/scalar'
import { halfSpacesOf } from '../conditions/unit-rows'
import { NonlinearPiece } from './nonlinear-piece'

/** The inequalities of an intersection, ready to be evaluated. */
export class Inequalities {
  readonly box: BoxSet
  readonly halfSpaces: HalfSpaces
  readonly normals: PlainProduct
  readonly levels: Float64Array
  readonly nonlinear: NonlinearPiece[]
  /** The multiplications in one look at them all. */
  readonly work: number
  private readonly excesses: Float64Array
  private readonly matrix: Matrix
  private magnitudes?: PlainProduct

  constructor(conditions: Conditions) {
    const { normals, levels } = halfSpacesOf(conditions.rows, conditions.dimension)
    const matrix = compact(normals)
    this.matrix = matrix
    this.box = new BoxSet(conditions)
    this.halfSpaces = createHalfSpaces(matrix, levels)
    this.normals = plainProduct(matrix)
    this.levels = levels
    this.nonlinear = conditions.nonlinear.map((constraint) => new NonlinearPiece(constraint))
    this.work = this.nonlinear.reduce((sum, { work }) => sum + work, matrix.values.length + 10 * conditions.dimension)
    this.excesses = new Float64Array(levels.length)
  }

  /** Σ |a_ij| · sizes_j for half-space i. */
  sizeOfRow(i: number, sizes: Float64Array): number {
    this.magnitudes ??= plainProduct({ ...this.matrix, values: this.matrix.values.map(Math.abs) })
    return this.magnitudes.dotRow(i, sizes)
  }

  /** a_i·x − b_i for each half-space, in an array that is reused. */
  violations(x: Float64Array): Float64Array {
    this.halfSpaces.violations(x, this.excesses)
    return this.excesses
  }
}
