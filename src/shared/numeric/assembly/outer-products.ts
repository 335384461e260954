// Sums of outer products of rows. The rows and the sum are `width` bytes wide, which is a multiple of four numbers.
import { plus } from './pairs'

function addTo(at: usize, first: v128, second: v128): void {
  v128.store(at, f64x2.add(v128.load(at), first))
  v128.store(at, f64x2.add(v128.load(at, 16), second), 16)
}

/** The lower triangle of sum += Σ weights_i a_i a_iᵀ. `scaled` is room for as many rows. */
export function addOuterProducts(a: usize, rows: usize, width: usize, weights: usize, scaled: usize, sum: usize): void {
  const end = rows * width
  for (let row: usize = 0; row < end; row += width, weights += 8) {
    const weight = v128.load64_splat(weights)
    for (let j = row; j < row + width; j += 16) v128.store(scaled + j, f64x2.mul(weight, v128.load(a + j)))
  }
  // A block of 4×4 entries stays in registers while the rows go by.
  for (let i: usize = 0; i < width; i += 32, sum += 4 * width) {
    for (let j: usize = 0; j <= i; j += 32) {
      let a0 = f64x2(0, 0)
      let a1 = a0
      let b0 = a0
      let b1 = a0
      let c0 = a0
      let c1 = a0
      let d0 = a0
      let d1 = a0
      for (let left = scaled + i, right = a + j; left < scaled + end; left += width, right += width) {
        const first = v128.load(right)
        const second = v128.load(right, 16)
        let factor = v128.load64_splat(left)
        a0 = plus(a0, factor, first)
        a1 = plus(a1, factor, second)
        factor = v128.load64_splat(left, 8)
        b0 = plus(b0, factor, first)
        b1 = plus(b1, factor, second)
        factor = v128.load64_splat(left, 16)
        c0 = plus(c0, factor, first)
        c1 = plus(c1, factor, second)
        factor = v128.load64_splat(left, 24)
        d0 = plus(d0, factor, first)
        d1 = plus(d1, factor, second)
      }
      inline.always(addTo(sum + j, a0, a1))
      inline.always(addTo(sum + j + width, b0, b1))
      inline.always(addTo(sum + j + 2 * width, c0, c1))
      inline.always(addTo(sum + j + 3 * width, d0, d1))
    }
  }
}
