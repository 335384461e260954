import { oncePer } from '../base/once'
import { clear, dot } from '../numeric/vector'
import type { Primal } from './primal'
import type { Problem } from './problem'

/** One player's point, with what the oracle says of it. The arrays are reused from step to step. */
export class Iterate {
  readonly x: Float64Array
  /** The slope of a minorant of the player's own cost. `height` is its value at x, and `cost` at least that of the cost. */
  readonly subgradient: Float64Array
  height = 0
  cost = 0
  /** What a user's oracle gave with that minorant. */
  primal: Primal | undefined = undefined
  /** The first player's holds f. */
  value = 0
  /** In a game, the gradient of the bilinear term. Otherwise it has no entries. */
  readonly couplingGradient: Float64Array
  /** ξ_t, which the player steps against. */
  readonly direction: Float64Array
  /** ‖l_t‖², for l_t = subgradient + couplingGradient. */
  subgradientSquares = 0

  constructor(start: Float64Array, isGame: boolean) {
    this.x = start.slice()
    this.subgradient = new Float64Array(start.length)
    this.couplingGradient = new Float64Array(isGame ? start.length : 0)
    this.direction = new Float64Array(start.length)
  }

  /** Sets `direction` to l_t. */
  setExactDirection(): void {
    const { subgradient, couplingGradient, direction } = this
    const isCoupled = couplingGradient.length > 0
    let squares = 0
    for (let i = 0; i < subgradient.length; i++) {
      const entry = isCoupled ? subgradient[i] + couplingGradient[i] : subgradient[i]
      direction[i] = entry
      squares += entry * entry
    }
    this.subgradientSquares = squares
  }
}

/** Returns f at the iterates, and gives each its cost and subgradients. */
export function evaluateAt(problem: Problem, iterates: Iterate[]): number {
  // A number that is returned from a long function is put on the heap. This one is short enough to be inlined.
  evaluateEach(problem, iterates)
  return iterates[0].value
}

function evaluateEach({ players, bilinear }: Problem, iterates: Iterate[]): void {
  for (let k = 0; k < iterates.length; k++) {
    const iterate = iterates[k]
    const { oracle } = players[k]
    clear(iterate.subgradient)
    iterate.height = oracle.evaluate(iterate.x, iterate.subgradient)
    iterate.cost = iterate.height + oracle.inexactness
    iterate.primal = oracle.primal
  }
  const first = iterates[0]
  first.value = first.cost
  if (!bilinear) return
  const second = iterates[1]
  const { couplingGradient } = second
  bilinear.evaluate(first.x, second.x, couplingGradient, first.couplingGradient)
  first.value = first.cost - second.cost + dot(second.x, couplingGradient)
  for (let i = 0; i < couplingGradient.length; i++) couplingGradient[i] = -couplingGradient[i]
}

export const newIterates = (points: Float64Array[]): Iterate[] =>
  points.map((point) => new Iterate(point, points.length > 1))

export const startsOf = ({ players }: Problem): Float64Array[] => players.map(({ start }) => start)

/** New iterates at these points, evaluated. */
export function iteratesAt(problem: Problem, points: Float64Array[]): { value: number; iterates: Iterate[] } {
  const iterates = newIterates(points)
  const value = evaluateAt(problem, iterates)
  iterates.forEach((iterate) => iterate.setExactDirection())
  return { value, iterates }
}

/** The start, evaluated. */
export const atStart = oncePer((problem: Problem) => iteratesAt(problem, startsOf(problem)))
