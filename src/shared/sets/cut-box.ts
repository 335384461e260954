import { times } from '../numeric/intervals'
import type { Box } from '../conic/program'
import { knapsackPrice } from '../duals/knapsack'
import { roundoffOf } from '../numeric/tolerances/float64'
import { DATA_ROUNDING, meetingOf } from '../numeric/tolerances/sets'
import { distance } from '../numeric/vector'
import { onlyRow, termsOn, type Row } from './conditions/conditions'
import { boundsOfBox, farthestInBox, isFiniteBox, sumOfSizes, type OuterBounds } from './outer-bounds'
import { material } from './rounding'
import { EmptySet, type SetKind, type SimpleSet } from './simple-set'
import { Threshold } from './threshold'

/** The most that each share can be, or for sign −1 the least: the level less the others' ends, with its rounding. */
function rooms(level: number, ends: Float64Array, sign: 1 | -1): Float64Array {
  const finite = ends.filter(Number.isFinite)
  const [slack, open] = [finite.reduce((rest, end) => rest - end, level), ends.length - finite.length]
  const terms = sumOfSizes(finite) + Math.abs(level)
  if (open === 0 && sign * slack < -meetingOf(ends.length) * terms) throw new EmptySet()
  const room = slack + sign * material((DATA_ROUNDING + roundoffOf(ends.length)) * terms, Math.abs(slack))
  if (open > 0) return ends.map((end) => (open > 1 || Number.isFinite(end) ? sign * Infinity : room))
  // A huge end takes the digits of the others with it.
  return ends.map((end) => room + end + sign * roundoffOf(ends.length) * Math.abs(end))
}

/** A box ∩ {lower ≤ a·x ≤ upper}, where no a_j is 0. In the shares y_j = a_j x_j it is a continuous knapsack. */
export class CutBox implements SimpleSet {
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number
  /** The limits of each share. */
  private readonly least: Float64Array
  private readonly most: Float64Array
  private readonly threshold: Threshold

  constructor(
    box: Box,
    private readonly row: Row,
    readonly description = describe(box, row),
  ) {
    const { values } = row
    ;[this.least, this.most] = termsOn(box, { ...row, columns: row.columns.map((_, k) => k) })
    this.dimension = values.length
    const [tops, bottoms] = [rooms(row.upper, this.least, 1), rooms(row.lower, this.most, -1)]
    const lower = values.map((a, j) =>
      Math.min(Math.max((a > 0 ? bottoms : tops)[j] / a + 0, box.lower[j]), box.upper[j]),
    )
    const upper = values.map((a, j) => Math.max(Math.min((a > 0 ? tops : bottoms)[j] / a + 0, box.upper[j]), lower[j]))
    this.outerBounds = boundsOfBox({ lower, upper })
    this.threshold = new Threshold(values, box, this.outerBounds.radius)
    this.diameter = isFiniteBox(this.outerBounds) ? this.narrowOuterBounds() : Infinity
  }

  project(x: Float64Array): void {
    this.threshold.project(x, this.row.lower, this.row.upper)
  }

  /** The dual of the knapsack is concave in the row's price, and greatest at 0 or at some price slope_j / a_j. */
  linearMinimum(slope: Float64Array): number {
    const [{ least, most }, { values, lower, upper }] = [this, this.row]
    const prices = Array.from(values, (a, j) => slope[j] / a)
    const price = knapsackPrice(prices, least, most, lower, upper)
    let sum = times(price, price > 0 ? lower : upper)
    let terms = Math.abs(sum)
    let spread = 0
    for (let j = 0; j < values.length; j++) {
      const margin = prices[j] - price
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
    this.project(center)
    const radius = this.farthest(center)
    if (radius < outerBounds.radius) Object.assign(outerBounds, { center, radius })
    outerBounds.norm1 = Math.min(outerBounds.norm1, this.chordBound(Math.abs))
    const spans = corners.map((corner) => Math.SQRT2 * this.farthest(corner))
    return Math.min(2 * outerBounds.radius, distance(outerBounds.lower, outerBounds.upper), ...spans)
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
