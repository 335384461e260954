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
}
