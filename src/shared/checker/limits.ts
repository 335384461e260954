import { HUGE, TINY } from '../numeric/error-free'
import { uniformIntervals, type Intervals } from '../numeric/intervals'
import { divideDown, divideUp, sizeOfProduct } from '../numeric/outward'
import { roundoffOf } from '../numeric/tolerances/float64'
import { entriesOf, forEachCoefficient, type Lifted, type LiftedNode, type LinearMap } from './lifting'
import { roundoffOfNode } from './tangents'

/** They hold the lifted variables at every feasible point whose cost is at most `cutoff`. Crossed limits: there is none. */
export interface Limits extends Intervals {
  cutoff: number
}

/** Propagation may stop at any time. It does after so many passes, or so many coefficients read. */
const MOST_PASSES = 30
const MOST_WORK = 3e7

/** Visits the rows that have one variable, a·x_j + b. */
export function forEachLimit(
  { blocks, offset }: LinearMap,
  visit: (row: number, column: number, coefficient: number) => void,
): void {
  let [count, column, coefficient] = [0, 0, 0]
  const note = (j: number, value: number): void => {
    count++
    column = j
    coefficient = value
  }
  for (let i = 0; i < offset.length; i++) {
    count = 0
    forEachCoefficient(blocks, i, note)
    if (count === 1) visit(i, column, coefficient)
  }
}

/** Takes in coefficient · x_j ≤ bound, and tells whether that closed an open side. */
function limit({ lower, upper }: Intervals, j: number, coefficient: number, bound: number): boolean {
  if (!(bound < Infinity)) return false
  const wasOpen = coefficient > 0 ? upper[j] === Infinity : lower[j] === -Infinity
  if (coefficient > 0) upper[j] = Math.min(upper[j], divideUp(bound, coefficient))
  else lower[j] = Math.max(lower[j], divideDown(bound, coefficient))
  return wasOpen
}

/** The limits that rows with one variable state. */
export function statedLimits({ columns, rows }: Lifted): Limits {
  const limits = { ...uniformIntervals(columns, -Infinity, Infinity), cutoff: Infinity }
  for (const each of rows)
    forEachLimit(each, (i, j, coefficient) => {
      limit(limits, j, coefficient, -each.offset[i])
      if (each.relation === '==') limit(limits, j, -coefficient, each.offset[i])
    })
  return limits
}

export const areCrossed = ({ lower, upper }: Intervals): boolean => lower.some((low, j) => low > upper[j])

/** Narrows limits by what the rows, the atoms and a cutoff on the lifted cost imply. */
export function impliedLimits(lifted: Lifted, known: Limits, cutoff = Infinity): Limits {
  const limits = { lower: known.lower.slice(), upper: known.upper.slice(), cutoff: Math.min(cutoff, known.cutoff) }
  const passes = Math.min(MOST_PASSES, Math.max(4, MOST_WORK / (1 + entriesOf(lifted.rows))))
  for (let pass = 0, closed = 1; closed > 0 && pass < passes && !areCrossed(limits); pass++) {
    closed = lifted.cost ? propagateRows(limits, lifted.cost, [1], cutoff) : 0
    for (const rows of lifted.rows) closed += propagateRows(limits, rows, rows.relation === '==' ? [1, -1] : [1], 0)
    if (areCrossed(limits)) break
    for (const node of lifted.nodes) closed += propagateNode(limits, node)
  }
  return limits
}

/** The nonzero coefficients of one row, and their columns. */
interface Row {
  terms: number
  columns: number[]
  values: number[]
}

/** Takes in sign · row ≤ bound for each row and sign, and counts the sides closed. */
function propagateRows(limits: Intervals, { blocks, offset }: LinearMap, signs: number[], bound: number): number {
  const row: Row = { terms: 0, columns: [], values: [] }
  const include = (j: number, value: number): void => {
    row.columns[row.terms] = j
    row.values[row.terms++] = value
  }
  let closed = 0
  for (let i = 0; i < offset.length; i++) {
    row.terms = 0
    forEachCoefficient(blocks, i, include)
    for (const sign of signs) closed += propagateRow(limits, row, sign, bound - sign * offset[i])
  }
  return closed
}

