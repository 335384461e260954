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

  /** Few slopes have a minimum on such a set, and a program says which. */
  linearMinimum(): number {
    return -Infinity
  }
}
