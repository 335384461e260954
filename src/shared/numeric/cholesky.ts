import { heapWithRoom, padded } from './simd/heap'
import { kernelsFor, type Kernels } from './simd/instance'

/** From this mean length of a row on, its inner products pay for a call of the kernel. */
const LEAST_KERNEL_ROW = 24

/** Σ values[first + k] · values[second + k] over k < length. Two sums keep the processor's adder busy. */
export function partialDot(values: Float64Array, first: number, second: number, length: number): number {
  let even = length % 2 === 1 ? values[first + length - 1] * values[second + length - 1] : 0
  let odd = 0
  for (let k = 1; k < length; k += 2) {
    even += values[first + k - 1] * values[second + k - 1]
    odd += values[first + k] * values[second + k]
  }
  return even + odd
}

/** The entries that a factor stores when its row i begins in column firsts[i]. */
export const envelopeSize = (firsts: Int32Array): number => firsts.reduce((sum, first, i) => sum + i - first + 1, 0)

/** S = L Lᵀ. Row i is stored from column firsts[i] to the diagonal, where all fill-in lies; if S is dense, from 0. */
export class Cholesky {
  /** Entry (i, j) is at origins[i] + j: that of S before row i is factorised, and that of L after. */
  readonly entries: Float64Array
  readonly origins: Int32Array
  private readonly kernels?: Kernels
  private readonly address: number

  constructor(readonly firsts: Int32Array) {
    const length = envelopeSize(firsts)
    const heap = length > LEAST_KERNEL_ROW * firsts.length ? heapWithRoom(padded(8 * length)) : undefined
    this.entries = heap?.floats(length) ?? new Float64Array(length)
    this.kernels = kernelsFor(this.entries)
    this.address = this.entries.byteOffset
    let end = 0
    this.origins = firsts.map((first, i) => (end += i - first + 1) - i - 1)
  }

  /**
   * Factorises row i after those above it, given S_ii. False if its pivot is not above `least`: L_ii is then ∞, which
   * leaves the row out of later rows and of solutions.
   */
  factoriseRow(i: number, diagonal: number, least = 0): boolean {
    const { entries, origins, firsts } = this
    const origin = origins[i]
    for (let j = firsts[i]; j < i; j++) {
      const from = Math.max(firsts[i], firsts[j])
      const known = this.dot(origin + from, origins[j] + from, j - from)
      entries[origin + j] = (entries[origin + j] - known) / entries[origins[j] + j]
    }
    const pivot = diagonal - this.dot(origin + firsts[i], origin + firsts[i], i - firsts[i])
    entries[origin + i] = pivot > least ? Math.sqrt(pivot) : Infinity
    return pivot > least
  }

  /** Replaces y by L⁻¹ y. */
  solveLower(y: Float64Array): Float64Array {
    const { entries, origins, firsts } = this
    for (let i = 0; i < y.length; i++) {
      let rest = y[i]
      for (let j = firsts[i]; j < i; j++) rest -= entries[origins[i] + j] * y[j]
      y[i] = rest / entries[origins[i] + i]
    }
    return y
  }

  /** Replaces y by L⁻ᵀ y. */
  solveUpper(y: Float64Array): Float64Array {
    const { entries, origins, firsts } = this
    for (let i = y.length - 1; i >= 0; i--) {
      const value = (y[i] /= entries[origins[i] + i])
      for (let j = firsts[i]; j < i; j++) y[j] -= entries[origins[i] + j] * value
    }
    return y
  }

  private dot(first: number, second: number, length: number): number {
    const { kernels, address } = this
    if (!kernels) return partialDot(this.entries, first, second, length)
    return kernels.innerProduct(address + 8 * first, address + 8 * second, 8 * length)
  }
}
