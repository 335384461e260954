import { times } from '../numeric/intervals'
import type { Box } from '../conic/program'
import { boundsOfBox, farthestInBox, isOpenBox, type OuterBounds } from './outer-bounds'
import type { SetKind, SimpleSet } from './simple-set'

/** lower ≤ x ≤ upper, where a side may be infinite: also the whole space, an orthant and an ℓ∞ ball. */
export class BoxSet implements SimpleSet {
  readonly dimension: number
  readonly description: string
  readonly outerBounds: OuterBounds
  readonly diameter: number
  private readonly isOpen: boolean

  constructor(box: Box) {
    this.dimension = box.lower.length
    this.outerBounds = boundsOfBox(box)
    this.diameter = 2 * this.outerBounds.radius
    this.isOpen = isOpenBox(box)
    this.description = this.isOpen ? 'the whole space' : describe(box)
  }

  project(x: Float64Array): void {
    if (this.isOpen) return
    const { lower, upper } = this.outerBounds
    for (let j = 0; j < x.length; j++) {
      const entry = x[j]
      if (entry < lower[j]) x[j] = lower[j]
      else if (entry > upper[j]) x[j] = upper[j]
    }
  }

  linearMinimum(slope: Float64Array): number {
    const { lower, upper } = this.outerBounds
    let sum = 0
    for (let j = 0; j < slope.length; j++) sum += times(slope[j], slope[j] > 0 ? lower[j] : upper[j])
    return sum
  }

  farthest(from: Float64Array): number {
    return farthestInBox(this.outerBounds, from)
  }
}

function describe({ lower, upper }: Box): string {
  if (lower.every((low, j) => low === upper[j])) return 'a point'
  if (lower.every((low, j) => Number.isFinite(low) !== Number.isFinite(upper[j])))
    return lower.length === 1 ? 'a half-line' : 'an orthant'
  if (lower.every((low, j) => Number.isFinite(upper[j] - low))) return lower.length === 1 ? 'an interval' : 'a box'
  return 'a box with open sides'
}

export const box: SetKind = {
  name: 'Box, orthant, ℓ∞ ball',
  spellings: [
    ['-1 <= x <= 2'],
    [],
    ['x >= 0'],
    ['3*normInf(x - [1, 2, 3]) <= 2'],
    ['x^2 <= [1, 4, 9]', 'x[2] == 1'],
    ['max(x) <= 1', 'min(2*x) >= -1'],
    ['exp(x) <= 2', 'huber(x - 1, 0.5) <= 3', 'logistic(-x) <= 1', 'pinball(x, 0.2) <= 1'],
  ],
  recognise: (conditions) => (conditions.rows.length + conditions.nonlinear.length ? null : new BoxSet(conditions)),
}
