import { addScaled, copy, largestMagnitude, norm } from '../../numeric/vector'

/** A unit normal with less than this outside the span of the active ones depends on them. */
const DEPENDENT = 1e-9

/** Takes from v its share along a unit vector, and returns the share. The time goes here, so it takes four at once. */
function takeOut(unit: Float64Array, v: Float64Array): number {
  const odd = v.length % 4
  let share = 0
  let second = 0
  for (let j = 0; j < odd; j++) share += unit[j] * v[j]
  for (let j = odd; j < v.length; j += 4) {
    share += unit[j] * v[j] + unit[j + 1] * v[j + 1]
    second += unit[j + 2] * v[j + 2] + unit[j + 3] * v[j + 3]
  }
  share += second
  if (share === 0) return 0
  for (let j = 0; j < odd; j++) v[j] -= share * unit[j]
  for (let j = odd; j < v.length; j += 4) {
    v[j] -= share * unit[j]
    v[j + 1] -= share * unit[j + 1]
    v[j + 2] -= share * unit[j + 2]
    v[j + 3] -= share * unit[j + 3]
  }
  return share
}

/**
 * The half-spaces that hold a projection in place, in Goldfarb and Idnani's dual method. Their normals are N = Qᵀ R,
 * with orthonormal rows in Q, and x = x₀ − N u for multipliers u ≥ 0. So x is always the point nearest x₀ in their
 * intersection. Memory is taken only when more are active than ever before.
 */
export class ActiveSet {
  /** Multiplications so far. */
  work = 0
  private count = 0
  private readonly q: Float64Array[] = []
  /** By columns. */
  private readonly r: Float64Array[] = []
  private readonly multipliers: Float64Array
  /** A vector's coordinates in Q, and its part outside Q. */
  private readonly inside: Float64Array
  private readonly outside: Float64Array
  /** R⁻¹ · inside */
  private readonly shares: Float64Array

  constructor(private readonly dimension: number) {
    this.multipliers = new Float64Array(dimension)
    this.inside = new Float64Array(dimension)
    this.outside = new Float64Array(dimension)
    this.shares = new Float64Array(dimension)
  }

  clear(): void {
    this.count = 0
  }

  /** Starts again from a new x₀ = x, keeping the half-spaces that still press on it. All pass through `previous`. */
  resume(x: Float64Array, previous: Float64Array): void {
    const { outside, shares } = this
    while (this.count > 0) {
      for (let j = 0; j < x.length; j++) outside[j] = x[j] - previous[j]
      this.decompose(outside)
      let weakest = 0
      for (let k = 1; k < this.count; k++) if (shares[k] < shares[weakest]) weakest = k
      if (shares[weakest] >= 0) break
      this.drop(weakest)
    }
    for (let k = 0; k < this.count; k++) {
      this.multipliers[k] = shares[k]
      addScaled(x, -this.inside[k], this.q[k])
    }
  }

  /** Moves x onto a half-space that it violates. False if that half-space and the active ones have no common point. */
  enforce(normal: Float64Array, violation: number, x: Float64Array): boolean {
    const { multipliers, shares, outside } = this
    for (let multiplier = 0; ;) {
      const length = this.decompose(normal)
      const isFree = length > DEPENDENT && this.count < this.dimension
      let step = isFree ? violation / length ** 2 : Infinity
      let blocking = -1
      const noise = 1e-12 * largestMagnitude(shares)
      for (let k = 0; k < this.count; k++)
        if (shares[k] > noise && multipliers[k] < step * shares[k]) {
          step = multipliers[k] / shares[k]
          blocking = k
        }
      if (!(step < Infinity)) return false

      for (let k = 0; k < this.count; k++) multipliers[k] = Math.max(0, multipliers[k] - step * shares[k])
      multiplier += step
      if (isFree) {
        addScaled(x, -step, outside)
        violation -= step * length ** 2
      }
      if (blocking < 0) {
        this.append(length, multiplier)
        return true
      }
      this.drop(blocking)
    }
  }

  /** Fills `inside`, `outside` and `shares`, and returns the length outside. */
  private decompose(vector: Float64Array): number {
    const { q, r, inside, outside, shares, count } = this
    copy(outside, vector)
    inside.fill(0, 0, count)
    let length = norm(outside)
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < count; k++) inside[k] += takeOut(q[k], outside)
      this.work += 2 * (count + 2) * this.dimension
      const before = length
      length = norm(outside)
      if (length > 0.1 * before) break
    }
    copy(shares, inside)
    shares.fill(0, count)
    for (let k = count - 1; k >= 0; k--) {
      const column = r[k]
      const share = (shares[k] /= column[k])
      for (let i = 0; i < k; i++) shares[i] -= share * column[i]
    }
    return length
  }

  private append(length: number, multiplier: number): void {
    const k = this.count++
    const unit = (this.q[k] ??= new Float64Array(this.dimension))
    const column = (this.r[k] ??= new Float64Array(k + 2))
    for (let j = 0; j < unit.length; j++) unit[j] = this.outside[j] / length
    for (let i = 0; i < k; i++) column[i] = this.inside[i]
    column[k] = length
    this.multipliers[k] = multiplier
  }

  /** Takes a column out of R, and makes R triangular again by plane rotations. */
  private drop(position: number): void {
    const { q, r } = this
    const count = --this.count
    for (let k = position; k < count; k++) {
      copy(r[k], r[k + 1])
      this.multipliers[k] = this.multipliers[k + 1]
    }
    for (let k = position; k < count; k++) {
      const length = Math.sqrt(r[k][k] ** 2 + r[k][k + 1] ** 2)
      const cosine = r[k][k] / length
      const sine = r[k][k + 1] / length
      for (let l = k; l < count; l++) {
        const top = r[l][k]
        r[l][k] = cosine * top + sine * r[l][k + 1]
        r[l][k + 1] = cosine * r[l][k + 1] - sine * top
      }
      const upper = q[k]
      const lower = q[k + 1]
      for (let j = 0; j < upper.length; j++) {
        const top = upper[j]
        upper[j] = cosine * top + sine * lower[j]
        lower[j] = cosine * lower[j] - sine * top
      }
    }
    this.work += 4 * (count - position) * this.dimension
  }
}
