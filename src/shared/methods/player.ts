import type { ErrorModel } from '../experiment/schema'
import { createAim, type Aim } from '../inexact/aim'
import type { Errors } from '../problem/errors'
import { DisplacedMinorants, RoundedMinorants, type Minorants } from '../inexact/minorants'
import type { NumberFormat } from '../inexact/number-formats'
import { Random } from '../numeric/random'
import { addScaled, clear, copy, distance, norm } from '../numeric/vector'
import type { Retraction } from '../sets/retractions/retraction'
import type { Player } from '../problem/problem'
import type { Iterate } from '../problem/iterate'

/** The errors that one player is to suffer. */
export interface Disturbance {
  sizes: Errors
  model: ErrorModel
  seed: number
  format: NumberFormat | null
  /** x*, for the adversary. */
  optimum?: Float64Array
}

/** Each use of chance has a stream of its own, so that changing one error leaves the others as they were. */
const STREAMS = ['subgradient', 'projection', 'inexactness', 'retraction'] as const

export const streamFor = (seed: number, player: number, use: (typeof STREAMS)[number]): Random =>
  new Random(seed, player * STREAMS.length + STREAMS.indexOf(use))

/** Takes one player's steps, with their errors, and notes the largest of each in `measured`. */
export class InexactPlayer {
  /** The largest δ_C that came after the retraction, from injection and rounding. */
  largestDisplacement = 0
  private readonly format: NumberFormat | null
  private readonly sizes: Errors
  private readonly rounded: Minorants | null
  private readonly displaced: DisplacedMinorants | null
  private readonly subgradientAim: Aim
  private readonly projectionAim: Aim
  private readonly before: Float64Array

  constructor(
    side: Player,
    index: number,
    readonly iterate: Iterate,
    readonly retraction: Retraction,
    { sizes, model, seed, format, optimum }: Disturbance,
    private readonly measured: Errors,
  ) {
    const { dimension, set, start } = side
    const target = model === 'adversarial' ? optimum : undefined
    const aimFor = (use: keyof Errors): Aim => createAim(model, dimension, streamFor(seed, index, use), target)
    this.format = format
    this.sizes = sizes
    this.subgradientAim = aimFor('subgradient')
    this.projectionAim = aimFor('projection')
    this.before = new Float64Array(dimension)
    this.rounded = format && side.cost?.parts.length ? new RoundedMinorants(side.cost, format) : null
    const farthest = set.diameter > 0 && set.bounded ? set.diameter : 1 + norm(start)
    const minorants = this.rounded ?? side.oracle
    this.displaced =
      sizes.inexactness > 0
        ? new DisplacedMinorants(minorants, sizes.inexactness, aimFor('inexactness'), farthest, dimension, target)
        : null
  }

  /** After the exact evaluation: picks l_t, and makes ξ_t of it. */
  chooseDirection(): void {
    const { iterate, measured, format, before } = this
    if (this.rounded || this.displaced) this.chooseMinorant()
    iterate.aimExactly()
    const { direction } = iterate
    let error = this.sizes.subgradient
    if (format) copy(before, direction)
    if (error > 0) addScaled(direction, -error, this.subgradientAim.next(iterate.x, direction))
    if (format) {
      format.roundAll(direction, direction)
      error = distance(direction, before)
    }
    if (error > measured.subgradient) measured.subgradient = error
  }

  move(alpha: number): void {
    const { measured, format, before } = this
    const { x, direction } = this.iterate
    addScaled(x, -alpha, direction)
    const outside = this.retraction.apply(x)
    let displacement = this.sizes.projection
    if (format) copy(before, x)
    if (displacement > 0) addScaled(x, displacement, this.projectionAim.next(x, direction))
    if (format) {
      format.roundAll(x, x)
      displacement = distance(x, before)
    }
    if (displacement > this.largestDisplacement) this.largestDisplacement = displacement
    if (outside + displacement > measured.projection) measured.projection = outside + displacement
  }

  private chooseMinorant(): void {
    const { iterate, measured } = this
    const { x, subgradient: slope, cost } = iterate
    let height = this.displaced ? this.displaced.replace(x, cost, slope) : NaN
    if (Number.isNaN(height)) {
      if (!this.rounded) return
      clear(slope)
      height = this.rounded.evaluate(x, slope)
    }
    iterate.height = Math.min(height, cost)
    // Two ways to the same value differ in their last digits, which is no inexactness.
    const gap = cost - height
    if (gap > measured.inexactness && gap > 16 * Number.EPSILON * Math.abs(cost)) measured.inexactness = gap
  }
}
