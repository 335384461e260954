import { dot } from '../numeric/vector'
import { formatCount, formatNumber } from '../base/text'
import type { Problem } from '../problem/problem'
import type { InexactPlayer } from './player'
import { evaluateAt, type Iterate } from '../problem/iterate'
import type { StepRule } from './step-rules'
import type { Tally } from '../evidence/tally'

/** The one loop, for one player or two. It allocates nothing per step. */
export class Loop {
  /** Why no further step can be taken. */
  failure?: string
  private readonly iterates: Iterate[]

  /** `onStep` sees the iterates just before they move. */
  constructor(
    private readonly problem: Problem,
    readonly players: InexactPlayer[],
    private readonly rule: StepRule,
    private readonly tally: Tally,
    private readonly onStep?: (alpha: number) => void,
  ) {
    this.iterates = players.map(({ iterate }) => iterate)
  }

  /** Takes this many steps, unless one fails. */
  advance(steps: number): void {
    const { problem, players, iterates, rule, tally, onStep } = this
    for (let step = 0; step < steps; step++) {
      const value = evaluateAt(problem, iterates)
      let squares = 0
      for (let k = 0; k < players.length; k++) {
        players[k].chooseDirection()
        const { direction, subgradientSquares } = iterates[k]
        squares += rule.usesGradient ? dot(direction, direction) : subgradientSquares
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
