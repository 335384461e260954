import type { Bracket } from './certificate'
import type { Problem } from '../problem/problem'
import { iteratesAt } from '../problem/iterate'
import type { Reading } from './recorder'
import type { Optimum } from '../tasks/reference'
import type { Study } from '../tasks/study'

/** Where f* or a game's value lies, by the certificate and the reference solver together. */
export interface OptimumBracket {
  lower: number
  upper: number
  /** By how much float64 or the solver may have missed it. */
  slack: number
  bracket: Bracket
  /** The reference, unless the certificate shows it to be wrong. */
  optimum: Optimum | null
  /** Whether the certificate's lower end came out too high, and was dropped. */
  isContradicted: boolean
}

const ROUNDING = 1e-9
const SOLVER_ACCURACY: Record<string, number> = { highs: 1e-6, scs: 1e-5 }

/** |f| about a unit from the start, less on a smaller set, in a direction without symmetry; 0 if it overflows. */
export function sizeNearStart(problem: Problem): number {
  const points = problem.players.map(({ start, set, dimension }) =>
    start.map((entry, i) => entry + (Math.min(1, set.diameter) * Math.cos(2 * i)) / Math.sqrt(dimension)),
  )
  const { value } = iteratesAt(problem, points)
  return Number.isFinite(value) ? Math.abs(value) : 0
}

export function locateOptimum(study: Study, reading: Reading, startValue: number, nearbySize: number): OptimumBracket {
  const { mean, slopes, largestNorm } = reading
  let { optimum } = study
  const steepest = Math.max(...slopes)
  const valueScale = Math.max(Math.abs(mean), Math.abs(startValue))
  const rounding = ROUNDING * (valueScale + steepest * largestNorm)
  const reach = Math.min(largestNorm, Math.hypot(...study.problem.players.map(({ set }) => set.diameter)))
  // A run that starts at the optimum may never see how large f is, though the solver's error goes by that.
  const unseen = startValue <= reading.bracket.upper + rounding ? nearbySize : 0
  const solverSlack = optimum
    ? SOLVER_ACCURACY[optimum.solver] * (valueScale + steepest * reach + unseen) + ROUNDING
    : 0

  // A lower end that rests on an assertion must give way to the solver. A proved one need not.
  const ceiling = study.derivation.minimizerBall?.asserted && optimum ? optimum.value + solverSlack : Infinity
  const { lower, upper } = reading.bracket
  const isContradicted = lower > Math.min(upper, ceiling) + rounding + Number.EPSILON
  const bracket = { ...reading.bracket, lower: isContradicted ? -Infinity : Math.min(lower, upper) }
  if (optimum && (optimum.value < bracket.lower - solverSlack || optimum.value > upper + solverSlack)) optimum = null
  if (!optimum) return { lower: bracket.lower, upper, slack: rounding, bracket, optimum, isContradicted }
  const value = Math.min(Math.max(optimum.value, bracket.lower), upper)
  return { lower: value, upper: value, slack: rounding + solverSlack, bracket, optimum, isContradicted }
}
