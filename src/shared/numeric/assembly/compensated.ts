// Dense products in about twice the precision, for the checker. The upper halves of two factors multiply exactly, and
// those products are summed without error into `high`. All that is left is small, and is summed plainly into `low`.
// `lost` sums |entry| · blur, where the caller's blur covers that plain sum and the doubt about the vector.
import { high, low } from './pairs'

/** The leading 26 bits, as in ../error-free.ts. */
function upperHalves(a: v128): v128 {
  const wide = f64x2.mul(f64x2(134217729, 134217729), a)
  return f64x2.sub(wide, f64x2.sub(wide, a))
}

/** a + b − sum, exactly. */
function sumErrors(a: v128, b: v128, sum: v128): v128 {
  const part = f64x2.sub(sum, a)
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, part)), f64x2.sub(b, part))
}

/** a·b less the product of their upper halves. */
function leftOvers(a: v128, aHalf: v128, b: v128, bHalf: v128): v128 {
  return f64x2.add(f64x2.mul(aHalf, f64x2.sub(b, bHalf)), f64x2.mul(f64x2.sub(a, aHalf), b))
}

/** The odd entry at the end of a row gets the partner 0. */
function loadPair(row: usize, j: usize, width: usize): v128 {
  return j + 8 < width ? v128.load(row + j) : v128.load64_zero(row + j)
}

/** A x, with one entry of each result for each row. */
// prettier-ignore
export function compensatedProduct(
  a: usize, rows: usize, width: usize, x: usize, blurs: usize, highs: usize, lows: usize, losts: usize,
): void {
  for (let at: usize = 0; at < 8 * rows; at += 8, a += width) {
    let upper = f64x2(0, 0)
    let lower = upper
    let lost = upper
    for (let j: usize = 0; j < width; j += 16) {
      // Only an exact 0 has no blur, and most of a sparse fit's entries are that.
      const blur = inline.always(loadPair(blurs, j, width))
      if (!v128.any_true(blur)) continue
      const entries = inline.always(loadPair(a, j, width))
      const factors = inline.always(loadPair(x, j, width))
      const entryHalves = inline.always(upperHalves(entries))
      const factorHalves = inline.always(upperHalves(factors))
      const product = f64x2.mul(entryHalves, factorHalves)
      const sum = f64x2.add(upper, product)
      const rest = inline.always(leftOvers(entries, entryHalves, factors, factorHalves))
      lower = f64x2.add(lower, f64x2.add(inline.always(sumErrors(upper, product, sum)), rest))
      upper = sum
      lost = f64x2.add(lost, f64x2.mul(f64x2.abs(entries), blur))
    }
    const swapped = v128.shuffle<f64>(upper, upper, 1, 0)
    const total = f64x2.add(upper, swapped)
    store<f64>(highs + at, low(total))
    store<f64>(lows + at, low(lower) + high(lower) + low(inline.always(sumErrors(upper, swapped, total))))
    store<f64>(losts + at, low(lost) + high(lost))
  }
}

/** Adds Aᵀ y to results with one entry for each column, whose padding it may overwrite. */
// prettier-ignore
export function compensatedTransposed(
  a: usize, rows: usize, width: usize, y: usize, blurs: usize, highs: usize, lows: usize, losts: usize,
): void {
  for (let at: usize = 0; at < 8 * rows; at += 8, a += width) {
    if (load<f64>(blurs + at) === 0) continue
    const blur = v128.load64_splat(blurs + at)
    const factor = v128.load64_splat(y + at)
    const factorHalf = inline.always(upperHalves(factor))
    for (let j: usize = 0; j < width; j += 16) {
      const entries = inline.always(loadPair(a, j, width))
      const entryHalves = inline.always(upperHalves(entries))
      const product = f64x2.mul(entryHalves, factorHalf)
      const upper = v128.load(highs + j)
      const sum = f64x2.add(upper, product)
      const rest = inline.always(leftOvers(entries, entryHalves, factor, factorHalf))
      v128.store(lows + j, f64x2.add(v128.load(lows + j), f64x2.add(inline.always(sumErrors(upper, product, sum)), rest)))
      v128.store(highs + j, sum)
      v128.store(losts + j, f64x2.add(v128.load(losts + j), f64x2.mul(f64x2.abs(entries), blur)))
    }
  }
}
