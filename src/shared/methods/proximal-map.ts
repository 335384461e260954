import type { Kink } from '../problem/composite'

/** The proximal map of a sum of piecewise linear functions of single variables. */
export class ProximalMap {
  /** For each variable: its slope left of all kinks, and where its kinks begin in `at` and `jumps`. */
  private readonly slopes: Float64Array
  private readonly starts: Int32Array
  private readonly at: Float64Array
  private readonly jumps: Float64Array

  constructor(kinks: Kink[], dimension: number) {
    this.slopes = new Float64Array(dimension)
    this.starts = new Int32Array(dimension + 1)
    this.at = Float64Array.from(kinks, ({ at }) => at)
    this.jumps = Float64Array.from(kinks, ({ jump }) => jump)
    for (const { column, slope } of kinks) {
      this.slopes[column] += slope
      this.starts[column + 1]++
    }
    for (let j = 0; j < dimension; j++) this.starts[j + 1] += this.starts[j]
  }

  /** Whether variable j has a kink at `from`, or on the way from there to `to`. */
  passesKink(j: number, from: number, to: number): boolean {
    const { starts, at } = this
    for (let k = starts[j]; k < starts[j + 1]; k++)
      if (at[k] === from || (at[k] > from && at[k] < to) || (at[k] < from && at[k] > to)) return true
    return false
  }

  /** Moves v to the u that minimises h(u) + ‖u − v‖²/(2α), in these units. An entry that stops at a kink is exactly on it. */
  apply(v: Float64Array, alpha: number, units: Float64Array): void {
    const { slopes, starts, at, jumps } = this
    if (at.length === 0) return
    for (let j = 0; j < v.length; j++) {
      const step = alpha * units[j] ** 2
      let u = v[j] - step * slopes[j]
      for (let k = starts[j]; k < starts[j + 1] && u > at[k]; k++) u = Math.max(at[k], u - step * jumps[k])
      v[j] = u
    }
  }
}
