import { boundsOfBox, openBox, type OuterBounds } from './outer-bounds'

/** What every set that goes on forever has in common. */
export abstract class UnboundedSet {
  readonly diameter = Infinity
  readonly outerBounds: OuterBounds

  constructor(
    readonly dimension: number,
    box = openBox(dimension),
  ) {
    this.outerBounds = boundsOfBox(box)
  }

  farthest(): number {
    return Infinity
  }

  /** Only a slope that cancels exactly along the set has a minimum, and that is for the checker to say. */
  linearMinimum(_slope: Float64Array): number {
    return -Infinity
  }
}
