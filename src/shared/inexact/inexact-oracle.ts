import type { Expression } from '../formula/expression'
import type { Bilinear } from '../numeric/operators'
import { SAME_VALUE } from '../numeric/tolerances/runs'
import { addScaled, clear, copy, distance, norm } from '../numeric/vector'
import type { ErrorMeter, Errors } from '../problem/errors'
import type { Iterate } from '../problem/iterate'
import type { Player } from '../problem/problem'
import type { ErrorSchedule } from './error-schedule'
import type { Formats } from './formats'
import type { ErrorDirection } from './injection'
import { DisplacedMinorants, RoundedDataMinorants, roundedMinorants, type Minorants } from './minorants'

/** What goes wrong when one player asks for a subgradient. */
export interface OracleErrors {
  schedule: ErrorSchedule
  formats: Formats
  directionOf(error: keyof Errors): ErrorDirection
  /** x*, for the adversary. */
  optimum?: Float64Array
  /** The cost with its data rounded. */
  roundedCost?: Expression | null
  /** A smooth cost has no Δ: every error of its gradient counts in δ_f. */
  isSmooth: boolean
}

/** Turns one player's exact subgradient into the ξ_t that a step uses, and measures δ_f and Δ. */
export class PlayerOracle {
  private readonly rounded: Minorants | null
  private readonly roundedData: RoundedDataMinorants | null
  private readonly displaced: DisplacedMinorants | null
  private readonly errorDirection: ErrorDirection
  /** l_t, from which δ_f is measured. */
  private readonly exactDirection: Float64Array
  private readonly isMeasured: boolean
  /** Whether the step takes l_t as it is. */
  readonly isExact: boolean

  constructor(
    private readonly player: Player,
    private readonly errors: OracleErrors,
    private readonly meter: ErrorMeter,
  ) {
    const { dimension, set, start, cost, oracle } = player
    const { schedule, formats, roundedCost, optimum, isSmooth } = errors
    this.errorDirection = errors.directionOf('subgradient')
    this.exactDirection = new Float64Array(dimension)
    this.roundedData =
      cost && roundedCost ? new RoundedDataMinorants(cost, roundedCost, formats.argument, dimension) : null
    this.rounded =
      this.roundedData ?? (formats.argument && cost?.parts.length ? roundedMinorants(cost, formats.argument) : null)
    const farthest = set.diameter > 0 && set.bounded ? set.diameter : 1 + norm(start)
    const [minorants, direction] = [this.rounded ?? oracle, errors.directionOf('inexactness')]
    this.displaced = schedule.injects('inexactness')
      ? new DisplacedMinorants(minorants, direction, farthest, dimension, optimum)
      : null
    this.isMeasured = Boolean(formats.subgradient || this.roundedData || (isSmooth && (this.rounded || this.displaced)))
    const isInjected = schedule.varies || schedule.injects('subgradient')
    this.isExact = Boolean(cost) && !(this.isMeasured || this.rounded || this.displaced || isInjected)
  }

  /** After the exact evaluation: sets `direction`. `couplingError` is what rounded data adds to a game's gradient. */
  chooseDirection(iterate: Iterate, couplingError?: Float64Array): void {
    const { exactDirection, roundedData, isMeasured, meter } = this
    const { schedule, formats, isSmooth } = this.errors
    const { sizes } = schedule
    const { direction } = iterate
    if (schedule.varies) {
      iterate.setExactDirection()
      schedule.update(Math.sqrt(iterate.subgradientSquares))
    }
    if (isSmooth) this.noteTruth(iterate)
    if (this.rounded || this.displaced) this.chooseMinorant(iterate)
    if (iterate.height < iterate.cost && !isSmooth) this.measureInexactness(iterate)
    if (isSmooth) iterate.setExactDirection()
    else this.noteTruth(iterate)
    if (roundedData) {
      addScaled(direction, -1, iterate.subgradient)
      addScaled(direction, 1, roundedData.computed)
      if (couplingError) addScaled(direction, 1, couplingError)
    }
    if (sizes.subgradient > 0) addScaled(direction, -sizes.subgradient, this.errorDirection.next(iterate.x, direction))
    formats.subgradient?.roundAll(direction)
    meter.noteSubgradient(isMeasured ? distance(direction, exactDirection) : sizes.subgradient)
  }

  private noteTruth(iterate: Iterate): void {
    iterate.setExactDirection()
    if (this.isMeasured) copy(this.exactDirection, iterate.direction)
  }

  private chooseMinorant(iterate: Iterate): void {
    const { x, subgradient, cost } = iterate
    // A user's oracle may have used up Δ by itself.
    const hasRoom = cost - iterate.height < this.errors.schedule.sizes.inexactness
    let height = this.displaced && hasRoom ? this.displace(this.displaced, iterate) : NaN
    if (Number.isNaN(height)) {
      if (!this.rounded) return
      clear(subgradient)
      height = this.rounded.evaluate(x, subgradient)
    }
    iterate.height = Math.min(height, cost)
    iterate.primal = this.player.oracle.primal
  }

  /** The other points are not the run's, so what passes the format's range there is not counted against it. */
  private displace(displaced: DisplacedMinorants, { x, cost, subgradient }: Iterate): number {
    const format = this.errors.formats.argument
    const before = format?.outOfRange ?? 0
    const height = displaced.replace(x, cost, subgradient, this.errors.schedule.sizes.inexactness)
    if (format) format.outOfRange = before
    return height
  }

  private measureInexactness({ cost, height }: Iterate): void {
    if (cost - height > SAME_VALUE * Math.abs(cost)) this.meter.noteInexactness(cost - height)
  }
}

/** The same for all players at once, since a game's matrix serves both. */
export class InexactOracle {
  private readonly couplingErrors: Float64Array[]

  constructor(
    private readonly players: PlayerOracle[],
    dimensions: number[],
    private readonly roundedCoupling: Bilinear | null,
  ) {
    this.couplingErrors = roundedCoupling ? dimensions.map((dimension) => new Float64Array(dimension)) : []
  }

  chooseDirections(iterates: Iterate[]): void {
    const { players, couplingErrors, roundedCoupling } = this
    if (roundedCoupling) {
      const [x, y] = iterates
      const [ofX, ofY] = couplingErrors
      roundedCoupling.evaluate(x.x, y.x, ofY, ofX)
      addScaled(ofX, -1, x.couplingGradient)
      for (let i = 0; i < ofY.length; i++) ofY[i] = -ofY[i] - y.couplingGradient[i]
    }
    for (let k = 0; k < players.length; k++)
      if (players[k].isExact) iterates[k].setExactDirection()
      else players[k].chooseDirection(iterates[k], roundedCoupling ? couplingErrors[k] : undefined)
  }
}
