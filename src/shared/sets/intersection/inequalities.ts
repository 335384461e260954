import { createHalfSpaces } from '../../numeric/kernels'
import type { HalfSpaces } from '../../numeric/operators'
import { plainProduct, type PlainProduct } from '../../numeric/plain-operators'
import { dot, norm } from '../../numeric/vector'
import { BoxSet } from '../box'
import type { Conditions } from '../conditions/conditions'
import { compact } from '../conditions/scalar'
import { halfSpacesOf, lengthIn, unitsOf } from '../conditions/unit-rows'
import { NonlinearPiece } from './nonlinear-piece'

/** normal · x ≤ level, with a unit normal. */
export interface HalfSpace {
  normal: Float64Array
  level: number
  /** The normal's length in balanced units. */
  weight: number
}

/** The inequalities of an intersection, ready to be evaluated. */
export class Inequalities {
  readonly box: BoxSet
  readonly halfSpaces: HalfSpaces
  readonly normals: PlainProduct
  readonly levels: Float64Array
  readonly nonlinear: NonlinearPiece[]
  /** The multiplications in one look at them all. */
  readonly work: number
  readonly units: Float64Array
  private readonly weights: Float64Array
  private readonly excesses: Float64Array

  constructor(conditions: Conditions) {
    const { normals, levels } = halfSpacesOf(conditions.rows, conditions.dimension)
    const matrix = compact(normals)
    this.box = new BoxSet(conditions)
    this.halfSpaces = createHalfSpaces(matrix, levels)
    this.normals = plainProduct(matrix)
    this.levels = levels
    this.nonlinear = conditions.nonlinear.map((constraint) => new NonlinearPiece(constraint))
    this.work = this.nonlinear.reduce((sum, { work }) => sum + work, matrix.values.length + 10 * conditions.dimension)
    this.excesses = new Float64Array(levels.length)
    this.units = unitsOf(conditions)
    this.weights = levels.map((_, i) => {
      const [from, to] = normals.starts.subarray(i, i + 2)
      return lengthIn(this.units, normals.indices.subarray(from, to), normals.values.subarray(from, to))
    })
  }

  /** a_i·x − b_i for each half-space, in an array that is reused. */
  violations(x: Float64Array): Float64Array {
    this.halfSpaces.violations(x, this.excesses)
    return this.excesses
  }

  /** The largest distance, in balanced units, of x beyond a half-space, a limit or a cut. That one is written into `found`. */
  worst(x: Float64Array, found?: HalfSpace): number {
    const { units, weights, box } = this
    const { lower, upper } = box.outerBounds
    const violations = this.violations(x)
    let worst = 0
    let row = -1
    let column = -1
    let piece: NonlinearPiece | undefined
    for (let i = 0; i < weights.length; i++)
      if (violations[i] > worst * weights[i]) worst = violations[i] / weights[(row = i)]
    for (let j = 0; j < x.length; j++) {
      const excess = Math.max(lower[j] - x[j], x[j] - upper[j])
      if (excess > worst * units[j]) worst = excess / units[(column = j)]
    }
    for (const each of this.nonlinear) {
      const depth = each.depth(x, units)
      if (depth > worst) [worst, piece] = [depth, each]
    }
    if (!found || worst === 0) return worst
    const normal = found.normal.fill(0)
    if (piece) {
      piece.addSubgradient(1 / norm(piece.subgradient), normal)
      found.weight = lengthIn(units, piece.columns, piece.subgradient) / norm(piece.subgradient)
      found.level = dot(normal, x) - worst * found.weight
    } else if (column >= 0) {
      normal[column] = x[column] > upper[column] ? 1 : -1
      found.weight = units[column]
      found.level = normal[column] > 0 ? upper[column] : -lower[column]
    } else {
      this.normals.addRow(row, 1, normal)
      found.weight = weights[row]
      found.level = this.levels[row]
    }
    return worst
  }

  /** The length of x in balanced units. */
  sizeOf(x: Float64Array): number {
    let squares = 0
    for (let j = 0; j < x.length; j++) squares += (x[j] / this.units[j]) ** 2
    return Math.sqrt(squares)
  }
}
