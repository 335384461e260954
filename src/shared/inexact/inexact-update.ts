import { addScaled, copy, distance } from '../numeric/vector'
import type { ErrorMeter } from '../problem/errors'
import type { Player } from '../problem/problem'
import type { ErrorSchedule } from './error-schedule'
import { holdsLimitsAndKinks } from './grid'
import type { ErrorDirection } from './injection'
import type { NumberFormat } from './number-formats'
import type { StallWatch } from './stall'

/** Puts the injected error and the rounding on the point that one player's step leads to, and measures δ_C. */
export class InexactUpdate {
  /** The largest δ_C from injection and rounding alone. */
  largestDisplacement = 0
  private readonly wanted: Float64Array
  /** Whether a prox that is rounded without saturating is again a prox. */
  private keepsProx = false

  constructor(
    dimension: number,
    private readonly schedule: ErrorSchedule,
    private readonly errorDirection: ErrorDirection,
    private readonly format: NumberFormat | null,
    private readonly meter: ErrorMeter,
    readonly stall: StallWatch | null,
  ) {
    this.wanted = new Float64Array(dimension)
  }

  /** Tells it that each new point is the player's prox, so that it can say whether the errors leave it one. */
  expectProx(player: Player): void {
    const { format, schedule } = this
    this.keepsProx = format !== null && !schedule.injects('projection') && holdsLimitsAndKinks(player, format)
  }

  /** For the next iterate, which a step along `direction` has put within `earlierError` of its exact place. */
  toIterate(x: Float64Array, direction: Float64Array, earlierError: number): void {
    this.toMidpoint(x, direction, earlierError)
    this.stall?.note(this.format ? this.wanted : x, x)
  }

  /** The same for a point on the way, such as the extragradient's half-step. */
  toMidpoint(x: Float64Array, direction: Float64Array, earlierError: number): void {
    const { format, wanted } = this
    let displacement = this.schedule.sizes.projection
    if (format) copy(wanted, x)
    if (displacement > 0) addScaled(x, displacement, this.errorDirection.next(x, direction))
    if (format) {
      const saturated = format.outOfRange
      format.roundAll(x)
      displacement = distance(x, wanted)
      this.meter.latest.isProx = this.keepsProx && format.outOfRange === saturated
    }
    if (displacement > this.largestDisplacement) this.largestDisplacement = displacement
    this.meter.noteProjection(earlierError + displacement)
  }

  /** Only rounds a point, and returns by how much. */
  round(x: Float64Array): number {
    if (!this.format) return 0
    copy(this.wanted, x)
    this.format.roundAll(x)
    return distance(x, this.wanted)
  }
}
