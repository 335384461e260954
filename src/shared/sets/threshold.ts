/**
 * Finds the τ with Σ w_j · max(v_j − τ w_j, 0) = total, without sorting. Each pass solves for τ as if every entry
 * still listed stayed positive, and strikes out those that do not (Michelot's method).
 */
export class Threshold {
  private readonly listed: Int32Array

  constructor(
    private readonly weights: Float64Array,
    private readonly total: number,
  ) {
    this.listed = new Int32Array(weights.length)
  }

  /** Replaces v by max(v − τ w, 0). */
  shrink(v: Float64Array): void {
    // From far away the subtraction rounds off what matters, and a second pass from nearby mends it.
    if (Math.abs(this.subtract(v)) > 64 * this.total) this.subtract(v)
  }

  private subtract(v: Float64Array): number {
    const { weights, listed, total } = this
    let count = v.length
    let sum = 0
    let squares = 0
    for (let j = 0; j < count; j++) {
      listed[j] = j
      sum += weights[j] * v[j]
      squares += weights[j] * weights[j]
    }
    let tau = -Infinity
    for (;;) {
      // τ only rises. Rounding, divided by small weights, could otherwise bring back what was struck out.
      tau = Math.max(tau, (sum - total) / squares)
      let kept = 0
      sum = squares = 0
      for (let k = 0; k < count; k++) {
        const j = listed[k]
        if (!(v[j] > tau * weights[j])) continue
        listed[kept++] = j
        sum += weights[j] * v[j]
        squares += weights[j] * weights[j]
      }
      if (kept === count || kept === 0) break
      count = kept
    }
    for (let j = 0; j < v.length; j++) v[j] = Math.max(v[j] - tau * weights[j], 0)
    return tau
  }
}
