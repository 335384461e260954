import { clear, dot } from '../numeric/vector'
import type { Problem } from './problem'

/** One player at one step. The arrays are reused from step to step. */
export class Iterate {
  readonly x: Float64Array
  /** The subgradient of a minorant of the player's own cost; `height` is its value at x, and `cost` that of the cost. */
  readonly subgradient: Float64Array
  height = 0
  cost = 0
  /** In a game, the subgradient that the coupling adds. Otherwise it has no entries. */
  readonly couplingGradient: Float64Array
  /** ξ_t, which the player steps against. */
  readonly direction: Float64Array
  /** ‖l_t‖², for l_t = subgradient + pull. */
  subgradientSquares = 0

  constructor(start: Float64Array, isGame: boolean) {
    this.x = start.slice()
    this.subgradient = new Float64Array(start.length)
    this.couplingGradient = new Float64Array(isGame ? start.length : 0)
    this.direction = new Float64Array(start.length)
  }

  /** Sets `direction` to l_t. */
  aimExactly(): void {
    const { subgradient, couplingGradient, direction } = this
    let squares = 0
    for (let i = 0; i < subgradient.length; i++) {
      const entry = couplingGradient.length > 0 ? subgradient[i] + couplingGradient[i] : subgradient[i]
      direction[i] = entry
      squares += entry * entry
    }
    this.subgradientSquares = squares
  }
}

/** Returns f at the iterates, and gives each its exact cost, subgradient and pull. */
export function evaluateAt({ players, bilinear }: Problem, iterates: Iterate[]): number {
  for (let k = 0; k < iterates.length; k++) {
    const iterate = iterates[k]
    clear(iterate.subgradient)
    iterate.height = iterate.cost = players[k].oracle.evaluate(iterate.x, iterate.subgradient)
  }
  const first = iterates[0]
  if (!bilinear) return first.cost
  const second = iterates[1]
  const { couplingGradient } = second
  bilinear.evaluate(first.x, second.x, couplingGradient, first.couplingGradient)
  const value = first.cost - second.cost + dot(second.x, couplingGradient)
  for (let i = 0; i < couplingGradient.length; i++) couplingGradient[i] = -couplingGradient[i]
  return value
}

/** New iterates at these points, evaluated. */
export function iteratesAt(problem: Problem, points: Float64Array[]): { value: number; iterates: Iterate[] } {
  const iterates = points.map((point) => new Iterate(point, points.length > 1))
  const value = evaluateAt(problem, iterates)
  iterates.forEach((iterate) => iterate.aimExactly())
  return { value, iterates }
}

export const atStart = (problem: Problem): ReturnType<typeof iteratesAt> =>
  iteratesAt(
    problem,
    problem.players.map(({ start }) => start),
  )
