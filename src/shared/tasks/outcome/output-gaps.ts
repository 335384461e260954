// The certificate speaks of the best feasible point that a run led to. A device puts out one point, as it is.
import { certify } from '../../certificates/certify'
import { Values } from '../../checker/values'
import type { Reading } from '../../evidence/reading'
import type { Study } from '../../evidence/study'
import type { Bracket } from '../../certificates/evidence'
import type { Outcome, OutputGap } from '../../experiment/result'
import type { OutputPoint } from '../../experiment/schema'
import { roundsAnything } from '../../inexact/formats'
import { bottomOf, exactly, topOf } from '../../numeric/enclosed'
import { addDown, addUp } from '../../numeric/outward'

/** At most f*, by the anchor; or −∞. */
export function lowerEndByAnchor({ problem, anchor }: Study): number {
  const [{ cost, costError }] = problem.players
  if (!anchor || !cost) return -Infinity
  return addDown(addDown(bottomOf(new Values(exactly(anchor.point)).of(cost)), -costError.excess), -anchor.gap)
}

/** The least and the most that the gap can be. A point outside the set can have a negative one. */
function rangeOfGap(study: Study, reading: Reading, bracket: Bracket, point: OutputPoint): [number, number] {
  const { problem, solvers, anchor } = study
  const points = { last: reading.points, best: [reading.bestPoint], average: reading.averages }[point]
  if (problem.bilinear) {
    if (point === 'best') return [-Infinity, Infinity]
    const evidence = { candidates: [points], bundles: [], averages: [] }
    const { lower, upper } = certify(problem, evidence, { solvers, minimizerBall: null, effort: 'thorough' })
    return [0, addUp(upper, -lower)]
  }
  const [{ cost, costError }] = problem.players
  const reported = { last: reading.last ?? NaN, best: reading.best, average: reading.atAverage }[point]
  const value =
    cost && Number.isFinite(reported) ? new Values(exactly(points[0])).of(cost) : exactly(Float64Array.of(reported))
  const byAnchor = anchor?.condition ? -Infinity : lowerEndByAnchor(study)
  const upper =
    byAnchor > -Infinity
      ? Math.min(bracket.upper, addUp(topOf(new Values(exactly(anchor!.point)).of(cost!)), costError.shortfall))
      : bracket.upper
  return [
    addDown(addDown(bottomOf(value), -costError.excess), -upper),
    addUp(addUp(topOf(value), costError.shortfall), -Math.max(bracket.lower, byAnchor)),
  ]
}

const toOutputGap = ([least, most]: [number, number]): OutputGap => ({
  atLeast: least > -Infinity ? least + 0 : null,
  atMost: most < Infinity ? most + 0 : null,
})

/** At a run's end: in a number format the last point's gap, and for a run from a plan whether it met its goal. */
export function outputGapsOf(study: Study, reading: Reading, bracket: Bracket): Pick<Outcome, 'lastGap' | 'goal'> {
  const { experiment } = study
  const gapOf = (point: OutputPoint): [number, number] => rangeOfGap(study, reading, bracket, point)
  const last = roundsAnything(experiment) ? gapOf('last') : undefined
  const lastGap = last && { lastGap: toOutputGap(last) }
  if (!experiment.goal) return { ...lastGap }
  const { accuracy, point = 'last' } = experiment.goal
  const [least, most] = (point === 'last' && last) || gapOf(point)
  // A value far below the optimum is that of a point far outside the set.
  const met = least > accuracy || most < -accuracy ? false : most <= accuracy ? true : null
  return { ...lastGap, goal: { accuracy, point, met, gap: toOutputGap([least, most]) } }
}
