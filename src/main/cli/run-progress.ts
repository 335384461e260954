import type { Outcome } from '@shared/experiment/result'
import { formatDuration } from '@shared/report/figures/duration'
import { formatCount, formatNumber } from '@shared/base/text'

/** What a solve aims for by default, as a share of the optimum. Here it only scales the bar. */
const USUAL_WIDTH = 1e-9

/** The share of the work that is done, if that can be told, and the state in words. */
type Standing = [fraction: number | undefined, text: string]

/** A solve's bar counts the digits that the certificate has gained, of those that are wanted. */
function solveStanding({ iterations, certificate: { lower, upper }, observed }: Outcome, accuracy?: number): Standing {
  const steps = `${formatCount(iterations)} steps`
  if (lower === null || upper === null)
    return [undefined, iterations > 0 ? `${steps}, best value ${formatNumber(observed.best, 7)}, no gap yet` : steps]
  const [gap, size] = [Math.max(0, upper - lower), Math.min(Math.abs(lower), Math.abs(upper)) || 1]
  const gained = Math.log(size / gap) / Math.log(size / (accuracy ?? USUAL_WIDTH * size))
  return [Math.min(1, Math.max(0, gained)) || 0, `${steps}, gap about ${formatNumber(gap, 2)}`]
}

export function standingOf(outcome: Outcome, accuracy?: number): Standing {
  const { iterations, plannedIterations, seconds, audit, task } = outcome
  if (task === 'solve') return solveStanding(outcome, accuracy)
  // The length of a log is not known until it ends.
  if (audit || iterations === 0) return [undefined, `${formatCount(iterations)} steps`]
  const left = formatDuration((seconds * (plannedIterations - iterations)) / iterations)
  return [
    iterations / plannedIterations,
    `${formatCount(iterations)} of ${formatCount(plannedIterations)}, ${left} left`,
  ]
}
