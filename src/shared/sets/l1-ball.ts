import { uniformIntervals } from '../numeric/intervals'
import { distance, dot, largestMagnitude } from '../numeric/vector'
import { onlyNonlinear } from './conditions/conditions'
import { isAbsoluteValue, operandsOf } from './conditions/scalar'
import { boundsAround, sumOfSizes, type OuterBounds } from './outer-bounds'
import { EmptySet, type SetKind, type SimpleSet } from './simple-set'
import { Threshold } from './threshold'

/** Σ w_j |x_j − center_j| ≤ total */
class L1Ball implements SimpleSet {
  readonly description = 'an ℓ1 ball'
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number
  /** How far each vertex is from the centre. */
  private readonly reach: Float64Array
  private readonly threshold: Threshold
  private readonly sizes: Float64Array

  constructor(
    center: Float64Array,
    private readonly weights: Float64Array,
    private readonly total: number,
  ) {
    this.dimension = center.length
    this.reach = weights.map((weight) => total / weight)
    const radius = largestMagnitude(this.reach)
    this.outerBounds = { ...boundsAround(center, this.reach, radius), norm1: sumOfSizes(center) + radius }
    this.diameter = 2 * radius
    this.threshold = new Threshold(weights, uniformIntervals(center.length, 0, Infinity), total)
    this.sizes = new Float64Array(center.length)
  }

  project(x: Float64Array): void {
    const { sizes } = this
    const { center } = this.outerBounds
    for (let j = 0; j < x.length; j++) sizes[j] = Math.abs(x[j] - center[j])
    if (dot(sizes, this.weights) <= this.total) return
    this.threshold.project(sizes, this.total, this.total)
    for (let j = 0; j < x.length; j++) x[j] = x[j] < center[j] ? center[j] - sizes[j] : center[j] + sizes[j]
  }

  linearMinimum(slope: Float64Array): number {
    let steepest = 0
    for (let j = 0; j < slope.length; j++) steepest = Math.max(steepest, Math.abs(slope[j]) * this.reach[j])
    return dot(slope, this.outerBounds.center) - steepest
  }

  farthest(from: Float64Array): number {
    const { center } = this.outerBounds
    const gains = this.reach.map((reach, j) => reach * (reach + 2 * Math.abs(from[j] - center[j])))
    return Math.sqrt(distance(from, center) ** 2 + largestMagnitude(gains))
  }
}

export const l1Ball: SetKind = {
  name: 'ℓ1 ball',
  spellings: [
    ['norm1(x) <= 2'],
    ['mean(abs(1 - 2*x)) <= 1'],
    ['abs(x[1]) + 3*abs(x[2] - 1) + abs(x[3])/2 <= 1'],
    ['norm1(x)^2 <= 4'],
  ],
  recognise(conditions) {
    const scalar = onlyNonlinear(conditions)
    if (!scalar || scalar.indices.length > 0 || scalar.terms.length !== conditions.dimension) return null
    const center = new Float64Array(conditions.dimension)
    const weights = new Float64Array(conditions.dimension)
    for (const term of scalar.terms) {
      if (!isAbsoluteValue(term.node)) return null
      const [{ indices, coefficients, constant, terms }] = operandsOf(term)
      if (terms.length > 0 || indices.length !== 1) return null
      center[indices[0]] = -constant / coefficients[0] + 0
      weights[indices[0]] = term.weight * Math.abs(coefficients[0])
    }
    if (scalar.constant > 0) throw new EmptySet()
    const unit = largestMagnitude(weights)
    const scaled = weights.map((weight) => weight / unit)
    return new L1Ball(center, scaled, -scalar.constant / unit)
  },
}
