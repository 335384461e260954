// Portnoy and Koenker (1997): fit a sample, and then only the rows near their kinks. Nothing here is trusted. The point
// and the cuts that it finds go to the checker with all the rows.
import type { Cut } from '../../certificates/evidence'
import type { Study } from '../../evidence/study'
import { constantRule } from '../../methods/step-rules'
import { Random } from '../../numeric/random'
import { SAME_VALUE } from '../../numeric/tolerances/runs'
import { norm } from '../../numeric/vector'
import { withCosts } from '../../problem/composite'
import { atStart } from '../../problem/iterate'
import { costAt } from '../../problem/problem'
import { autoStep } from '../auto-step'
import { Execution, startingAt } from '../execution'
import type { RunHooks } from '../host'
import { sampleSize, type TallSum } from './tall-sum'
import { unitsFor } from './units'

const MOST_ROUNDS = 5
const MOST_STEPS = { perVariable: 60, fixed: 300 }
/** The sample's fit is about this share of its own way from the answer. */
const FIRST_LENGTH_SHARE = 0.05
/** So many residuals are enough for a quantile. */
const QUANTILE_ROWS = 2000

export interface Fit {
  point: Float64Array
  value: number
  cuts: Cut[]
  /** Evaluations, each of some of the rows. */
  steps: number
}

/** About the size that this share of the residuals stays within. */
function quantileOf(residuals: Float64Array, rows: number[], share: number): number {
  const stride = Math.ceil(rows.length / QUANTILE_ROWS)
  const sizes = new Float64Array(Math.floor(rows.length / stride)).map((_, k) => Math.abs(residuals[rows[k * stride]]))
  return sizes.sort()[Math.floor(Math.min(share, 1) * (sizes.length - 1))]
}

/** One row at random from each stretch, so that neither a sorted table nor a periodic one misleads. */
function sampleOf(rows: number, size: number): number[] {
  const random = new Random(1)
  return Array.from({ length: size }, (_, k) => Math.floor(((k + random.uniform()) * rows) / size))
}

/** Takes the study's steps until n + 5 values in a row lie within the tolerance of the best. */
function descend(
  study: Study,
  { from, length }: { from: Float64Array; length: number },
  toleranceAt: (best: number) => number,
  hooks: RunHooks,
): Fit {
  const own = startingAt(study, [from])
  const { tally, loop, stepper } = new Execution(own, constantRule(length), { firstCut: 0 })
  const most = MOST_STEPS.fixed + MOST_STEPS.perVariable * from.length
  do {
    tally.beginInterval(false)
    loop.advance(from.length + 5)
  } while (
    tally.recent.value.greatest - tally.best > Math.max(toleranceAt(tally.best), SAME_VALUE * Math.abs(tally.best)) &&
    tally.count < most &&
    !loop.failure &&
    !hooks.shouldStop?.()
  )
  return { point: stepper.candidate!()[0], value: tally.best, cuts: tally.bundles[0].cuts, steps: tally.count }
}

/** The side of its kink that each row is on; 0 within `reach` of it. */
function sidesOf(residuals: Float64Array, reach: number): Int8Array {
  const sides = new Int8Array(residuals.length)
  for (let i = 0; i < sides.length; i++) sides[i] = residuals[i] > reach ? 1 : residuals[i] < -reach ? -1 : 0
  return sides
}

/** The rows that are on the other side than was thought. */
function strayRows(sides: Int8Array, residuals: Float64Array): number[] {
  const strays: number[] = []
  for (let i = 0; i < sides.length; i++) if (sides[i] * residuals[i] < 0) strays.push(i)
  return strays
}

/** A point within about `widthAt` of the least value, by the study's method; or the best that a few rounds found. */
export function fitByScreening(plain: Study, sum: TallSum, widthAt: (value: number) => number, hooks: RunHooks): Fit {
  const [player] = plain.problem.players
  const { dimension, start } = player
  const sample = sampleOf(sum.rows, sampleSize(sum.rows, dimension))
  const sampled = withCosts(plain.problem, () => sum.sampled(sample))
  const study = { ...plain, units: unitsFor({ ...plain, problem: sampled }) }
  const unitOf = (j: number): number => study.units?.[j] ?? 1
  const { value: atFirst, iterates } = atStart(sampled)
  // A sum of losses is not negative, so its tangent is of no use past 0.
  const reach = Math.abs(atFirst) / norm(iterates[0].subgradient.map((slope, j) => slope * unitOf(j))) || Infinity
  const first = { from: start, length: Math.min(reach, autoStep(study, study.stated, 1).alpha) }
  // The sample's own minimiser misses the least value by about this share of it.
  const sampleError = dimension / (2 * sample.length)
  let best = descend({ ...study, problem: sampled }, first, (value) => sampleError * Math.abs(value), hooks)
  const length =
    FIRST_LENGTH_SHARE * (norm(best.point.map((entry, j) => (entry - start[j]) / unitOf(j))) || first.length)
  let [steps, share, residuals] = [best.steps, (2 * sample.length) / sum.rows, sum.residualsAt(best.point)]
  const strays: number[][] = []
  const rounding = SAME_VALUE * Math.abs(atFirst)
  for (let round = 0; round < MOST_ROUNDS && !hooks.shouldStop?.(); round++) {
    const sides = sidesOf(residuals, quantileOf(residuals, sample, share))
    for (const i of strays.flat()) sides[i] = 0
    const problem = withCosts(study.problem, () => sum.screened(sides, dimension))
    const fit = descend({ ...study, problem }, { from: best.point, length }, widthAt, hooks)
    steps += fit.steps
    // The screened cost is a minorant, so its minimiser will do if the rows on the wrong side add little.
    const value = costAt(player, fit.point)
    if (value - fit.value <= Math.max(widthAt(value) / 2, rounding)) return { ...fit, value, steps }
    const reached = sum.residualsAt(fit.point)
    const wrong = strayRows(sides, reached)
    // A few strays are kept from now on. Many say that too few rows were kept.
    if (wrong.length <= sample.length) strays.push(wrong)
    else share *= 2
    if (value < costAt(player, best.point)) [best, residuals] = [fit, reached]
  }
  return { ...best, value: costAt(player, best.point), steps }
}
