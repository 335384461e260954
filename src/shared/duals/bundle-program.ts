// min t subject to h_k + ⟨g_k, d⟩ ≤ t and limits on d, by Mehrotra's interior-point method. The cuts are dense and far
// outnumber the variables, so its normal equations are one Gram matrix, which a solver for sparse programs is slow at.
import type { Box } from '../conic/program'
import { Cholesky } from '../numeric/cholesky'
import { createProduct } from '../numeric/kernels'
import { dense, type DenseMatrix } from '../numeric/matrix'
import type { Product } from '../numeric/operators'
import { OuterSum } from '../numeric/outer-sum'
import { addScaled, dot, greatest } from '../numeric/vector'

/** A step goes this share of the way to where a slack or a multiplier would be 0. */
const TO_BOUNDARY = 0.99
/** The start keeps this share of the box's width from its sides. */
const START_ROOM = 0.01
/** A column whose pivot is this share of its diagonal is lost in rounding, and is left out of the step. */
const LEAST_PIVOT = 1e-15

interface Direction {
  v: Float64Array
  slacks: Float64Array
  multipliers: Float64Array
}

/** The longest share of a change, up to all of it, that keeps the values positive. */
function shareOf(values: Float64Array, changes: Float64Array): number {
  let share = 1
  for (let i = 0; i < values.length; i++)
    if (changes[i] < 0) share = Math.min(share, (TO_BOUNDARY * values[i]) / -changes[i])
  return share
}

/** The program as A v + s = b with s ≥ 0, for v = (d, t − max h). The rows are the cuts, the lower sides and the upper. */
export class BundleProgram {
  private readonly cuts: DenseMatrix
  private readonly product: Product
  private readonly rhs: Float64Array
  private readonly top: number
  private readonly gram: OuterSum
  private readonly cholesky: Cholesky
  private readonly v: Float64Array
  private readonly slacks: Float64Array
  private readonly multipliers: Float64Array

  /** The box must be finite, with lower < upper. */
  constructor(heights: Float64Array, slopes: Float64Array[], { lower, upper }: Box) {
    const [count, size] = [heights.length, lower.length + 1]
    this.cuts = dense(count, size)
    slopes.forEach((slope, k) => {
      this.cuts.values.set(slope, k * size)
      this.cuts.values[(k + 1) * size - 1] = -1
    })
    this.product = createProduct(this.cuts)
    this.top = greatest(heights)
    this.rhs = Float64Array.from([
      ...heights.map((height) => this.top - height),
      ...lower.map((side) => -side),
      ...upper,
    ])
    this.gram = new OuterSum(size)
    this.cholesky = new Cholesky(new Int32Array(size))
    const inside = lower.map((below, j) => {
      const room = START_ROOM * (upper[j] - below)
      return Math.min(Math.max(0, below + room), upper[j] - room)
    })
    this.v = Float64Array.from([...inside, 0])
    this.slacks = this.times(this.v).map((value, i) => this.rhs[i] - value)
    this.multipliers = new Float64Array(this.rhs.length).fill(1 / count)
    this.start(upper.map((above, j) => START_ROOM * (above - lower[j])))
  }

  /**
   * Meets the equations of both programs, so that every step does: the weights are equal, and the sides' multipliers take
   * up their slope. t is so high that each product of a slack and its multiplier is of about one size.
   */
  private start(rooms: Float64Array): void {
    const { slacks, multipliers, v } = this
    const [count, n] = [this.cuts.rows, rooms.length]
    const slope = this.slopeOf(multipliers.subarray(0, count))
    const ofCuts = slacks.subarray(0, count)
    const least = -greatest(ofCuts.map((slack) => -slack))
    const margin = Math.max((count * dot(slope.map(Math.abs), rooms)) / n, greatest(ofCuts) - least) || 1
    v[n] = margin - least
    for (let k = 0; k < count; k++) slacks[k] += v[n]
    slope.forEach((rate, j) => {
      const both = margin / count / Math.min(slacks[count + j], slacks[count + n + j])
      multipliers[count + j] = both + Math.max(rate, 0)
      multipliers[count + n + j] = both + Math.max(-rate, 0)
    })
  }

