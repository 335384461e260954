import { Refusal } from '../base/refusal'
import type { Oracle } from './oracle'
import type { Problem } from './problem'

/** No further step can be taken. Before the first one that refuses the run, and later it ends it with what it has. */
export class StepFailure extends Refusal {
  constructor(
    readonly what: string,
    readonly why: string,
    place?: { field: string },
  ) {
    super(`${what}: ${why}`, place)
  }
}

/** The problem with a user's oracle that gives NaN where it would fail, so that a run can still be summed up. */
export function forgivingOracle(problem: Problem): Problem {
  const [player] = problem.players
  if (player.cost) return problem
  const oracle: Oracle = {
    evaluate(x, subgradient) {
      try {
        return player.oracle.evaluate(x, subgradient)
      } catch (error) {
        if (error instanceof StepFailure) return NaN
        throw error
      }
    },
    get inexactness() {
      return player.oracle.inexactness
    },
    get primal() {
      return player.oracle.primal
    },
  }
  return { ...problem, players: [{ ...player, oracle }] }
}
