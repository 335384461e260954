import { addScaled, copy, distance } from '../numeric/vector'
import type { ErrorMeter } from '../problem/errors'
import type { ErrorDirection } from './injection'
import type { NumberFormat } from './number-formats'
import type { StallWatch } from './stall'

/** Puts the injected error and the rounding on the point that one player's step leads to, and measures δ_C. */
export class InexactUpdate {
  /** The largest δ_C from injection and rounding alone. */
  largestDisplacement = 0
  private readonly wanted: Float64Array

  constructor(
    dimension: number,
    private readonly size: number,
    private readonly errorDirection: ErrorDirection,
    private readonly format: NumberFormat | null,
    private readonly meter: ErrorMeter,
    readonly stall: StallWatch | null,
  ) {
    this.wanted = new Float64Array(dimension)
  }

  /** For the next iterate, which a step along `direction` has put within `earlierError` of its exact place. */
  toIterate(x: Float64Array, direction: Float64Array, earlierError: number): void {
    this.toMidpoint(x, direction, earlierError)
    this.stall?.note(this.format ? this.wanted : x, x)
  }

  /** The same for a point on the way, such as the extragradient's half-step. */
  toMidpoint(x: Float64Array, direction: Float64Array, earlierError: number): void {
    const { format, wanted } = this
    const { recent } = this.meter
    let displacement = this.size
    if (format) copy(wanted, x)
    if (displacement > 0) addScaled(x, displacement, this.errorDirection.next(x, direction))
    if (format) {
      format.roundAll(x)
      displacement = distance(x, wanted)
    }
    if (displacement > this.largestDisplacement) this.largestDisplacement = displacement
    if (earlierError + displacement > recent.projection) recent.projection = earlierError + displacement
  }

  /** Only rounds a point, and returns by how much. */
  round(x: Float64Array): number {
    if (!this.format) return 0
    copy(this.wanted, x)
    this.format.roundAll(x)
    return distance(x, this.wanted)
  }
}
