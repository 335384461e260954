// Vectors of `width` bytes.
import { slopes } from './losses'
import { high, low, plus } from './pairs'

/** a·b in four independent sums, for vectors that are in the cache. */
export function innerProduct(a: usize, b: usize, width: usize): f64 {
  let one = f64x2(0, 0)
  let two = one
  let three = one
  let four = one
  let j: usize = 0
  for (; j + 64 <= width; j += 64) {
    one = plus(one, v128.load(a + j), v128.load(b + j))
    two = plus(two, v128.load(a + j, 16), v128.load(b + j, 16))
    three = plus(three, v128.load(a + j, 32), v128.load(b + j, 32))
    four = plus(four, v128.load(a + j, 48), v128.load(b + j, 48))
  }
  for (; j + 16 <= width; j += 16) one = plus(one, v128.load(a + j), v128.load(b + j))
  if (j < width) two = plus(two, v128.load64_zero(a + j), v128.load64_zero(b + j))
  const sum = f64x2.add(f64x2.add(one, two), f64x2.add(three, four))
  return low(sum) + high(sum)
}

/** Replaces each u_i by w_i φ′(u_i). It may overwrite the padding. */
export function weightedSlopes(u: usize, w: usize, width: usize, family: i32, p: f64, q: f64): void {
  for (let j: usize = 0; j < width; j += 16) {
    const pair = inline.always(slopes(family, f64x2.splat(p), f64x2.splat(q), v128.load(u + j)))
    v128.store(u + j, f64x2.mul(v128.load(w + j), pair))
  }
}

/** The size of the largest entry; NaN if one is. */
export function largestSize(a: usize, width: usize): f64 {
  let one = f64x2(0, 0)
  let two = one
  let unordered = one
  let j: usize = 0
  for (; j + 32 <= width; j += 32) {
    const first = f64x2.abs(v128.load(a + j))
    const second = f64x2.abs(v128.load(a + j, 16))
    one = f64x2.pmax(one, first)
    two = f64x2.pmax(two, second)
    unordered = v128.or(unordered, v128.or(f64x2.ne(first, first), f64x2.ne(second, second)))
  }
  let largest = v128.any_true(unordered) ? NaN : max(max(low(one), high(one)), max(low(two), high(two)))
  for (; j < width; j += 8) largest = max(largest, abs(load<f64>(a + j)))
  return largest
}
