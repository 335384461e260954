// A is in compressed rows: `starts`, `indices` and the entries `a`. The kernels do what those in dense.ts do.
import { slopes, values } from './losses'
import { high, low, plus } from './pairs'

/** The fused sum takes this many rows' products before it uses any, so that the processor need not wait for each. */
const BLOCK: usize = 64
const FACTORS = memory.data(8 * 64, 16)

function dotRow(starts: usize, indices: usize, a: usize, i: usize, x: usize): f64 {
  let sum: f64 = 0
  for (let k = load<u32>(starts + 4 * i), end = load<u32>(starts + 4 * i, 4); k < end; k++)
    sum += load<f64>(a + 8 * k) * load<f64>(x + 8 * load<u32>(indices + 4 * k))
  return sum
}

function addRow(starts: usize, indices: usize, a: usize, i: usize, factor: f64, into: usize): void {
  if (factor === 0) return
  for (let k = load<u32>(starts + 4 * i), end = load<u32>(starts + 4 * i, 4); k < end; k++) {
    const target = into + 8 * load<u32>(indices + 4 * k)
    store<f64>(target, load<f64>(target) + factor * load<f64>(a + 8 * k))
  }
}

export function sparseMultiply(starts: usize, indices: usize, a: usize, rows: usize, x: usize, out: usize): void {
  for (let i: usize = 0; i < rows; i++) store<f64>(out + 8 * i, inline.always(dotRow(starts, indices, a, i, x)))
}

export function sparseTransposed(starts: usize, indices: usize, a: usize, rows: usize, y: usize, into: usize): void {
  for (let i: usize = 0; i < rows; i++) inline.always(addRow(starts, indices, a, i, load<f64>(y + 8 * i), into))
}

// prettier-ignore
export function sparseBilinear(
  starts: usize, indices: usize, a: usize, rows: usize, x: usize, y: usize, out: usize, into: usize,
): void {
  for (let i: usize = 0; i < rows; i++) {
    store<f64>(out + 8 * i, inline.always(dotRow(starts, indices, a, i, x)))
    inline.always(addRow(starts, indices, a, i, load<f64>(y + 8 * i), into))
  }
}

// prettier-ignore
export function sparseFused(
  starts: usize, indices: usize, a: usize, rows: usize, x: usize, b: usize, w: usize, into: usize,
  family: i32, p: f64, q: f64,
): f64 {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  let sums = f64x2(0, 0)
  for (let first: usize = 0; first < rows; first += BLOCK) {
    const size = min(BLOCK, rows - first)
    sparseMultiply(starts + 4 * first, indices, a, size, x, FACTORS)
    for (let k: usize = 0; k < size; k += 2) {
      // An odd last row gets a partner with argument and weight 0.
      const mask = i64x2(-1, k + 1 < size ? -1 : 0)
      const u = v128.and(mask, f64x2.add(v128.load(FACTORS + 8 * k), v128.load(b + 8 * (first + k))))
      const weights = v128.and(mask, v128.load(w + 8 * (first + k)))
      const slope = inline.always(slopes(family, ps, qs, u))
      sums = plus(sums, weights, inline.always(values(family, ps, u, slope)))
      v128.store(FACTORS + 8 * k, f64x2.mul(weights, slope))
    }
    sparseTransposed(starts + 4 * first, indices, a, size, FACTORS, into)
  }
  return low(sums) + high(sums)
}

// prettier-ignore
export function sparseSweep(
  starts: usize, indices: usize, a: usize, count: usize, x: usize, b: usize, order: usize,
): i32 {
  let moves = 0
  for (let k: usize = 0; k < count; k++) {
    const i = load<u32>(order + 4 * k)
    const violation = inline.always(dotRow(starts, indices, a, i, x)) - load<f64>(b + 8 * i)
    if (!(violation > 0)) continue
    inline.always(addRow(starts, indices, a, i, -violation, x))
    moves++
  }
  return moves
}
