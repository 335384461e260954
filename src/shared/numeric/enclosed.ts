import { productError, sumError, TINY } from './error-free'
import type { Intervals } from './intervals'
import { addDown, addUp, padded, sizeOfProduct } from './outward'

/** Entry i lies within radius[i] of mid[i]. A NaN says nothing, and fails every test. */
export interface Enclosed {
  mid: Float64Array
  radius: Float64Array
}

export const exactly = (mid: Float64Array): Enclosed => ({ mid, radius: new Float64Array(mid.length) })

export const bottomOf = ({ mid, radius }: Enclosed, i = 0): number =>
  radius[i] === 0 ? mid[i] : addDown(mid[i], -radius[i])

export const topOf = ({ mid, radius }: Enclosed, i = 0): number => (radius[i] === 0 ? mid[i] : addUp(mid[i], radius[i]))

export const isExactZero = ({ mid, radius }: Enclosed, i = 0): boolean => mid[i] === 0 && radius[i] === 0

export function toIntervals(enclosed: Enclosed): Intervals {
  const [lower, upper] = [enclosed.mid.slice(), enclosed.mid.slice()]
  for (let i = 0; i < lower.length; i++) {
    lower[i] = bottomOf(enclosed, i)
    upper[i] = topOf(enclosed, i)
  }
  return { lower, upper }
}

/** At least how far a·b is from the product of numbers within these radii of a and b, once it is `padded`. */
const spreadOfProduct = (a: number, aRadius: number, b: number, bRadius: number): number =>
  sizeOfProduct(a, bRadius) + sizeOfProduct(aRadius, Math.abs(b) + bRadius)

/** At least how far a·b in float64 is from the exact product. */
export function roundingOfProduct(a: number, b: number): number {
  const product = a * b
  return Math.abs(product) < TINY ? TINY : Math.abs(productError(a, b, product))
}

/** a_i · b_i. An `a` of one entry serves for all. */
export function encloseProducts(a: Enclosed, b: Enclosed): Enclosed {
  if (a.mid.length === 1 && a.mid[0] === 1 && a.radius[0] === 0) return { mid: b.mid.slice(), radius: b.radius.slice() }
  const { mid, radius } = exactly(new Float64Array(b.mid.length))
  const stride = a.mid.length > 1 ? 1 : 0
  for (let i = 0, k = 0; i < mid.length; i++, k += stride) {
    const first = a.mid[k]
    const second = b.mid[i]
    let error = 0
    if (first !== 0 && second !== 0) {
      mid[i] = first * second
      if (second !== 1 && second !== -1) error = roundingOfProduct(first, second)
    }
    if (a.radius[k] !== 0 || b.radius[i] !== 0) error += spreadOfProduct(first, a.radius[k], second, b.radius[i])
    radius[i] = padded(error)
  }
  return { mid, radius }
}

/**
 * Sums in twice the precision of float64 (Ogita, Rump and Oishi 2005), each with a bound on what it has lost. Only
 * errors that were really made are counted, so an exact sum comes out with radius 0.
 */
export class CompensatedSums {
  private readonly high: Float64Array
  private readonly low: Float64Array
  private readonly lost: Float64Array

  constructor(size: number) {
    this.high = new Float64Array(size)
    this.low = new Float64Array(size)
    this.lost = new Float64Array(size)
  }

  /** Sums that begin at these numbers. */
  static from(starts: Float64Array): CompensatedSums {
    const sums = new CompensatedSums(starts.length)
    sums.high.set(starts)
    return sums
  }

  add(i: number, term: number): void {
    const sum = this.high[i] + term
    const error = sumError(this.high[i], term, sum)
    this.high[i] = sum
    if (error !== 0) this.addLow(i, error)
  }

  addProduct(i: number, a: number, b: number): void {
    if (a === 0 || b === 0) return
    const product = a * b
    this.add(i, product)
    if (Math.abs(product) < TINY) this.lost[i] += TINY
    else this.addLow(i, productError(a, b, product))
  }

  /** Adds a·b, over the entries of a. */
  addDot(i: number, a: Enclosed, b: Enclosed): void {
    for (let j = 0; j < a.mid.length; j++) {
      this.addProduct(i, a.mid[j], b.mid[j])
      this.lost[i] += spreadOfProduct(a.mid[j], a.radius[j], b.mid[j], b.radius[j])
    }
  }

  /** Adds entry i of the terms to sum i. */
  addEach({ mid, radius }: Enclosed): void {
    for (let i = 0; i < mid.length; i++) {
      this.add(i, mid[i])
      this.lost[i] += radius[i]
    }
  }

  /** Adds an unknown number of at most this size. */
  widen(i: number, size: number): void {
    this.lost[i] += size
  }

  /** The sums, in their own memory. So nothing more may be added. */
  enclose(): Enclosed {
    const { high, low, lost } = this
    for (let i = 0; i < high.length; i++) {
      const sum = high[i] + low[i]
      lost[i] = padded(lost[i] + Math.abs(sumError(high[i], low[i], sum)))
      high[i] = sum
    }
    return { mid: high, radius: lost }
  }

  private addLow(i: number, term: number): void {
    const sum = this.low[i] + term
    this.lost[i] += Math.abs(sumError(this.low[i], term, sum))
    this.low[i] = sum
  }
}

/** A sum of one or more vectors. Most have only one, which is not copied and must not change. */
export class EnclosedSum {
  private first?: Enclosed
  private sums?: CompensatedSums

  add(term: Enclosed): void {
    if (!this.first) return void (this.first = term)
    if (!this.sums) (this.sums = new CompensatedSums(term.mid.length)).addEach(this.first)
    this.sums.addEach(term)
  }

  enclose(): Enclosed {
    return this.sums?.enclose() ?? this.first!
  }
}
