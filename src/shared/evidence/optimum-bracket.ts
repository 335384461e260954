import type { Bracket } from '../certificates/evidence'
import { OBSERVED_VALUE, REFERENCE_ACCURACY } from '../numeric/tolerances/runs'
import { iteratesAt } from '../problem/iterate'
import type { Problem } from '../problem/problem'
import type { Reading } from './reading'
import type { Optimum, Study } from './study'

/** Where f* or a game's value lies, by the certificate and the reference together. */
export interface OptimumBracket {
  lower: number
  upper: number
  /** By how much float64 or the solver may have missed it. */
  slack: number
  /** The certificate, without a lower end that is contradicted. */
  bracket: Bracket
  /** The reference, unless the certificate shows it to be wrong. */
  optimum: Optimum | null
  /** Whether the lower end lay above a feasible value, and was dropped. */
  isContradicted: boolean
}

/** |f| about a unit from the points, less on a smaller set, in a direction without symmetry; 0 if it overflows. */
export function sizeNear(problem: Problem, points: Float64Array[]): number {
  if (!problem.players[0].cost) return 0
  const moved = problem.players.map(({ set, dimension }, k) =>
    points[k].map(
      (entry, i) => entry + (Math.min(1, set.closedForm ? set.diameter : 1) * Math.cos(2 * i)) / Math.sqrt(dimension),
    ),
  )
  const { value } = iteratesAt(problem, moved)
  return Number.isFinite(value) ? Math.abs(value) : 0
}

export function locateOptimum(
  study: Study,
  reading: Reading,
  startValue: number,
  sizeNearStart: number,
): OptimumBracket {
  const { mean, subgradients, largestNorm } = reading
  let { optimum } = study
  const longest = Math.max(...subgradients)
  const valueScale = Math.max(Math.abs(mean), Math.abs(startValue))
  const rounding = OBSERVED_VALUE * (valueScale + longest * largestNorm)
  const reach = optimum ? Math.min(largestNorm, Math.hypot(...study.problem.players.map(({ set }) => set.diameter))) : 0
  // A run that starts at the optimum may never see how large f is, though the solver's error goes by that.
  const unseen = startValue <= reading.bracket.upper + rounding ? sizeNearStart : 0
  const solverSlack = optimum ? REFERENCE_ACCURACY * (valueScale + longest * reach + unseen) + OBSERVED_VALUE : 0

  // A lower end that rests on an assertion must give way to the solver. A proved one need not.
  const isAsserted = study.constants.ballAtHand?.asserted && (reading.checked?.usesBall ?? true)
  const { lower, upper } = reading.bracket
  const isContradicted = lower > Math.min(upper, isAsserted && optimum ? optimum.value + solverSlack : Infinity)
  const bracket = { ...reading.bracket, lower: isContradicted ? -Infinity : lower }
  if (optimum && (optimum.value < bracket.lower - solverSlack || optimum.value > upper + solverSlack)) optimum = null
  if (!optimum) return { lower: bracket.lower, upper, slack: rounding, bracket, optimum, isContradicted }
  const value = Math.min(Math.max(optimum.value, bracket.lower), upper)
  return { lower: value, upper: value, slack: rounding + solverSlack, bracket, optimum, isContradicted }
}
