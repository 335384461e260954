import type { Hull } from './feasible-set'
import { hullOfBox, openBox } from './hull'

/** What every set that goes on forever has in common. */
export abstract class UnboundedSet {
  readonly diameter = Infinity
  readonly hull: Hull

  constructor(
    readonly dimension: number,
    box = openBox(dimension),
  ) {
    this.hull = hullOfBox(box)
  }

  farthest(): number {
    return Infinity
  }
}
