import { dot } from '../linalg/vector'
import { formatCount, formatNumber } from '../text'
import type { Model } from './model'
import type { Player } from './player'
import { evaluateAt, type Position } from './position'
import type { StepRule } from './step-rules'
import type { Tally } from './tally'

/** The one loop, for one player or two. It allocates nothing per step. */
export class Loop {
  /** Why no further step can be taken. */
  failure?: string
  private readonly positions: Position[]

  /** `onStep` sees the positions just before they move. */
  constructor(
    private readonly model: Model,
    readonly players: Player[],
    private readonly rule: StepRule,
    private readonly tally: Tally,
    private readonly onStep?: (alpha: number) => void,
  ) {
    this.positions = players.map(({ position }) => position)
  }

  /** Takes this many steps, unless one fails. */
  advance(steps: number): void {
    const { model, players, positions, rule, tally, onStep } = this
    for (let step = 0; step < steps; step++) {
      const value = evaluateAt(model, positions)
      let squares = 0
      for (let k = 0; k < players.length; k++) {
        players[k].chooseDirection()
        const { direction, slopeSquares } = positions[k]
        squares += rule.usesGradient ? dot(direction, direction) : slopeSquares
      }
      if (!Number.isFinite(value + squares))
        return this.fail('The run diverged', 'f or its subgradient overflowed', 'Take a shorter step.')
      const alpha = rule.next(tally.count, squares, value)
      if (!(alpha >= 0 && alpha < Infinity))
        return this.fail(
          'The step rule failed',
          `it gave ${formatNumber(alpha)}`,
          'A step must be finite, and not negative.',
        )
      if (!(alpha * Math.sqrt(squares) < 1e150))
        return this.fail('The run diverged', 'the iterate overflowed', 'Take a shorter step.')
      tally.add(alpha, value)
      onStep?.(alpha)
      for (let k = 0; k < players.length; k++) players[k].move(alpha)
    }
  }

  private fail(what: string, cause: string, remedy: string): void {
    this.failure = `${what} at step ${formatCount(this.tally.count)}: ${cause}. ${remedy}`
  }
}
