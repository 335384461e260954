import type { Part } from '../formula/expression'
import { multiply, selection } from '../numeric/arithmetic'
import { Loss, meanSize, rowsAt, type Rows } from './losses'

/** A row is set aside once it is further from its kink than so many times the most that a row moved in the last round. */
const REACH = 1.5
/** To keep a larger share of the rows does not pay for their copy, and so few rows for each variable are all kept. */
const NARROWING = { share: 0.5, rowsPerVariable: 4 }

/** What a term keeps from round to round, whichever of its rows are at work. */
interface Smoothing {
  term: Part
  left: number
  right: number
  /** The multipliers of all its rows. */
  all: Float64Array
  mu: number
}

function pick(v: Float64Array, places: number[]): Float64Array {
  const picked = new Float64Array(places.length)
  for (let k = 0; k < picked.length; k++) picked[k] = v[places[k]]
  return picked
}

/** Without a branch, which the processor could not foresee. */
function clipped(slope: number, left: number, right: number): number {
  const below = +(slope < left)
  const above = +(slope > right)
  return slope * (1 - below - above) + left * below + right * above
}

/**
 * A kink max(left·u, right·u) as the method of multipliers smooths it: the greatest of s·u − μ(s − y)²/2 over the slopes
 * s from left to right, where y is the row's multiplier. So the slope is y + u/μ, clipped.
 *
 * It may hold only the rows near their kinks. The others keep their slopes, which stay in the gradient.
 */
export class KinkedLoss extends Loss {
  private readonly multipliers: Float64Array
  /** The arguments when the round began. */
  private readonly began: Float64Array

  /** `places` are the numbers of these rows in the term, unless they are all of it. */
  private constructor(
    private readonly smoothing: Smoothing,
    rows: Rows,
    private readonly places?: number[],
  ) {
    super(smoothing.term.node, rows)
    this.multipliers = places ? pick(smoothing.all, places) : smoothing.all
    this.began = rows.u.slice()
    this.tryLength(0)
  }

  static at(term: Part, x: Float64Array): KinkedLoss {
    const { left, right } = term.node.atom.kink!(term.node.parameter)
    const rows = rowsAt(term, x)
    const all = new Float64Array(rows.u.length).fill(clipped(0, left, right))
    // Most rows begin on the curved piece.
    return new KinkedLoss({ term, left, right, all, mu: (2 * (meanSize(rows.u) || 1)) / (right - left) }, rows)
  }

  tryLength(t: number): number {
    const { u, move, multipliers, weights, slopes } = this
    const { left, right, mu } = this.smoothing
    const steepness = 1 / mu
    let derivative = 0
    for (let i = 0; i < u.length; i++) {
      slopes[i] = weights[i] * clipped(multipliers[i] + (u[i] + t * move[i]) * steepness, left, right)
      derivative += slopes[i] * move[i]
    }
    return derivative
  }

  curvatures(out: Float64Array): void {
    const { slopes, weights } = this
    const { left, right, mu } = this.smoothing
    const steepness = 1 / mu
    for (let i = 0; i < out.length; i++)
      out[i] = (+(slopes[i] > weights[i] * left) & +(slopes[i] < weights[i] * right)) * weights[i] * steepness
  }

  /**
   * The gap Σ w_i (φ(u_i) − s_i u_i) by which the tangents with the present slopes fall short, and the shift
   * Σ w_i μ (s_i − y_i)² of the multipliers.
   */
  progress(): { gap: number; shift: number } {
    const { u, weights, multipliers } = this
    const { left, right, mu } = this.smoothing
    const steepness = 1 / mu
    let [gap, shift] = [0, 0]
    for (let i = 0; i < u.length; i++) {
      const slope = clipped(multipliers[i] + u[i] * steepness, left, right)
      const isPositive = +(u[i] > 0)
      gap += weights[i] * (isPositive * right + (1 - isPositive) * left - slope) * u[i]
      shift += weights[i] * (slope - multipliers[i]) * (slope - multipliers[i])
    }
    return { gap, shift: mu * shift }
  }

  /** The rows that are set aside hold most of it. */
  size(): number {
    return Infinity
  }

  /** For a loss with all its rows. */
  touch(): { slopes: Float64Array } {
    const { u, multipliers } = this
    const { left, right, mu } = this.smoothing
    const [slopes, steepness] = [new Float64Array(u.length), 1 / mu]
    for (let i = 0; i < u.length; i++) slopes[i] = clipped(multipliers[i] + u[i] * steepness, left, right)
    return { slopes }
  }

  /** Takes the slopes as the next multipliers, and narrows the curved piece by this factor. */
  sharpen(factor: number): void {
    const { multipliers, places, smoothing } = this
    multipliers.set(this.touch().slopes)
    for (let k = 0; places && k < places.length; k++) smoothing.all[places[k]] = multipliers[k]
    smoothing.mu *= factor
    this.tryLength(0)
  }

  /** The same loss on the rows that may yet come to their kinks, if those are far fewer. It begins a round. */
  narrowed(variables: number): KinkedLoss {
    const { u, places, weights } = this
    const kept = u.length > NARROWING.rowsPerVariable * variables ? this.rowsWithin(REACH * this.farthestMove()) : null
    this.began.set(u)
    if (!kept || kept.length > NARROWING.share * u.length || kept.length < variables) return this
    const { matrix, firstColumn, offset } = this.affine
    const own = multiply(selection(kept, u.length), matrix)
    const rows = {
      affine: { matrix: own, firstColumn, offset: pick(offset, kept) },
      weights: pick(weights, kept),
      u: pick(u, kept),
    }
    return new KinkedLoss(this.smoothing, rows, places ? kept.map((k) => places[k]) : kept)
  }

  /** The loss on all its rows again, and whether each row that was set aside has stayed on its side. */
  widened(x: Float64Array): { loss: KinkedLoss; isUnchanged: boolean } {
    const { places, smoothing } = this
    if (!places) return { loss: this, isUnchanged: true }
    const rows = rowsAt(smoothing.term, x)
    // A slope goes with u/μ, so a fresh rounding of u would undo its last digits.
    places.forEach((i, k) => (rows.u[i] = this.u[k]))
    const loss = new KinkedLoss(smoothing, rows)
    places.forEach((i, k) => (loss.began[i] = this.began[k]))
    let strays = 0
    for (let i = 0, k = 0; i < rows.u.length; i++)
      if (places[k] === i) k++
      else if (loss.slopes[i] !== rows.weights[i] * smoothing.all[i]) strays++
    return { loss, isUnchanged: strays === 0 }
  }

  private farthestMove(): number {
    const { u, began } = this
    let farthest = 0
    for (let i = 0; i < u.length; i++) if (Math.abs(u[i] - began[i]) > farthest) farthest = Math.abs(u[i] - began[i])
    return farthest
  }

  /** The rows whose multipliers are not yet those of their sides, and those within this distance of their kinks. */
  private rowsWithin(distance: number): number[] {
    const { u, multipliers } = this
    const { left, right, mu } = this.smoothing
    const reach = Math.max(distance, mu * (right - left))
    const rows: number[] = []
    for (let i = 0; i < u.length; i++)
      if (!((+(u[i] > reach) & +(multipliers[i] === right)) | (+(u[i] < -reach) & +(multipliers[i] === left))))
        rows.push(i)
    return rows
  }
}
