import { Trial } from './trial'
import type { Success, TrialSetup } from './verification'

export const LONGEST_TRIAL = 10_000
/** The points are looked at after each further share of the steps. */
const GROWTH = 1.08
/** A trial's pace is taken over so many times its steps, and not before it has made so many. */
const PACE = { span: 3, firstStep: 120 }

/** Whether it would get there if its gap went on falling as fast as lately, which flatters any run. */
function isPromising({ history, gap, failed }: Trial, t: number, end: number, accuracy: number): boolean {
  if (failed) return false
  const earlier = history.findLast((each) => PACE.span * each.t <= t)
  if (t < PACE.firstStep || !earlier) return true
  return gap - ((earlier.gap - gap) / (t - earlier.t)) * (end - t) <= accuracy
}

/**
 * Runs the study at each of these steps, side by side, and gives the first to reach the goal within `horizon` steps
 * and to stay there. A trial drops out when it stagnates, and those that lag when the work runs short, but for the
 * first: a longer step leads early and then stalls.
 */
export function race(setup: TrialSetup, steps: number[], horizon = LONGEST_TRIAL): Success | 'saturates' | null {
  const { sample, budget } = setup
  const [all, end] = [steps.map((alpha) => new Trial(setup, alpha)), 2 * horizon]
  for (let t = 0, trials = all; t < end && trials.length > 0 && !budget.isStopped;) {
    t = Math.min(end, Math.max(t + 1, Math.floor(t * GROWTH)))
    for (const trial of trials) {
      const success = trial.advanceTo(t)
      if (success) return success
    }
    const room = Math.ceil(steps.length * (1 - budget.share) ** 2)
    const leaders = trials
      .filter((trial) => isPromising(trial, t, end, sample.accuracy))
      .sort((a, b) => a.gap - b.gap || 0)
    trials = leaders.filter((trial, rank) => rank < room || trial === all[0])
  }
  return all[0].failed?.saturates ? 'saturates' : null
}
