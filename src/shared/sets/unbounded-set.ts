import { boundsOfBox, openBox, type OuterBounds } from './outer-bounds'
import type { Outline } from './simple-set'

/** What every set that goes on forever has in common. */
export abstract class UnboundedSet {
  readonly diameter = Infinity
  readonly outerBounds: OuterBounds
  /** Only a slope that cancels exactly along the set has a minimum, and that is for the checker to say. */
  readonly linearMinimum: Outline['linearMinimum'] = () => -Infinity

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
