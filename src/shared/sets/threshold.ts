import type { Box } from '../conic/program'
import { addScaled } from '../numeric/vector'

/**
 * Projects onto a box ∩ {a·x = level}, by finding the τ for which clip(x − τa) is on that plane. a·clip(x − τa) is piecewise
 * linear, so Newton's method ends on the right piece in a few passes (Cominetti, Mascarenhas and Silva, 2014).
 */
export class Threshold {
  /** `size` is about that of the set. */
  constructor(
    private readonly a: Float64Array,
    private readonly box: Box,
    private readonly size: number,
  ) {}

  /** With a slab, least ≤ a·x ≤ most, in place of the plane. */
  project(x: Float64Array, least: number, most: number): void {
    const { a } = this
    const { lower, upper } = this.box
    let tau = this.find(x, least, most)
    // From far away the shift rounds off what matters, and a second one from nearby mends it.
    if (Math.abs(tau) > 64 * this.size) {
      addScaled(x, -tau, a)
      tau = tau > 0 ? this.find(x, most, most) : this.find(x, least, least)
    }
    for (let j = 0; j < x.length; j++) x[j] = Math.min(Math.max(x[j] - tau * a[j], lower[j]), upper[j])
  }

  private find(x: Float64Array, least: number, most: number): number {
    const { a } = this
    const { lower, upper } = this.box
    for (let tau = 0, level = 0, low = -Infinity, high = Infinity; ;) {
      // On this piece a·clip(x − τa) = sum − τ·squares.
      let sum = 0
      let squares = 0
      for (let j = 0; j < x.length; j++) {
        const z = x[j] - tau * a[j]
        sum += a[j] * (z < lower[j] ? lower[j] : z > upper[j] ? upper[j] : x[j])
        if (z >= lower[j] && z <= upper[j]) squares += a[j] * a[j]
      }
      if (tau === 0) level = Math.min(Math.max(sum, least), most)
      const root = squares > 0 ? (sum - level) / squares : sum === level ? tau : (sum - level) * Infinity
      if (root > tau) low = tau
      else if (root < tau) high = tau
      else return tau
      const next = root > low && root < high ? root : this.kinkBetween(x, low, high)
      if (Number.isNaN(next)) return Number.isFinite(root) ? Math.min(Math.max(root, low), high) : tau
      tau = next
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
