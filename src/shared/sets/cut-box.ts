import { times } from '../numeric/intervals'
import type { Box } from '../conic/program'
import { roundoffOf } from '../numeric/tolerances/float64'
import { DATA_ROUNDING, meetingOf } from '../numeric/tolerances/sets'
import { distance } from '../numeric/vector'
import { onlyRow, termsOn, type Row } from './conditions/conditions'
import {
  boundsOfBox,
  copyBox,
  farthestInBox,
  isFiniteBox,
  narrowBox,
  sumOfSizes,
  type OuterBounds,
} from './outer-bounds'
import { material } from './rounding'
import { EmptySet, type SetKind, type SimpleSet } from './simple-set'

/** How large each share can be if their sum is at most `level`: that, less the least of the others, with its rounding. */
function roomsBelow(level: number, least: Float64Array): Float64Array {
  const finite = least.filter(Number.isFinite)
  const [slack, open] = [finite.reduce((rest, end) => rest - end, level), least.length - finite.length]
  const terms = sumOfSizes(finite) + Math.abs(level)
  if (open === 0 && slack < -meetingOf(least.length) * terms) throw new EmptySet()
  const room = slack + material((DATA_ROUNDING + roundoffOf(least.length)) * terms, Math.abs(slack))
  return least.map((end) => (open > Number(end === -Infinity) ? Infinity : room + (open ? 0 : end)))
}

/** A box ∩ {lower ≤ a·x ≤ upper}, where no a_j is 0. In the shares y_j = a_j x_j it is a continuous knapsack. */
export class CutBox implements SimpleSet {
  readonly description: string
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number
  /** The limits of each share. */
  private readonly least: Float64Array
  private readonly most: Float64Array
  private readonly listed: Int32Array
  private readonly prices: Float64Array

  constructor(
    private readonly box: Box,
    private readonly row: Row,
  ) {
    const { values } = row
    ;[this.least, this.most] = termsOn(box, { ...row, columns: row.columns.map((_, k) => k) })
    this.dimension = values.length
    this.description = describe(box, row)
    this.listed = new Int32Array(values.length)
    this.prices = new Float64Array(values.length + 1)

    const tops = roomsBelow(row.upper, this.least)
    const bottoms = roomsBelow(
      -row.lower,
      this.most.map((end) => -end),
    )
    const [lower, upper] = [-1, 1].map((side) => values.map((a, j) => (side * a > 0 ? tops[j] : -bottoms[j]) / a + 0))
    const ranges = copyBox(box)
    narrowBox(ranges, { lower, upper })
    this.outerBounds = boundsOfBox(ranges)
    this.diameter = isFiniteBox(ranges) ? this.narrowOuterBounds() : Infinity
  }

  project(x: Float64Array): void {
    // From far away the shift rounds off what matters, and a second pass from nearby mends it.
    if (Math.abs(this.shift(x)) > 64 * this.outerBounds.radius) this.shift(x)
  }

  /** The dual of the knapsack is concave in the row's price, and greatest at 0 or at some price slope_j / a_j. */
  linearMinimum(slope: Float64Array): number {
    const { least, most, prices } = this
    const { values, lower, upper } = this.row
    for (let j = 0; j < values.length; j++) prices[j] = slope[j] / values[j]
    prices[values.length] = 0
    prices.sort()

    let first = 0
    for (let last = values.length; first < last;) {
      const middle = (first + last) >> 1
      let rise = prices[middle] >= 0 ? lower : upper
      for (let j = 0; j < values.length; j++) rise -= slope[j] / values[j] > prices[middle] ? least[j] : most[j]
      if (rise > 0) first = middle + 1
      else last = middle
    }
    const price = prices[first]
    let sum = times(price, price > 0 ? lower : upper)
    let terms = Math.abs(sum)
    let spread = 0
    for (let j = 0; j < values.length; j++) {
      const margin = slope[j] / values[j] - price
      const share = margin > 0 ? least[j] : most[j]
      sum += times(margin, share)
      if (margin !== 0) terms += times(Math.abs(margin) + Math.abs(price), Math.abs(share))
      spread += times(Math.abs(slope[j]), this.outerBounds.upper[j] - this.outerBounds.lower[j])
    }
    return sum - material((DATA_ROUNDING + roundoffOf(values.length)) * terms, spread)
  }

  farthest(from: Float64Array): number {
    if (this.outerBounds.radius === Infinity) return Infinity
    return Math.min(Math.sqrt(this.chordBound((z, j) => (z - from[j]) ** 2)), farthestInBox(this.outerBounds, from))
  }

