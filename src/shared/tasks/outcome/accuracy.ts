// How far each number of an answer may be from its value at an optimum. These are estimates: they choose the digits
// that are printed, and no guarantee rests on them.
import { domainOf } from '../../duals/domains'
import { widthOf } from '../../evidence/checked-bracket'
import type { OptimumBracket } from '../../evidence/optimum-bracket'
import type { Study } from '../../evidence/study'
import { METHOD_NAMES } from '../../experiment/schema'
import { TINY } from '../../numeric/error-free'
import { REFINED_ENTRY } from '../../numeric/tolerances/answers'
import { SOLVED, REFERENCE_ACCURACY } from '../../numeric/tolerances/runs'
import { greatest } from '../../numeric/vector'
import { atStart } from '../../problem/iterate'
import type { Problem } from '../../problem/problem'
import { sizeOfOptimum } from '../solving/target'
import { errorsByGap, type GapErrors } from './gap-errors'

export interface Accuracy extends GapErrors {
  /** Whether the gap is as small as `solve` makes it. */
  isExact: boolean
}

/** Where f cannot be probed: the spread of a game's payoffs, or how far the run brought an oracle's value down. */
function variationOf(problem: Problem, { bracket }: OptimumBracket): number {
  const values = problem.coupling?.values
  const spread = values
    ? greatest(values) + greatest(values.map((value) => -value))
    : Math.abs(atStart(problem).value - bracket.upper)
  return spread || sizeOfOptimum(problem, bracket)
}

/** A solved entry that lies exactly at 0 or at a bound was put there by a kink or a constraint, which holds it. */
function withoutErrorsAtCorners(problem: Problem, points: Float64Array[], entries: Float64Array[]): Float64Array[] {
  return problem.players.map((player, k) => {
    const { lower, upper } = domainOf(player).inner
    return entries[k].map((error, j) => ([0, lower[j], upper[j]].includes(points[k][j]) ? 0 : error))
  })
}

const eachEntry = (points: Float64Array[], errorAt: (value: number, k: number, j: number) => number): Float64Array[] =>
  points.map((own, k) => own.map((value, j) => errorAt(value, k, j)))

/**
 * A point that Newton's method has finished is judged by the `steps` that were left, a run's by the reference solution,
 * and any other by its gap.
 */
export function accuracyOf(
  { problem, anchor }: Study,
  located: OptimumBracket,
  points: Float64Array[],
  steps?: Float64Array[],
): Accuracy {
  const { bracket, optimum, lower } = located
  const rounding = (value: number): number => REFINED_ENTRY.share * Math.abs(value)
  if (steps) {
    const left = withoutErrorsAtCorners(problem, points, steps)
    const entries = eachEntry(points, (value, k, j) => REFINED_ENTRY.steps * left[k][j] + rounding(value))
    return { entries, slopes: { errors: new Float64Array(points[0].length), share: 0 }, isExact: true }
  }
  const size = sizeOfOptimum(problem, bracket)
  const isExact = widthOf(bracket) <= SOLVED.formula * size
  const byGap = (at: Float64Array[], gap: number): GapErrors =>
    errorsByGap(problem, at, gap, () => variationOf(problem, located))
  const { entries, slopes } = byGap(points, widthOf(bracket))
  const reference = optimum?.points
  if (!reference)
    return { entries: isExact ? withoutErrorsAtCorners(problem, points, entries) : entries, slopes, isExact }

  const referenceGap = optimum.solver in METHOD_NAMES ? (anchor?.gap ?? REFERENCE_ACCURACY * size) : 0
  const ofReference = withoutErrorsAtCorners(problem, reference, byGap(reference, referenceGap).entries)
  // A minimiser need not be unique, so a point that is as good as the reference is not held to its entries.
  const isAsGood = isExact || (!problem.bilinear && bracket.upper - lower <= SOLVED.formula * size)
  const apart = eachEntry(points, (value, k, j) => {
    const error = Math.abs(value - reference[k][j]) + ofReference[k][j]
    return (isAsGood ? Math.min(error, entries[k][j]) : error) + rounding(value)
  })
  return { entries: apart, slopes, isExact }
}

/** Errors rounded up to one digit, which is all that they are worth, and keeps a large result's JSON short. */
export function storedErrors(errors: Float64Array): Float64Array {
  const known = new Map<number, number>()
  return errors.map((error) => {
    if (!(error > TINY && error < Infinity)) return error <= TINY ? 0 : Infinity
    const order = Math.floor(Math.log10(error))
    const first = Math.ceil(error / 10 ** order)
    const key = 16 * order + first
    if (!known.has(key)) known.set(key, Number(`${first}e${order}`))
    return known.get(key)!
  })
}
