import { forEachCoefficient, type Lifted, type LiftedRows } from '../checker/lifting'
import { impliedLimits } from '../checker/limits'
import { Values } from '../checker/values'
import { balancedUnits } from '../conic/balance'
import type { Box, Solvers } from '../conic/program'
import { lowerMedian, powerOfTwo } from '../conic/sizes'
import { rowSums } from '../conic/sums'
import { scaleMatrix } from '../numeric/arithmetic'
import { CompensatedSums, exactly } from '../numeric/enclosed'
import { addProduct, addTransposed } from '../numeric/enclosed-products'
import { uniformIntervals } from '../numeric/intervals'
import { dense, forEachInRow, identity, SparseBuilder, type SparseMatrix } from '../numeric/matrix'
import { addDown, addUp, padded } from '../numeric/outward'
import { smallestSingularBound } from '../numeric/spectral'
import { norm } from '../numeric/vector'
import { isFiniteUpTo, type Domain } from './domain'
import { programOf, provedMinimum, type Question } from './proved-minimum'

/** What a program costs beside the solver's own work, in multiplications: for the call, and for each entry. */
const OVERHEAD = { call: 1e6, entry: 300 }

/** A box, and the radius of a ball about the center. */
type Bounds = Box & { radius: number }

const ANY_BOUND = (): number => Infinity

/** The part of each row that is linear in x, stacked; and the problem with a new column for each of those activities. */
function withActivities({ lifted, rows }: Domain): { matrix: SparseMatrix; lifted: Lifted } {
  const builder = new SparseBuilder(lifted.dimension)
  let { columns } = lifted
  const split = rows.flatMap(({ blocks: [own, ...rest], ...group }): LiftedRows[] => {
    const { length } = group.offset
    for (let i = 0; i < length; i++) {
      forEachCoefficient([own], i, (j, value) => builder.add(j, value))
      builder.endRow()
    }
    const activity = { matrix: identity(length), firstColumn: (columns += length) - length }
    const negated = { ...activity, matrix: scaleMatrix(activity.matrix, -1) }
    return [
      { ...group, blocks: [activity, ...rest] },
      { relation: '==', blocks: [own, negated], offset: new Float64Array(length), constraint: null },
    ]
  })
  return { matrix: builder.build(), lifted: { ...lifted, columns, rows: split } }
}

/**
 * A box that is proved to hold the set, which may be far too wide; null if the set is not proved bounded. One program
 * bounds the sum of all that has a limit on one side: variables and rows. Variables that are still free must then be fixed by rows of full rank.
 */
export function boundingBox(domain: Domain, solvers: Solvers, center: Float64Array): Bounds | null {
  const [{ dimension }, { columns }] = [domain, domain.lifted]
  const boxOf = ({ lower, upper }: Box): Box => ({ lower: lower.slice(0, dimension), upper: upper.slice(0, dimension) })
  if (isFiniteUpTo(domain.limits, dimension)) return { ...boxOf(domain.limits), radius: Infinity }
  const { matrix, lifted } = withActivities(domain)
  const known = { ...uniformIntervals(lifted.columns, -Infinity, Infinity), cutoff: Infinity }
  for (const side of ['lower', 'upper'] as const) known[side].set(domain.limits[side])
  let limits = impliedLimits(lifted, known)

  const units = balancedUnits(matrix, new Float64Array(matrix.rows))
  const rowUnits = rowSums(matrix, units).magnitudes.map(powerOfTwo)
  const inward = limits.lower.map((low, j) => {
    const unit = j < dimension ? units[j] : j < columns ? Infinity : rowUnits[j - columns]
    return (Number(low === -Infinity) - Number(limits.upper[j] === Infinity)) / unit
  })
  if (inward.some((weight) => weight !== 0)) {
    const tilt = CompensatedSums.from(inward.slice(0, dimension))
    addTransposed(tilt, { matrix, firstColumn: 0 }, exactly(inward.subarray(columns)))
    const question = { domain, solvers, center: new Values(exactly(center)), enough: ANY_BOUND, mayBeUnbounded: true }
    const { bound } = provedMinimum({ ...question, tilt: tilt.enclose() })
    if (bound === -Infinity) return null
    const blocks = [{ matrix: scaleMatrix(dense(1, inward.length, inward), -1), firstColumn: 0 }]
    const row: LiftedRows = { relation: '<=', blocks, offset: Float64Array.of(bound), constraint: null }
    limits = impliedLimits({ ...lifted, rows: [row, ...lifted.rows] }, limits)
  }
  const activities = { lower: limits.lower.subarray(columns), upper: limits.upper.subarray(columns) }
  return closedByRank(boxOf(limits), matrix, activities, units, center)
}

