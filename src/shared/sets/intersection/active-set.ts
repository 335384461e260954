import { UpdatableQr } from '../../numeric/qr'
import { DEPENDENT_NORMAL, NEGLIGIBLE_COEFFICIENT } from '../../numeric/tolerances/sets'
import { addScaled, largestMagnitude } from '../../numeric/vector'

/**
 * The half-spaces that hold a projection in place, in the dual method of Goldfarb and Idnani (1983). With their normals
 * N, x = x₀ − N u for multipliers u ≥ 0. So x is always the point nearest x₀ in their intersection.
 */
export class ActiveSet {
  readonly qr: UpdatableQr
  private readonly multipliers: Float64Array
  /** A vector's coefficients in the normals. */
  private readonly shares: Float64Array

  constructor(dimension: number) {
    this.qr = new UpdatableQr(dimension, 0.1)
    this.multipliers = new Float64Array(dimension)
    this.shares = new Float64Array(dimension)
  }

  /** Starts again from a new x₀ = x, keeping the half-spaces that still press on it. All pass through `previous`. */
  resume(x: Float64Array, previous: Float64Array): void {
    const { qr, shares } = this
    while (qr.count > 0) {
      for (let j = 0; j < x.length; j++) qr.outside[j] = x[j] - previous[j]
      qr.decompose(qr.outside)
      qr.coefficients(shares)
      let weakest = 0
      for (let k = 1; k < qr.count; k++) if (shares[k] < shares[weakest]) weakest = k
      if (shares[weakest] >= 0) break
      this.drop(weakest)
    }
    for (let k = 0; k < qr.count; k++) {
      this.multipliers[k] = shares[k]
      addScaled(x, -qr.inside[k], qr.q[k])
    }
  }

  /** Moves x onto a half-space that it violates. False if that half-space and the active ones have no common point. */
  enforce(normal: Float64Array, violation: number, x: Float64Array): boolean {
    const { qr, multipliers, shares } = this
    for (let multiplier = 0; ;) {
      const length = qr.decompose(normal)
      qr.coefficients(shares)
      const isFree = length > DEPENDENT_NORMAL && qr.count < qr.dimension
      let step = isFree ? violation / length ** 2 : Infinity
      let blocking = -1
      const noise = NEGLIGIBLE_COEFFICIENT * largestMagnitude(shares)
      for (let k = 0; k < qr.count; k++)
        if (shares[k] > noise && multipliers[k] < step * shares[k]) {
          step = multipliers[k] / shares[k]
          blocking = k
        }
      if (!(step < Infinity)) return false

      for (let k = 0; k < qr.count; k++) multipliers[k] = Math.max(0, multipliers[k] - step * shares[k])
      multiplier += step
      if (isFree) {
        addScaled(x, -step, qr.outside)
        violation -= step * length ** 2
      }
      if (blocking < 0) {
        multipliers[qr.count] = multiplier
        qr.append(length)
        return true
      }
      this.drop(blocking)
    }
  }

  private drop(position: number): void {
    this.multipliers.copyWithin(position, position + 1, this.qr.count)
    this.qr.remove(position)
  }
}
