import { UpdatableQr } from '../../numeric/qr'
import {
  CANCELLED_NORMAL,
  CLEARLY_INDEPENDENT,
  DEPENDENT_NORMAL,
  NEGLIGIBLE_COEFFICIENT,
} from '../../numeric/tolerances/sets'
import { addScaled, copy, dot } from '../../numeric/vector'
import type { AffineSet } from '../affine'
import type { HalfSpace } from './inequalities'

/**
 * The half-spaces that hold a projection in place, in the dual method of Goldfarb and Idnani (1983). With their normals
 * N along the equalities, x = x₀ − N u for multipliers u ≥ 0. So x is always the point nearest x₀ in their intersection.
 */
export class ActiveSet {
  readonly qr: UpdatableQr
  /** The first `qr.count` are active. The others are kept for their memory. */
  private readonly held: (HalfSpace & { multiplier: number })[] = []
  /** A vector's coefficients in the normals. */
  private readonly shares: Float64Array

  constructor(
    private readonly units: Float64Array,
    private readonly affine: AffineSet | null,
  ) {
    this.qr = new UpdatableQr(units.length)
    this.shares = new Float64Array(units.length)
  }

  /** Starts again from a new x₀ = x, keeping the half-spaces that still press on it. All pass through `previous`. */
  resume(x: Float64Array, previous: Float64Array): void {
    const { qr, shares } = this
    this.affine?.project(x)
    while (qr.count > 0) {
      for (let j = 0; j < x.length; j++) qr.outside[j] = x[j] - previous[j]
      qr.decompose(qr.outside)
      qr.coefficients(shares)
      let weakest = 0
      for (let k = 0; k < qr.count; k++) if ((this.held[k].multiplier = shares[k]) < shares[weakest]) weakest = k
      if (shares[weakest] >= 0) break
      this.drop(weakest)
    }
    for (let k = 0; k < qr.count; k++) addScaled(x, -qr.inside[k], qr.q[k])
  }

  /** Iterative refinement: moves x back onto the equalities, and onto the active boundaries that it misses by more than `noise`. */
  refine(x: Float64Array, noise: number): void {
    const { qr, held, shares: misses } = this
    this.affine?.project(x)
    let isOff = false
    for (let k = 0; k < qr.count; k++) {
      misses[k] = dot(held[k].normal, x) - held[k].level
      isOff ||= Math.abs(misses[k]) > noise * held[k].weight
    }
    if (isOff) qr.solveTransposed(misses)
    for (let k = 0; isOff && k < qr.count; k++) addScaled(x, -misses[k], qr.q[k])
  }

  /** Moves x onto a half-space that it violates, and uses up its unit normal. False if it conflicts with the active ones. */
  enforce({ normal, level, weight }: HalfSpace, x: Float64Array): boolean {
    const { qr, held, shares, affine } = this
    const added = (held[qr.count] ??= { normal: normal.slice(), level, weight, multiplier: 0 })
    copy(added.normal, normal)
    Object.assign(added, { level, weight, multiplier: 0 })
    affine?.rowSpace.correct(normal, 0)
    for (;;) {
      const length = this.freeLength(normal, weight)
      qr.coefficients(shares)
      let noise = 0
      for (let k = 0; k < qr.count; k++)
        noise = Math.max(noise, NEGLIGIBLE_COEFFICIENT * Math.abs(shares[k]) * held[k].weight)
      let step = length > 0 ? (dot(added.normal, x) - level) / length ** 2 : Infinity
      let blocking = -1
      for (let k = 0; k < qr.count; k++)
        if (shares[k] * held[k].weight > noise && held[k].multiplier < step * shares[k])
          step = held[(blocking = k)].multiplier / shares[k]
      if (!(step < Infinity)) return false

      for (let k = 0; k < qr.count; k++) held[k].multiplier = Math.max(0, held[k].multiplier - step * shares[k])
      added.multiplier += step
      if (length > 0) addScaled(x, -step, qr.outside)
      if (blocking < 0) {
        qr.append(length)
        return true
      }
      this.drop(blocking)
    }
  }

  /**
   * The length of a direction outside the active normals; 0 if it depends on them. A short rest is judged entry by entry,
   * against its column's entries and its variable's unit, so that a small coefficient still counts.
   */
  private freeLength(direction: Float64Array, weight: number): number {
    const { qr, held, units, affine } = this
    const { outside } = qr
    const length = qr.decompose(direction)
    if (qr.count + (affine?.rowSpace.rank ?? 0) >= qr.dimension) return 0
    if (length > CLEARLY_INDEPENDENT) return length
    let isFree = false
    for (let j = 0; j < outside.length; j++) {
      let scale = affine ? 1 : 0
      for (let k = 0; k <= qr.count; k++) scale = Math.max(scale, Math.abs(held[k].normal[j]))
      scale = Math.min(scale, weight / units[j])
      if (Math.abs(outside[j]) <= CANCELLED_NORMAL * scale || scale === 0) outside[j] = 0
      isFree ||= Math.abs(outside[j]) > DEPENDENT_NORMAL * scale
    }
    if (isFree) affine?.rowSpace.correct(outside, 0)
    return isFree ? qr.orthogonalise() : 0
  }

  private drop(position: number): void {
    this.held.push(...this.held.splice(position, 1))
    this.qr.remove(position)
  }
}