  /** At least max Σ φ(x_j, j) for a convex φ, which lies below its chord over each range. Exact on a simplex. */
  private chordBound(phi: (z: number, j: number) => number): number {
    const { lower, upper } = this.outerBounds
    const falls = lower.map((low, j) => (upper[j] > low ? (phi(low, j) - phi(upper[j], j)) / (upper[j] - low) : 0))
    const terms = lower.map((low, j) => phi(low, j) + falls[j] * low)
    const bound = terms.reduce((sum, term) => sum + term, 0) - this.linearMinimum(falls)
    return Math.max(0, bound) + Number.EPSILON * terms.reduce((sum, term) => sum + Math.abs(term), 0)
  }

  /** Returns the diameter. Seen from a corner of the box, no two points are more than a right angle apart. */
  private narrowOuterBounds(): number {
    const { outerBounds } = this
    const corners = [1, -1].map((side) =>
      this.row.values.map((a, j) => (side * a > 0 ? outerBounds.lower : outerBounds.upper)[j]),
    )
    const center = outerBounds.center.slice()
    this.shift(center)
    const radius = this.farthest(center)
    if (radius < outerBounds.radius) Object.assign(outerBounds, { center, radius })
    outerBounds.norm1 = Math.min(outerBounds.norm1, this.chordBound(Math.abs))
    const spans = corners.map((corner) => Math.SQRT2 * this.farthest(corner))
    return Math.min(2 * outerBounds.radius, distance(outerBounds.lower, outerBounds.upper), ...spans)
  }

  /** Moves x to clip(x − τ a), and returns τ. */
  private shift(x: Float64Array): number {
    const { least, most } = this
    const { values, lower, upper } = this.row
    let level = 0
    for (let j = 0; j < x.length; j++) level += Math.min(Math.max(values[j] * x[j], least[j]), most[j])
    const tau = level > upper ? this.multiplier(x, upper) : level < lower ? this.multiplier(x, lower) : 0
    for (let j = 0; j < x.length; j++)
      x[j] = Math.min(Math.max(x[j] - tau * values[j], this.box.lower[j]), this.box.upper[j])
    return tau
  }

  /** Solves for τ without the limits, fixes the shares on the side that is overstepped more, and repeats. */
  private multiplier(x: Float64Array, level: number): number {
    const { least, most, listed } = this
    const { values } = this.row
    for (let j = 0; j < x.length; j++) listed[j] = j
    // What is fixed stays so only while τ keeps within these. Rounding, divided by small a_j, could take it far out.
    let low = -Infinity
    let high = Infinity
    for (let count = x.length; ;) {
      let sum = 0
      let squares = 0
      for (let k = 0; k < count; k++) {
        sum += values[listed[k]] * x[listed[k]]
        squares += values[listed[k]] ** 2
      }
      const tau = Math.min(Math.max((sum - level) / squares, low), high)
      let excess = 0
      for (let k = 0; k < count; k++) {
        const j = listed[k]
        const share = values[j] * (x[j] - tau * values[j])
        excess += share - Math.min(Math.max(share, least[j]), most[j])
      }
      let kept = 0
      for (let k = 0; k < count; k++) {
        const j = listed[k]
        const share = values[j] * (x[j] - tau * values[j])
        if (excess < 0 && share <= least[j]) level -= least[j]
        else if (excess > 0 && share >= most[j]) level -= most[j]
        else listed[kept++] = j
      }
      if (kept === count || kept === 0) return tau
      if (excess < 0) low = tau
      else high = tau
      count = kept
    }
  }
}

function describe(box: Box, row: Row): string {
  const width = row.upper - row.lower
  if (width === 0 && isFiniteBox(box) && row.values.every((a) => a === 1)) return 'a capped simplex'
  return `a box cut by a ${width === 0 ? 'hyperplane' : width < Infinity ? 'slab' : 'half-space'}`
}

export const cutBox: SetKind = {
  name: 'Capped simplex, box cut by one row',
  spellings: [
    ['0 <= x <= 0.6', 'sum(x) == 1'],
    ['simplex(x, 2)', 'normInf(x) <= 1.2'],
    ['0 <= x <= 1', 'sum(x) <= 1.5'],
    ['x >= 0', 'norm1(x) <= 1'],
    ['-1 <= x <= [1, 2, 3]', '0 <= dot([2, -1, 0.5], x) <= 1'],
    ['x[1:2] >= 0', 'x[1] + 2*x[2] - x[3] <= 1'],
  ],
  recognise(conditions) {
    const row = onlyRow(conditions)
    return row && new CutBox(conditions, row)
  },
}
