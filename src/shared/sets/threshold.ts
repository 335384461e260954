import type { Box } from '../conic/program'
import { addScaled } from '../numeric/vector'

/**
 * Projects onto a box ∩ {a·x = level}, by finding the τ for which clip(x − τa) is on that plane. a·clip(x − τa) is piecewise
 * linear, so Newton's method ends on the right piece in a few passes (Cominetti, Mascarenhas and Silva, 2014).
 */
export class Threshold {
  private readonly isCapped: boolean

  /** `size` is about that of the set. */
  constructor(
    private readonly a: Float64Array,
    private readonly box: Box,
    private readonly size: number,
  ) {
    this.isCapped = box.upper.some(Number.isFinite)
  }

  /** With a slab, least ≤ a·x ≤ most, in place of the plane. */
  project(x: Float64Array, least: number, most: number): void {
    const { a, isCapped } = this
    const { lower, upper } = this.box
    let tau = this.find(x, least, most)
    // From far away the shift rounds off what matters, and a second one from nearby mends it.
    if (Math.abs(tau) > 64 * this.size) {
      addScaled(x, -tau, a)
      tau = tau > 0 ? this.find(x, most, most) : this.find(x, least, least)
    }
    for (let j = 0; j < x.length; j++) x[j] = Math.max(x[j] - tau * a[j], lower[j])
    if (isCapped) for (let j = 0; j < x.length; j++) x[j] = Math.min(x[j], upper[j])
  }

  private find(x: Float64Array, least: number, most: number): number {
    const { a, isCapped } = this
    const { lower, upper } = this.box
    for (let tau = 0, level = 0, low = -Infinity, high = Infinity, isLast = false; ;) {
      // On this piece a·clip(x − τa) = sum − τ·squares.
      let sum = 0
      let squares = 0
      for (let j = 0; j < x.length; j++) {
        const weight = a[j]
        const z = x[j] - tau * weight
        if (z < lower[j]) sum += weight * lower[j]
        else if (isCapped && z > upper[j]) sum += weight * upper[j]
        else {
          sum += weight * x[j]
          squares += weight * weight
        }
      }
      if (tau === 0) level = sum < least ? least : sum > most ? most : sum
      const root = squares > 0 ? (sum - level) / squares : sum === level ? tau : (sum - level) * Infinity
      if (isLast && squares > 0) return Math.min(Math.max(root, low), high)
      if (isLast) return low === -Infinity || (sum > level && high < Infinity) ? high : low
      if (root > tau) low = tau
      else if (root < tau) high = tau
      else return tau
      tau = root > low && root < high ? root : this.kinkBetween(x, low, high)
      // At a kink rounding chooses the piece, so the last one that is left is read at its middle.
      isLast = Number.isNaN(tau)
      if (isLast) tau = Math.max(low, -Number.MAX_VALUE) / 2 + Math.min(high, Number.MAX_VALUE) / 2
    }
  }

  /** The τ between these at which an entry meets a bound, and that is nearest to their middle or their finite end; or NaN. */
  private kinkBetween(x: Float64Array, low: number, high: number): number {
    const aim = low === -Infinity ? high : high === Infinity ? low : low / 2 + high / 2
    let best = NaN
    for (const bounds of [this.box.lower, this.box.upper])
      for (let j = 0; j < x.length; j++) {
        const kink = (x[j] - bounds[j]) / this.a[j]
        if (kink > low && kink < high && !(Math.abs(kink - aim) >= Math.abs(best - aim))) best = kink
      }
    return best
  }
}
