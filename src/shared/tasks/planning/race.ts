import type { Study } from '../../evidence/study'
import type { Budget } from './budget'
import type { Goal } from './goal'
import { Trial, type Success } from './trial'

export const LONGEST_TRIAL = 10_000
/** The points are looked at after each further share of the steps. */
const GROWTH = 1.08
/** A trial's pace is taken over so many times its steps, and not before it has made so many. */
const PACE = { span: 3, firstStep: 60 }

/** Whether it would get there if its gap went on falling as fast as lately, which flatters any run. */
function isPromising({ history, gap, hasFailed }: Trial, t: number, horizon: number, accuracy: number): boolean {
  if (hasFailed) return false
  const earlier = history.findLast((each) => PACE.span * each.t <= t)
  if (t < PACE.firstStep || !earlier) return true
  return gap - ((earlier.gap - gap) / (t - earlier.t)) * (horizon - t) <= accuracy
}

/**
 * Runs the study at each of these steps, side by side, and gives the first to reach the goal. A trial drops out when it
 * stagnates, and those that lag when the work runs short.
 */
export function race(
  study: Study,
  steps: number[],
  goal: Goal,
  budget: Budget,
  horizon = LONGEST_TRIAL,
): Success | null {
  let trials = steps.map((alpha) => new Trial(study, alpha, goal, budget))
  for (let t = 0; t < horizon && trials.length > 0 && !budget.isStopped;) {
    t = Math.min(horizon, Math.max(t + 1, Math.floor(t * GROWTH)))
    for (const trial of trials) {
      const success = trial.advanceTo(t)
      if (success) return success
    }
    const room = Math.ceil(steps.length * (1 - budget.share) ** 2)
    const leaders = trials
      .filter((trial) => isPromising(trial, t, horizon, goal.accuracy))
      .sort((a, b) => a.gap - b.gap || 0)
    trials = leaders.slice(0, room)
  }
  return null
}
