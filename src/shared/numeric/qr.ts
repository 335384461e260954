import { copy, norm } from './vector'

/** A pass that leaves less than this share of a vector is made again. */
const KEPT = 0.1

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
 * N = Qᵀ R for columns that come and go, with orthonormal rows in Q: Gram–Schmidt with reorthogonalisation (Daniel,
 * Gragg, Kaufman and Stewart, 1976). Memory is taken only when there are more columns than ever before.
 */
export class UpdatableQr {
  /** Multiplications so far. */
  work = 0
  count = 0
  readonly q: Float64Array[] = []
  /** After `decompose`: the vector's coordinates in Q, and its part outside Q. */
  readonly inside: Float64Array
  readonly outside: Float64Array
  /** By columns. */
  private readonly r: Float64Array[] = []

  constructor(readonly dimension: number) {
    this.inside = new Float64Array(dimension)
    this.outside = new Float64Array(dimension)
  }

  /** Fills `inside` and `outside`, and returns the length outside. */
  decompose(vector: Float64Array): number {
    copy(this.outside, vector)
    this.inside.fill(0, 0, this.count)
    return this.orthogonalise()
  }

  /** Moves what `outside` still has along Q to `inside`, and returns its length. */
  orthogonalise(): number {
    const { q, inside, outside, count } = this
    let length = norm(outside)
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < count; k++) inside[k] += takeOut(q[k], outside)
      this.work += 2 * (count + 2) * this.dimension
      const before = length
      length = norm(outside)
      if (length > KEPT * before) break
    }
    return length
  }

  /** out = R⁻¹ · inside: the coefficients of the last vector decomposed in the columns. */
  coefficients(out: Float64Array): void {
    copy(out, this.inside)
    out.fill(0, this.count)
    for (let k = this.count - 1; k >= 0; k--) {
      const column = this.r[k]
      const share = (out[k] /= column[k])
      for (let i = 0; i < k; i++) out[i] -= share * column[i]
    }
  }

  /** Replaces Nᵀ x, in y, by Q x = R⁻ᵀ y. */
  solveTransposed(y: Float64Array): void {
    for (let k = 0; k < this.count; k++) {
      const column = this.r[k]
      for (let i = 0; i < k; i++) y[k] -= column[i] * y[i]
      y[k] /= column[k]
    }
  }

  /** Makes the last vector decomposed a column, given its length outside. */
  append(length: number): void {
    const k = this.count++
    const unit = (this.q[k] ??= new Float64Array(this.dimension))
    const column = (this.r[k] ??= new Float64Array(k + 2))
    for (let j = 0; j < unit.length; j++) unit[j] = this.outside[j] / length
    for (let i = 0; i < k; i++) column[i] = this.inside[i]
    column[k] = length
  }

  /** Takes a column out, and makes R triangular again by plane rotations. */
  remove(position: number): void {
    const { q, r } = this
    const count = --this.count
    for (let k = position; k < count; k++) copy(r[k], r[k + 1])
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
