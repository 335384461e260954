import { UpdatableQr } from '../../numeric/qr'
import {
  CANCELLED_NORMAL,
  CLEARLY_INDEPENDENT,
  DEPENDENT_NORMAL,
  NEGLIGIBLE_COEFFICIENT,
} from '../../numeric/tolerances/sets'
import { addScaled, copy, dot, norm } from '../../numeric/vector'
import type { AffineSet } from '../affine'
import type { Frame } from '../frame'

/** normal · x ≤ level, with a unit normal. */
interface HalfSpace {
  normal: Float64Array
  level: number
}

interface HeldHalfSpace extends HalfSpace {
  multiplier: number
  /** The normal's length in balanced units. */
  weight: number
}

/** Σ |a_j| · sizes_j */
export function sizeOfTerms(a: Float64Array, sizes: Float64Array): number {
  let sum = 0
  for (let j = 0; j < a.length; j++) sum += Math.abs(a[j]) * sizes[j]
  return sum
}

/**
 * The half-spaces that hold a projection in place, in the dual method of Goldfarb and Idnani (1983). With their normals
 * N along the equalities, x = x₀ − N u for multipliers u ≥ 0. So x is always the point nearest x₀ in their intersection.
 */
export class ActiveSet {
  readonly qr: UpdatableQr
  /** The first `qr.count` are active. The others are kept for their memory. */
  private readonly held: HeldHalfSpace[] = []
  /** A vector's coefficients in the normals. */
  private readonly shares: Float64Array
  private readonly direction: Float64Array

  constructor(
    private readonly affine: AffineSet | null,
    private readonly frame: Frame,
  ) {
    const dimension = frame.units.length
    this.qr = new UpdatableQr(dimension, 0.1)
    this.shares = new Float64Array(dimension)
    this.direction = new Float64Array(dimension)
  }

  /** Starts again from a new x₀ = x, keeping the half-spaces that still press on it. All pass through `previous`. */
  resume(x: Float64Array, previous: Float64Array): void {
    const { qr, shares } = this
    while (qr.count > 0) {
      this.decomposeDifference(x, previous)
      let weakest = 0
      for (let k = 1; k < qr.count; k++) if (shares[k] < shares[weakest]) weakest = k
      if (shares[weakest] >= 0) break
      this.drop(weakest)
    }
    for (let k = 0; k < qr.count; k++) {
      this.held[k].multiplier = shares[k]
      addScaled(x, -qr.inside[k], qr.q[k])
    }
  }

  /** Moves x onto a half-space that it violates. False if that half-space and the active ones have no common point. */
  enforce({ normal, level }: HalfSpace, violation: number, x: Float64Array): boolean {
    const { qr, held, shares, direction } = this
    const weight = this.frame.isEven ? 1 : sizeOfTerms(normal, this.frame.units)
    copy(direction, normal)
    this.affine?.rowSpace.correct(direction, 0)
    for (let multiplier = 0; ;) {
      const length = this.freeLength(normal, weight)
      qr.coefficients(shares)
      let step = length > 0 ? violation / length ** 2 : Infinity
      let blocking = -1
      let noise = 0
      for (let k = 0; k < qr.count; k++)
        noise = Math.max(noise, NEGLIGIBLE_COEFFICIENT * Math.abs(shares[k]) * held[k].weight)
      for (let k = 0; k < qr.count; k++)
        if (shares[k] * held[k].weight > noise && held[k].multiplier < step * shares[k]) {
          step = held[k].multiplier / shares[k]
          blocking = k
        }
      if (!(step < Infinity)) return false

      for (let k = 0; k < qr.count; k++) held[k].multiplier = Math.max(0, held[k].multiplier - step * shares[k])
      multiplier += step
      if (length > 0) {
        addScaled(x, -step, qr.outside)
        violation -= step * length ** 2
      }
      if (blocking < 0) {
        const added = (held[qr.count] ??= { normal: new Float64Array(x.length), level, multiplier, weight })
        copy(added.normal, normal)
        added.level = level
        added.multiplier = multiplier
        added.weight = weight
        qr.append(length)
        return true
      }
      this.drop(blocking)
    }
  }

  /** After `enforce` failed: the size of the terms of the active half-spaces that conflict with its own. */
  sizeOfConflict(sizes: Float64Array): number {
    let sum = 0
    for (let k = 0; k < this.qr.count; k++) sum += Math.abs(this.shares[k]) * sizeOfTerms(this.held[k].normal, sizes)
    return sum
  }

  /** Iterative refinement, if x misses an active boundary by more than `share` of its terms. Returns whether it did. */
  refine(x: Float64Array, sizes: Float64Array, share: number): boolean {
    const { qr, held } = this
    const misses = this.direction.fill(0)
    let isOff = false
    for (let k = 0; k < qr.count; k++) {
      misses[k] = dot(held[k].normal, x) - held[k].level
      isOff ||= Math.abs(misses[k]) > share * sizeOfTerms(held[k].normal, sizes)
    }
    if (!isOff) return false
    qr.solveTransposed(misses)
    for (let k = 0; k < qr.count; k++) addScaled(x, -misses[k], qr.q[k])
    return true
  }

  /** How far x₀ − x is from N u with u ≥ 0, the condition for a nearest point. It is 0 but for rounding. */
  stationarityError(start: Float64Array, x: Float64Array): number {
    const { qr, shares } = this
    this.decomposeDifference(start, x)
    this.affine?.rowSpace.correct(qr.outside, 0)
    let error = norm(qr.outside)
    for (let k = 0; k < qr.count; k++) error = Math.max(error, -shares[k] * qr.diagonal(k))
    return error
  }

  private decomposeDifference(a: Float64Array, b: Float64Array): void {
    const { qr } = this
    for (let j = 0; j < a.length; j++) qr.outside[j] = a[j] - b[j]
    qr.decompose(qr.outside)
    qr.coefficients(this.shares)
  }

  /**
   * The length of `direction` outside the active normals; 0 if it depends on them. A short rest is judged entry by
   * entry, against its column's entries and against its variable's unit, so that a small coefficient still counts.
   */
  private freeLength(normal: Float64Array, weight: number): number {
    const { qr, held, frame, affine } = this
    const { outside } = qr
    const length = qr.decompose(this.direction)
    if (qr.count + (affine?.rowSpace.rank ?? 0) >= qr.dimension) return 0
    if (length > (frame.isEven ? DEPENDENT_NORMAL : CLEARLY_INDEPENDENT)) return length

    let isFree = false
    for (let j = 0; j < outside.length; j++) {
      if (outside[j] === 0) continue
      let scale = affine?.involves[j] ? 1 : Math.abs(normal[j])
      for (let k = 0; k < qr.count; k++) scale = Math.max(scale, Math.abs(held[k].normal[j]))
      if (!frame.isEven) scale = Math.min(scale, weight / frame.units[j])
      if (scale === 0 || Math.abs(outside[j]) <= CANCELLED_NORMAL * scale) outside[j] = 0
      isFree ||= Math.abs(outside[j]) > DEPENDENT_NORMAL * scale
    }
    if (!isFree) return 0
    affine?.rowSpace.correct(outside, 0)
    return qr.orthogonalise()
  }

  private drop(position: number): void {
    const { held, qr } = this
    const dropped = held[position]
    held.copyWithin(position, position + 1, qr.count)
    held[qr.count - 1] = dropped
    qr.remove(position)
  }
}
