// min t subject to h_k + ⟨g_k, d⟩ ≤ t and limits on d, by Mehrotra's interior-point method. The cuts are dense and far
// outnumber the variables, so its normal equations are one Gram matrix, which a solver for sparse programs is slow at.
import type { Box } from '../conic/program'
import { Cholesky } from '../numeric/cholesky'
import { createProduct } from '../numeric/kernels'
import { dense } from '../numeric/matrix'
import { OuterSum } from '../numeric/outer-sum'
import { addScaled, dot, greatest } from '../numeric/vector'

/** A step goes this share of the way to where a slack or a multiplier would be 0. */
const TO_BOUNDARY = 0.99
/** The start keeps this share of the box's width from its sides. */
const START_ROOM = 0.01
/** A column whose pivot is this share of its diagonal is lost in rounding, and is left out of the step. */
const LEAST_PIVOT = 1e-15

/** Takes a step toward the central path, at a duality gap of no less than `leastGap`. Returns the cuts' multipliers. */
type Step = (leastGap: number) => { weights: Float64Array; gap: number }

/** The longest share of a change, up to all of it, that keeps the values positive. */
const shareOf = (values: Float64Array, changes: Float64Array): number =>
  changes.reduce((share, change, i) => (change < 0 ? Math.min(share, (TO_BOUNDARY * values[i]) / -change) : share), 1)

/** The program is A·(d, t) + s = b with s ≥ 0. Its rows are the cuts, and the lower and upper sides of a finite box. */
export function bundleProgram(heights: Float64Array, slopes: Float64Array[], { lower, upper }: Box): Step {
  const [count, n] = [heights.length, lower.length]
  const cuts = dense(count, n + 1)
  slopes.forEach((slope, k) => cuts.values.fill(-1, k * (n + 1) + n, (k + 1) * (n + 1)).set(slope, k * (n + 1)))
  const [product, gram, cholesky] = [createProduct(cuts), new OuterSum(n + 1), new Cholesky(new Int32Array(n + 1))]
  const times = (v: Float64Array): Float64Array => {
    const values = new Float64Array(count + 2 * n)
    product.multiply(v, values.subarray(0, count))
    for (let j = 0; j < n; j++) values[count + j] = -(values[count + n + j] = v[j])
    return values
  }
  const transposedTimes = (y: Float64Array): Float64Array => {
    const values = new Float64Array(n + 1).map((_, j) => (j < n ? y[count + n + j] - y[count + j] : 0))
    product.addTransposed(y.subarray(0, count), values)
    return values
  }

  // The start meets the equations of both programs, so that every step does. The weights are equal, the sides' multipliers
  // take up their slope, and t is so high that each product of a slack and its multiplier is of about one size.
  const rooms = upper.map((above, j) => START_ROOM * (above - lower[j]))
  const d = rooms.map((room, j) => Math.min(Math.max(0, lower[j] + room), upper[j] - room))
  const [values, y] = [
    heights.map((height, k) => height + dot(slopes[k], d)),
    new Float64Array(count + 2 * n).fill(1 / count, 0, count),
  ]
  const [top, slope] = [greatest(values), transposedTimes(y).subarray(0, n)]
  const margin =
    Math.max((count * dot(slope.map(Math.abs), rooms)) / n, greatest(values.map((value) => top - value))) || 1
  const s = Float64Array.from([
    ...values.map((value) => top + margin - value),
    ...d.map((at, j) => at - lower[j]),
    ...d.map((at, j) => upper[j] - at),
  ])
  slope.forEach((rate, j) => {
    const both = margin / count / Math.min(s[count + j], s[count + n + j])
    y[count + j] = both + Math.max(rate, 0)
    y[count + n + j] = both + Math.max(-rate, 0)
  })

  return (leastGap) => {
    const [scales, { entries, stride }] = [y.map((multiplier, i) => multiplier / s[i]), gram]
    entries.fill(0)
    gram.add({ matrix: cuts, firstColumn: 0 }, scales.subarray(0, count))
    for (let j = 0; j <= n; j++) {
      const diagonal = entries[j * (stride + 1)] + (j < n ? scales[count + j] + scales[count + n + j] : 0)
      cholesky.entries.set(entries.subarray(j * stride, j * stride + j), cholesky.origins[j])
      cholesky.factoriseRow(j, diagonal, LEAST_PIVOT * diagonal)
    }
    /** The Newton step in s and y that brings each product s_i·y_i to its aim. */
    const directionFor = (aims: Float64Array): Float64Array[] => {
      const right = transposedTimes(aims.map((aim, i) => aim / s[i]))
      right[n] += 1
      const ds = times(cholesky.solveUpper(cholesky.solveLower(right)))
      return [ds, aims.map((aim, i) => aim / s[i] - y[i] - scales[i] * ds[i])]
    }
    const [gap, [ds, dy]] = [dot(s, y), directionFor(new Float64Array(s.length))]
    const [p, q] = [shareOf(s, ds), shareOf(y, dy)]
    const reached = s.reduce((sum, slack, i) => sum + (slack + p * ds[i]) * (y[i] + q * dy[i]), 0)
    const aim = Math.max(gap * (reached / gap) ** 3, leastGap)
    // Mehrotra's correction is for a step that closes the gap, and would spoil one that only centres.
    const way = directionFor(s.map((_, i) => aim / s.length - (aim > leastGap ? ds[i] * dy[i] : 0)))
    ;[s, y].forEach((own, k) => addScaled(own, shareOf(own, way[k]), way[k]))
    return { weights: y.slice(0, count), gap: dot(s, y) }
  }
}