  /** The cuts' multipliers, which add up to 1. */
  get weights(): Float64Array {
    const own = this.multipliers.slice(0, this.cuts.rows)
    const total = own.reduce((sum, weight) => sum + weight, 0)
    return own.map((weight) => weight / total)
  }

  /** t, and the duality gap. */
  get state(): { value: number; gap: number } {
    return { value: this.top + this.v.at(-1)!, gap: dot(this.slacks, this.multipliers) }
  }

  /** Σ weights_k g_k. */
  slopeOf(weights: Float64Array): Float64Array {
    const slope = new Float64Array(this.v.length)
    this.product.addTransposed(weights, slope)
    return slope.subarray(0, -1)
  }

  /** One step toward the central path, at a duality gap of no less than `leastGap`. */
  step(leastGap: number): void {
    const { v, slacks, multipliers, rhs } = this
    const primalResidual = this.times(v).map((value, i) => rhs[i] - value - slacks[i])
    const dualResidual = this.transposedTimes(multipliers)
    dualResidual[v.length - 1] += 1
    this.factorise(multipliers.map((multiplier, i) => multiplier / slacks[i]))
    /** The Newton step that changes each product of a slack and its multiplier by `change`. */
    const directionFor = (change: Float64Array): Direction => {
      const known = change.map((each, i) => (each - multipliers[i] * primalResidual[i]) / slacks[i])
      const right = this.transposedTimes(known).map((value, j) => -value - dualResidual[j])
      const move = this.cholesky.solveUpper(this.cholesky.solveLower(right))
      const ofSlacks = this.times(move).map((value, i) => primalResidual[i] - value)
      const ofMultipliers = change.map((each, i) => (each - multipliers[i] * ofSlacks[i]) / slacks[i])
      return { v: move, slacks: ofSlacks, multipliers: ofMultipliers }
    }
    const sharesOf = (way: Direction): number[] => [shareOf(slacks, way.slacks), shareOf(multipliers, way.multipliers)]

    const { gap } = this.state
    const affine = directionFor(slacks.map((slack, i) => -slack * multipliers[i]))
    const [p, q] = sharesOf(affine)
    const reached = slacks.reduce(
      (sum, s, i) => sum + (s + p * affine.slacks[i]) * (multipliers[i] + q * affine.multipliers[i]),
      0,
    )
    const aim = Math.max(gap * (reached / gap) ** 3, leastGap)
    // Mehrotra's correction is for a step that closes the gap, and would spoil one that only centres.
    const correction = aim > leastGap ? 1 : 0
    const way = directionFor(
      slacks.map(
        (s, i) => aim / slacks.length - s * multipliers[i] - correction * affine.slacks[i] * affine.multipliers[i],
      ),
    )
    const [primal, dual] = sharesOf(way)
    addScaled(v, primal, way.v)
    addScaled(slacks, primal, way.slacks)
    addScaled(multipliers, dual, way.multipliers)
  }

  private times(v: Float64Array): Float64Array {
    const [values, { rows }] = [new Float64Array(this.rhs.length), this.cuts]
    this.product.multiply(v, values.subarray(0, rows))
    for (let j = 0, n = v.length - 1; j < n; j++) values[rows + j] = -(values[rows + n + j] = v[j])
    return values
  }

  private transposedTimes(y: Float64Array): Float64Array {
    const [values, { rows }] = [new Float64Array(this.v.length), this.cuts]
    this.product.addTransposed(y.subarray(0, rows), values)
    for (let j = 0, n = values.length - 1; j < n; j++) values[j] += y[rows + n + j] - y[rows + j]
    return values
  }

  /** Aᵀ diag(scales) A. */
  private factorise(scales: Float64Array): void {
    const { gram, cholesky, cuts } = this
    const { entries, stride } = gram
    entries.fill(0)
    gram.add({ matrix: cuts, firstColumn: 0 }, scales.subarray(0, cuts.rows))
    for (let j = 0, n = gram.size - 1; j < n; j++)
      entries[j * (stride + 1)] += scales[cuts.rows + j] + scales[cuts.rows + n + j]
    for (let i = 0; i < gram.size; i++) {
      cholesky.entries.set(entries.subarray(i * stride, i * stride + i), cholesky.origins[i])
      const diagonal = entries[i * (stride + 1)]
      cholesky.factoriseRow(i, diagonal, LEAST_PIVOT * diagonal)
    }
  }
}
