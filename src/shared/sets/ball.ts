import { EQUAL_TO_ROUNDING } from '../numeric/tolerances/sets'
import { distance, dot, norm } from '../numeric/vector'
import { onlyNonlinear } from './conditions/conditions'
import { alignedQuadric } from './conditions/quadric'
import { boundsAround, type OuterBounds } from './outer-bounds'
import type { SetKind, SimpleSet } from './simple-set'

/** ‖x − center‖ ≤ radius */
export class BallSet implements SimpleSet {
  readonly description = 'a Euclidean ball'
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number

  constructor(center: Float64Array, radius: number) {
    this.dimension = center.length
    this.outerBounds = boundsAround(center, new Float64Array(center.length).fill(radius), radius)
    this.diameter = 2 * radius
  }

  project(x: Float64Array): void {
    const { center, radius } = this.outerBounds
    let length = distance(x, center)
    if (length <= radius) return
    for (let j = 0; j < x.length; j++) x[j] -= center[j]
    if (length === Infinity) length = norm(x)
    const factor = radius / length
    for (let j = 0; j < x.length; j++) x[j] = center[j] + factor * x[j]
  }

  linearMinimum(slope: Float64Array): number {
    return dot(slope, this.outerBounds.center) - this.outerBounds.radius * norm(slope)
  }

  farthest(from: Float64Array): number {
    return distance(from, this.outerBounds.center) + this.outerBounds.radius
  }
}

export const ball: SetKind = {
  name: 'Euclidean ball',
  spellings: [
    ['norm2(x - [1, 0, 2]) <= 2'],
    ['sumSquares(x) <= 4'],
    ['9 >= norm2(1 - 2*x)^2'],
    ['x[1]^2 + x[2]^2 + (x[3] - 1)^2 <= 2*x[1] + 3'],
    ['norm2(x[1:2])^2 + abs(x[3])^2 <= 1'],
    ['norm2(x) <= 1', '-5 <= x <= 5', 'sum(x) <= 2'],
  ],
  recognise(conditions) {
    const scalar = onlyNonlinear(conditions)
    const quadric = scalar && alignedQuadric(scalar, conditions.dimension)
    if (!quadric) return null
    const [radius] = quadric.semiAxes
    const isRound = quadric.semiAxes.every((semiAxis) => Math.abs(semiAxis - radius) <= EQUAL_TO_ROUNDING * radius)
    return isRound ? new BallSet(quadric.center, radius) : null
  },
}
