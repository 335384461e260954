import { priceOf, sizeOfTerms, violationsOf } from '../checker/feasibility'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import { clamped } from '../conic/standard-form'
import { domainOf } from '../duals/domains'
import { exactly, topOf, type Enclosed } from '../numeric/enclosed'
import { forEachInRow } from '../numeric/matrix'
import { addUp } from '../numeric/outward'
import { NARROW, NEARLY_FEASIBLE } from '../numeric/tolerances/checker'
import { roundoffOf } from '../numeric/tolerances/float64'
import { costAt, type Player } from '../problem/problem'
import type { CertifyOptions, Cut } from './evidence'
import { checkedPointNear, type CheckedPoint } from './repair'

/** Calls of a user's oracle are dear. */
const MOST_ORACLE_CALLS = 2
/** The shares of the way to a Slater point that are tried. */
const SHRINKS = [2 ** -48, 2 ** -42, 2 ** -36]

/** A checked point with the top of the player's cost there. */
export interface ValuedPoint extends CheckedPoint {
  values: Values
  /** At least the user's function at the feasible point in the box, or without a box at the point itself. */
  cost: number
}

const isSame = (x: Float64Array, y: Float64Array): boolean => x.every((value, j) => value === y[j])

export const cutAt = (cuts: Cut[], x: Float64Array): Cut | undefined => cuts.findLast(({ point }) => isSame(point, x))

/** A candidate that misses a constraint by more than a solver would is brought back by the set. */
function nearSet(player: Player, candidate: Float64Array): Float64Array {
  const [{ constraints, set }, point, inside] = [player, clamped(candidate, domainOf(player).inner), candidate.slice()]
  const isNear = violationsOf(constraints, new Values(exactly(point))).every(
    ({ constraint, index, size }) => size <= NEARLY_FEASIBLE * sizeOfTerms(constraints[constraint], index, point),
  )
  return isNear || !set.restore(inside) ? point : inside
}

/** Where a small move does not mend the point, one toward the interior mends all the pieces of a maximum at once. */
function checkedPoint(player: Player, x: Float64Array, solvers: Solvers): CheckedPoint | null {
  let checked = checkedPointNear(x, domainOf(player), solvers)
  for (const share of SHRINKS) {
    const inside = x.slice()
    if (!checked && player.set.restore(inside, share)) checked = checkedPointNear(inside, domainOf(player), solvers)
  }
  return checked
}

/** The lowest candidate that passes, and the next if its end is conditional. An oracle speaks of single points, so a box is no use to it. */
export function valuedPoints(
  player: Player,
  candidates: Float64Array[],
  cuts: Cut[],
  options: CertifyOptions,
): ValuedPoint[] {
  const { cost, costError } = player
  const distinct = candidates.filter((x, k) => !candidates.slice(0, k).some((y) => isSame(x, y)))
  let calls = 0
  const estimateAt = (x: Float64Array, cut = cost ? undefined : cutAt(cuts, x)): number =>
    cut ? addUp(cut.height, cut.inexactness) : cost || calls++ < MOST_ORACLE_CALLS ? costAt(player, x) : NaN
  const ranked = distinct
    .map((candidate) => (options.minimum ? candidate : nearSet(player, candidate)))
    .map((x) => ({ x, estimate: cost && distinct.length === 1 ? 0 : estimateAt(x) }))
    .filter(({ estimate }) => Number.isFinite(estimate))
  // A formula's values that differ by mere rounding keep the order in which they were offered.
  const least = Math.min(...ranked.map(({ estimate }) => estimate))
  const noise = cost ? Math.max(NARROW, roundoffOf(cost.parts.reduce((sum, { node }) => sum + node.size, 0))) : 0
  const rankOf = ({ estimate }: { estimate: number }): number => Math.max(estimate, least + noise * Math.abs(least))
  const valued: ValuedPoint[] = []
  for (const { x, estimate } of ranked.sort((a, b) => rankOf(a) - rankOf(b))) {
    const checked = valued.length === 2 || valued[0]?.box ? null : checkedPoint(player, x, options.solvers)
    if (!checked) continue
    const box = cost || checked.violations.length === 0 ? checked.box : null
    const values = new Values(box ?? exactly(checked.point))
    const byOracle = (): number => (isSame(x, checked.point) ? estimate : costAt(player, checked.point))
    const top = cost ? addUp(topOf(values.of(cost)), costError.shortfall) : byOracle()
    if (Number.isFinite(top)) valued.push({ ...checked, box, values, cost: top })
  }
  return valued
}

/**
 * What a point without a box adds to its end. Where no multipliers were found, each is taken as large as it could be if
 * its row alone had to balance the slope.
 */
export function surchargeOn(
  { constraints, cost, oracle }: Player,
  { point, box, violations }: CheckedPoint,
  { multipliers, cuts, tilt }: { multipliers?: Float64Array[]; cuts: Cut[]; tilt?: Enclosed },
): number {
  if (box) return 0
  const reply = cost ? undefined : (cutAt(cuts, point) ?? cuts.at(-1))
  const slope = reply?.subgradient ?? tilt?.mid.slice() ?? new Float64Array(point.length)
  if (!reply && !multipliers) oracle.evaluate(point, slope)
  return priceOf(violations, ({ constraint, index }) => {
    if (multipliers) return multipliers[constraint][index]
    const { matrix, firstColumn } = constraints[constraint].expression.affine
    let largest = 0
    forEachInRow(matrix, index, (j, value) => (largest = Math.max(largest, Math.abs(slope[firstColumn + j] / value))))
    return largest
  })
}
