import { clear, dot } from '../linalg/vector'
import type { Model } from './model'

/** One player at one step. The arrays are reused from step to step. */
export class Position {
  readonly x: Float64Array
  /** The slope of a minorant of the player's own cost; `height` is its value at x, and `cost` that of the cost. */
  readonly slope: Float64Array
  height = 0
  cost = 0
  /** In a game, the slope that the coupling adds. Otherwise it has no entries. */
  readonly pull: Float64Array
  /** ξ_t, which the player steps against. */
  readonly direction: Float64Array
  /** ‖l_t‖², for l_t = slope + pull. */
  slopeSquares = 0

  constructor(start: Float64Array, isGame: boolean) {
    this.x = start.slice()
    this.slope = new Float64Array(start.length)
    this.pull = new Float64Array(isGame ? start.length : 0)
    this.direction = new Float64Array(start.length)
  }

  /** Sets `direction` to l_t. */
  aimExactly(): void {
    const { slope, pull, direction } = this
    let squares = 0
    for (let i = 0; i < slope.length; i++) {
      const entry = pull.length > 0 ? slope[i] + pull[i] : slope[i]
      direction[i] = entry
      squares += entry * entry
    }
    this.slopeSquares = squares
  }
}

/** Returns f at the positions, and gives each its exact cost, slope and pull. */
export function evaluateAt({ sides, bilinear }: Model, positions: Position[]): number {
  for (let k = 0; k < positions.length; k++) {
    const position = positions[k]
    clear(position.slope)
    position.height = position.cost = sides[k].oracle.evaluate(position.x, position.slope)
  }
  const first = positions[0]
  if (!bilinear) return first.cost
  const second = positions[1]
  const { pull } = second
  bilinear.evaluate(first.x, second.x, pull, first.pull)
  const value = first.cost - second.cost + dot(second.x, pull)
  for (let i = 0; i < pull.length; i++) pull[i] = -pull[i]
  return value
}

/** New positions at these points, evaluated. */
export function positionsAt(model: Model, points: Float64Array[]): { value: number; positions: Position[] } {
  const positions = points.map((point) => new Position(point, points.length > 1))
  const value = evaluateAt(model, positions)
  positions.forEach((position) => position.aimExactly())
  return { value, positions }
}

export const atStart = (model: Model): ReturnType<typeof positionsAt> =>
  positionsAt(
    model,
    model.sides.map(({ start }) => start),
  )