/** From Σ sign · terms ≤ slack, each term is at most the slack less the least of the others. */
function propagateRow(limits: Intervals, { terms, columns, values }: Row, sign: number, slack: number): number {
  const { lower, upper } = limits
  let [magnitude, open, closed] = [Math.abs(slack), 0, 0]
  for (let k = 0; k < terms; k++) {
    const a = sign * values[k]
    const end = a > 0 ? lower[columns[k]] : upper[columns[k]]
    if (a * end > -Infinity) {
      slack -= a * end
      magnitude += sizeOfProduct(a, end)
    } else if (++open > 1) return 0
  }
  slack += 2 * roundoffOf(terms + 3) * magnitude
  for (let k = 0; k < terms; k++) {
    const j = columns[k]
    const a = sign * values[k]
    const least = a * (a > 0 ? lower[j] : upper[j])
    if (open === 1 && least > -Infinity) continue
    const most = open === 1 ? slack : slack + least
    // Most terms cannot reach that anyway, and are spared the division.
    if (!(a * (a > 0 ? upper[j] : lower[j]) < most) && limit(limits, j, a, most)) closed++
  }
  return closed
}

/** `Atom.range` rounded outward. Widening the arguments covers the errors that are a share of slope · argument. */
function rangeOf({ node }: LiftedNode, args: Intervals[]): Intervals {
  const share = 2 * roundoffOfNode(node)
  const widened = ({ lower, upper }: Intervals, floor: number): Intervals => {
    const wide = { lower: lower.slice(), upper: upper.slice() }
    for (let i = 0; i < lower.length; i++) {
      wide.lower[i] = Math.min(lower[i], HUGE) * (lower[i] > 0 ? 1 - share : 1 + share) - floor
      wide.upper[i] = Math.max(upper[i], -HUGE) * (upper[i] > 0 ? 1 + share : 1 - share) + floor
    }
    return wide
  }
  const range = node.atom.range(
    args.map((arg) => widened(arg, 0)),
    node.parameter,
  )
  return widened(range, share * (node.atom.roundingFloor ?? 0) + TINY)
}

/** An atom lies in its range. And an argument stops short of any trial value beyond which the atom is too large. */
function propagateNode(limits: Intervals, lifted: LiftedNode): number {
  const { node, result } = lifted
  const { entrywise } = node.atom
  const view = (first: number, size: number): Intervals => ({
    lower: limits.lower.subarray(first, first + size),
    upper: limits.upper.subarray(first, first + size),
  })
  const { size } = node.args[0]
  const args = lifted.args.map((first) => view(first, size))
  const range = rangeOf(lifted, args)
  let closed = 0
  for (let i = 0; i < node.size; i++)
    closed +=
      Number(limit(limits, result + i, 1, range.upper[i])) + Number(limit(limits, result + i, -1, -range.lower[i]))

  const tops = view(result, node.size).upper
  if (tops.every((top, i) => !(top < range.upper[i]))) return closed
  // The trials are guesses: the end of the sublevel set, or the top itself as for a norm, and then a far one.
  const nudge = 16 * roundoffOfNode(node)
  const near = (top: number, sign: number): number => {
    const end = node.atom.sublevel
      ? sign * node.atom.sublevel(top + nudge * Math.abs(top), node.parameter)[(1 + sign) / 2]
      : top
    return end + nudge * Math.abs(end) + 4 * TINY
  }
  const far = (top: number): number => 1024 * (1 + Math.abs(top))
  for (const sign of [1, -1])
    for (const [k, first] of lifted.args.entries())
      for (const guess of entrywise ? [near, far] : [near]) {
        if (guess === far && args[k][sign > 0 ? 'upper' : 'lower'].every(Number.isFinite)) continue
        const trials = tops.map((top) => guess(top, sign))
        // An atom of a whole vector treats all entries alike, so a trial of the first speaks for each.
        const beyond = uniformIntervals(size, -Infinity, Infinity)
        trials.forEach((trial, i) => Number.isFinite(trial) && (beyond[sign > 0 ? 'lower' : 'upper'][i] = sign * trial))
        const { lower } = rangeOf(lifted, args.with(k, beyond))
        for (let j = 0; j < size; j++) {
          const i = entrywise ? j : 0
          if (lower[i] > tops[i] && Number.isFinite(trials[i]))
            closed += Number(limit(limits, first + j, sign, trials[i]))
        }
      }
  return closed
}