/** If |Mᵢ·(x − c)| ≤ 1 for m rows in the free variables, then ‖x − c‖ ≤ √m / σ_min(M) in those. */
function closedByRank(
  box: Box,
  matrix: SparseMatrix,
  activities: Box,
  units: Float64Array,
  center: Float64Array,
): Bounds | null {
  const reachOf = ({ lower, upper }: Box, i: number, from: number): number =>
    Math.max(addUp(upper[i], -from), addUp(from, -lower[i]))
  const reaches = center.map((value, j) => reachOf(box, j, value))
  const free = [...center.keys()].filter((j) => reaches[j] === Infinity)
  if (free.length === 0) return { ...box, radius: Infinity }
  const [sums, spread] = [new CompensatedSums(matrix.rows), reaches.map((reach) => (reach < Infinity ? reach : 0))]
  addProduct(sums, { matrix, firstColumn: 0 }, { mid: center, radius: spread })
  const { mid, radius } = sums.enclose()
  const widths = mid.map((value, i) => addUp(reachOf(activities, i, value), radius[i]))
  // An equality has no width, and would make the matrix singular to rounding.
  const sizes = rowSums(matrix, units).magnitudes
  const least = lowerMedian(widths.map((width, i) => width / sizes[i])) || 1
  const [places, builder] = [new Map(free.map((j, place) => [j, place])), new SparseBuilder(free.length)]
  widths.forEach((width, i) => {
    if (!(width < Infinity && sizes[i] > 0)) return
    const divisor = 2 ** Math.ceil(Math.log2(padded(Math.max(width, least * sizes[i]))))
    forEachInRow(matrix, i, (j, value) => places.has(j) && builder.add(places.get(j)!, (value * units[j]) / divisor))
    builder.endRow()
  })
  const rows = builder.build()
  const distance = rows.rows < free.length ? Infinity : padded(Math.sqrt(rows.rows) / smallestSingularBound(rows))
  if (!(distance < Infinity)) return null
  for (const j of free) {
    box.lower[j] = Math.max(box.lower[j], addDown(center[j], -distance * units[j]))
    box.upper[j] = Math.min(box.upper[j], addUp(center[j], distance * units[j]))
  }
  const widest = free.reduce((most, j) => Math.max(most, units[j]), 0)
  return { ...box, radius: padded(Math.hypot(distance * widest, norm(reaches.filter(Number.isFinite)))) }
}

/** Narrows a box around the set to the range of each coordinate, if all the programs together take at most `mostWork`. */
export function narrowToRanges(given: Question, box: Box, member: Float64Array, columns: Int32Array): void {
  const domain = given.domain.within(box)
  const mostWork = given.mostWork! / (2 * columns.length) - OVERHEAD.call - OVERHEAD.entry * domain.entries
  if (mostWork <= 0) return
  const question = { ...given, domain, center: new Values(exactly(member)), isRough: true, enough: ANY_BOUND, mostWork }
  const [program, points] = [programOf(question), [member]]
  for (const j of columns)
    for (const [side, sign] of [['lower', 1] as const, ['upper', -1] as const]) {
      if (points.some((point) => sign * point[j] <= sign * box[side][j])) continue
      const tilt = exactly(new Float64Array(member.length).with(j, sign))
      const { bound, answer } = provedMinimum({ ...question, tilt }, program)
      if (answer.status === 'tooLarge') return
      if (answer.status === 'optimal') points.push(answer.point)
      box[side][j] = domain.limits[side][j] = sign * Math.max(bound, sign * box[side][j])
    }
}
