import type { AveragedMinorant } from '../certificates/evidence'
import { addScaled, clear, dot, norm } from '../numeric/vector'
import type { Iterate } from '../problem/iterate'
import { addPrimal } from '../problem/primal'

/** The affine function intercept + ⟨slope, z⟩, which lies below a player's cost. */
export type Minorant = Pick<AveragedMinorant, 'intercept' | 'slope' | 'magnitude' | 'primal'>

export const tangentAt = ({ x, subgradient: slope, height, primal }: Iterate): Minorant => ({
  primal,
  intercept: height - dot(slope, x),
  slope,
  magnitude: Math.abs(height) + norm(slope) * norm(x),
})

/** One player's part of some steps, each weighted by α_t. */
class PlayerSums {
  primal: Float64Array | undefined = undefined
  intercept = 0
  magnitude = 0
  readonly slope: Float64Array
  readonly x: Float64Array

  constructor(dimension: number) {
    this.slope = new Float64Array(dimension)
    this.x = new Float64Array(dimension)
  }

  /** Returns ‖x_t‖², since the pass over x is made anyway. */
  addStep(alpha: number, { x, subgradient: slope, height, primal }: Iterate): number {
    if (primal) this.primal = addPrimal(this.primal, alpha, primal)
    const { x: points, slope: slopes } = this
    let product = 0
    let magnitude = Math.abs(height)
    let squares = 0
    for (let i = 0; i < x.length; i++) {
      const entry = x[i]
      const rate = slope[i]
      points[i] += alpha * entry
      slopes[i] += alpha * rate
      product += rate * entry
      magnitude += Math.abs(rate * entry)
      squares += entry * entry
    }
    this.intercept += alpha * (height - product)
    this.magnitude += alpha * magnitude
    return squares
  }
}

/** Sums over a window of steps. */
export class Sums {
  count = 0
  /** Σ α_t, Σ α_t² and Σ α_t f(x_t). */
  weight = 0
  squares = 0
  value = 0
  readonly players: PlayerSums[]

  constructor(private readonly dimensions: number[]) {
    this.players = dimensions.map((dimension) => new PlayerSums(dimension))
  }

  add(other: Sums): this {
    this.count += other.count
    this.weight += other.weight
    this.squares += other.squares
    this.value += other.value
    this.players.forEach((own, k) => {
      own.intercept += other.players[k].intercept
      own.magnitude += other.players[k].magnitude
      addScaled(own.slope, 1, other.players[k].slope)
      addScaled(own.x, 1, other.players[k].x)
      const values = other.players[k].primal
      if (values) own.primal = addPrimal(own.primal, 1, { size: values.length, values })
    })
    return this
  }

  plus(other: Sums): Sums {
    return other.count === 0 ? this : new Sums(this.dimensions).add(this).add(other)
  }

  clear(): void {
    this.count = this.weight = this.squares = this.value = 0
    for (const own of this.players) {
      own.intercept = own.magnitude = 0
      clear(own.slope)
      clear(own.x)
      own.primal?.fill(0)
    }
  }

  averagePoints(): Float64Array[] {
    return this.players.map(({ x }) => this.averaged(x))
  }

  averageMinorants(): Minorant[] {
    return this.players.map(({ intercept, slope, magnitude, primal }) => ({
      primal: primal && { size: primal.length, values: this.averaged(primal) },
      magnitude: magnitude / this.weight,
      intercept: intercept / this.weight,
      slope: this.averaged(slope),
    }))
  }

  private averaged(sum: Float64Array): Float64Array {
    const average = new Float64Array(sum.length)
    for (let i = 0; i < sum.length; i++) average[i] = sum[i] / this.weight
    return average
  }
}
