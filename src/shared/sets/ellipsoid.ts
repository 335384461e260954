import { createProduct } from '../numeric/kernels'
import { forEachInRow, identity } from '../numeric/matrix'
import type { Product } from '../numeric/operators'
import { MOST_ELONGATION } from '../numeric/tolerances/sets'
import { copy, dot, largestMagnitude, norm } from '../numeric/vector'
import { onlyNonlinear, rowOf } from './conditions/conditions'
import { alignedQuadric, rotatedQuadric, type Quadric } from './conditions/quadric'
import { innerFormsOf, type Scalar } from './conditions/scalar'
import { hyperplanesOf } from './conditions/unit-rows'
import { eliminationOf } from './equalities/solve'
import { boundsAround, type OuterBounds } from './outer-bounds'
import { unlessEmpty, type SetKind, type SimpleSet } from './simple-set'

const MOST_NEWTON_STEPS = 100
const BISECTIONS = 60

/** Σ (y_k / e_k)² ≤ 1, for the coordinates y along the axes and the semi-axes e. With too few axes, a cylinder. */
class Ellipsoid implements SimpleSet {
  readonly description: string
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number
  private readonly semiAxes: Float64Array
  private readonly axes: Product
  private readonly isCylinder: boolean
  private readonly coordinates: Float64Array
  private readonly scratch: Float64Array

  constructor({ center, semiAxes, axes }: Quadric) {
    const matrix = axes ?? identity(center.length)
    this.dimension = center.length
    this.semiAxes = semiAxes
    this.axes = createProduct(matrix)
    this.isCylinder = semiAxes.length < center.length
    this.description = this.isCylinder ? 'an elliptic cylinder' : 'an ellipsoid'
    this.coordinates = new Float64Array(semiAxes.length)
    this.scratch = new Float64Array(center.length)

    const radius = this.isCylinder ? Infinity : largestMagnitude(semiAxes)
    const squares = new Float64Array(center.length).fill(this.isCylinder ? Infinity : 0)
    semiAxes.forEach((e, k) => forEachInRow(matrix, k, (j, value) => (squares[j] += (e * value) ** 2)))
    this.outerBounds = boundsAround(center, squares.map(Math.sqrt), radius)
    this.diameter = 2 * radius
  }

  /** The nearest point has coordinates y_k e_k² / (e_k² + λ). */
  project(x: Float64Array): void {
    const { semiAxes } = this
    const y = this.coordinatesOf(x)
    const lambda = semiAxes[0] === 0 ? Infinity : this.multiplier(y)
    if (lambda === 0) return
    for (let k = 0; k < y.length; k++) {
      const kept = semiAxes[k] ** 2 / (semiAxes[k] ** 2 + lambda)
      y[k] *= this.isCylinder ? kept - 1 : kept
    }
    if (!this.isCylinder) copy(x, this.outerBounds.center)
    this.axes.addTransposed(y, x)
  }

  linearMinimum(slope: Float64Array): number {
    if (this.isCylinder) return -Infinity
    const y = this.coordinates
    this.axes.multiply(slope, y)
    for (let k = 0; k < y.length; k++) y[k] *= this.semiAxes[k]
    return dot(slope, this.outerBounds.center) - norm(y)
  }

  /** By duality the square is at most μ + Σ μ y_k² / (μ − e_k²) for every μ above all e_k², and equal at the best. */
  farthest(from: Float64Array): number {
    if (this.isCylinder) return Infinity
    const { radius } = this.outerBounds
    const y = this.coordinatesOf(from)
    let [low, high] = [0, radius * norm(y)]
    if (high === 0) return radius + norm(y)
    const gaps = this.semiAxes.map((e) => (radius - e) * (radius + e))
    for (let step = 0; step < BISECTIONS; step++) {
      const excess = (low + high) / 2
      const fall = y.reduce((sum, value, k) => sum + ((value * this.semiAxes[k]) / (gaps[k] + excess)) ** 2, 0)
      if (fall > 1) low = excess
      else high = excess
    }
    return Math.sqrt((radius ** 2 + high) * y.reduce((sum, value, k) => sum + value ** 2 / (gaps[k] + high), 1))
  }

  private coordinatesOf(x: Float64Array): Float64Array {
    for (let j = 0; j < x.length; j++) this.scratch[j] = x[j] - this.outerBounds.center[j]
    this.axes.multiply(this.scratch, this.coordinates)
    return this.coordinates
  }

  /** The λ ≥ 0 with ‖p‖ = 1, p_k = e_k y_k / (e_k² + λ). Newton's steps on the concave 1/‖p‖ rise to it. */
  private multiplier(y: Float64Array): number {
    const { semiAxes } = this
    let lambda = 0
    for (let k = 0; k < y.length; k++) lambda = Math.max(lambda, semiAxes[k] * (Math.abs(y[k]) - semiAxes[k]))
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      let squares = 0
      let fall = 0
      for (let k = 0; k < y.length; k++) {
        const denominator = semiAxes[k] ** 2 + lambda
        const square = ((semiAxes[k] * y[k]) / denominator) ** 2
        squares += square
        fall += square / denominator
      }
      const next = lambda + ((Math.sqrt(squares) - 1) * squares) / fall
      if (!(next > lambda)) break
      lambda = next
    }
    return lambda
  }
}

/**
 * Singular values are accurate only beside the largest, so a very long axis is wrong or taken for an endless one. Such
 * a set, and one that seems empty, is left to the general intersection.
 */
function reliableQuadric(scalar: Scalar, dimension: number): Quadric | null {
  const quadric = unlessEmpty(() => rotatedQuadric(scalar, dimension))
  if (!quadric) return null
  const { semiAxes } = quadric
  if (largestMagnitude(semiAxes) > MOST_ELONGATION * Math.min(...semiAxes)) return null
  if (semiAxes.length === dimension) return quadric
  const rows = [scalar, ...innerFormsOf(scalar)].flatMap((form) => (form.indices.length > 0 ? rowOf(form, 0, 0) : []))
  return (eliminationOf(hyperplanesOf(rows, dimension))?.independent.length ?? Infinity) <= semiAxes.length
    ? quadric
    : null
}

export const ellipsoid: SetKind = {
  name: 'Ellipsoid, elliptic cylinder',
  spellings: [
    ['x[1]^2 + 4*x[2]^2 + (x[3] - 1)^2/9 <= 1'],
    ['norm2([1, 20, 0.1] .* x) <= 2'],
    ['norm2([x[1] + x[2] - 1, x[2] - x[3], 2*x[3], sum(x)]) <= 3'],
    ['sumSquares(diff(x)) + sum(x)^2 <= x[1] + 2'],
    ['sumSquares(diff(x) - 1) <= 1'],
  ],
  recognise(conditions) {
    const { dimension } = conditions
    const scalar = onlyNonlinear(conditions)
    const quadric = scalar && (alignedQuadric(scalar, dimension) ?? reliableQuadric(scalar, dimension))
    return quadric && new Ellipsoid(quadric)
  },
}
