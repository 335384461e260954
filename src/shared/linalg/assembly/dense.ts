// A is `rows` rows of `width` bytes. `at` is a row's place in the vectors that have an entry for each row.
import { addFour, addOne, dotFour, dotOne } from './dense-rows'
import { slopes, values } from './losses'
import { high, low, plus } from './pairs'

/** Room for the products of four rows. */
const DOTS = memory.data(32, 16)

function dotNextFour(a: usize, width: usize, x: usize, out: usize): void {
  inline.always(dotFour(a, a + width, a + 2 * width, a + 3 * width, width, x, out))
}

/** out = A x */
export function denseMultiply(a: usize, rows: usize, width: usize, x: usize, out: usize): void {
  let at: usize = 0
  for (; at + 32 <= 8 * rows; at += 32, a += 4 * width) inline.always(dotNextFour(a, width, x, out + at))
  for (; at < 8 * rows; at += 8, a += width) store<f64>(out + at, dotOne(a, width, x))
}

/** into += Aᵀ y */
export function denseTransposed(a: usize, rows: usize, width: usize, y: usize, into: usize): void {
  let at: usize = 0
  for (; at + 32 <= 8 * rows; at += 32, a += 4 * width)
    inline.always(addFour(a, width, v128.load(y + at), v128.load(y + at, 16), into))
  for (; at < 8 * rows; at += 8, a += width) addOne(a, width, load<f64>(y + at), into)
}

/** out = A x and into += Aᵀ y. Each four rows are used again while they are in the cache. */
export function denseBilinear(a: usize, rows: usize, width: usize, x: usize, y: usize, out: usize, into: usize): void {
  let at: usize = 0
  for (; at + 32 <= 8 * rows; at += 32, a += 4 * width) {
    inline.always(dotNextFour(a, width, x, out + at))
    inline.always(addFour(a, width, v128.load(y + at), v128.load(y + at, 16), into))
  }
  for (; at < 8 * rows; at += 8, a += width) {
    store<f64>(out + at, dotOne(a, width, x))
    addOne(a, width, load<f64>(y + at), into)
  }
}

/** Returns Σ w_i φ(a_i·x + b_i), and adds its subgradient to `into`. */
// prettier-ignore
export function denseFused(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, into: usize, family: i32, p: f64, q: f64,
): f64 {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  let sums = f64x2(0, 0)
  let at: usize = 0
  for (; at + 32 <= 8 * rows; at += 32, a += 4 * width) {
    inline.always(dotNextFour(a, width, x, DOTS))
    const u = f64x2.add(v128.load(DOTS), v128.load(b + at))
    const v = f64x2.add(v128.load(DOTS, 16), v128.load(b + at, 16))
    const uWeights = v128.load(w + at)
    const vWeights = v128.load(w + at, 16)
    const uSlopes = inline.always(slopes(family, ps, qs, u))
    const vSlopes = inline.always(slopes(family, ps, qs, v))
    sums = plus(sums, uWeights, inline.always(values(family, ps, u, uSlopes)))
    sums = plus(sums, vWeights, inline.always(values(family, ps, v, vSlopes)))
    inline.always(addFour(a, width, f64x2.mul(uWeights, uSlopes), f64x2.mul(vWeights, vSlopes), into))
  }
  let sum = low(sums) + high(sums)
  for (; at < 8 * rows; at += 8, a += width) {
    const u = f64x2.splat(dotOne(a, width, x) + load<f64>(b + at))
    const slope = slopes(family, ps, qs, u)
    sum += load<f64>(w + at) * low(values(family, ps, u, slope))
    addOne(a, width, load<f64>(w + at) * low(slope), into)
  }
  return sum
}

/**
 * Projects x onto a_i·x ≤ b_i for the `count` rows i in `order`, and returns how many moved it. Few do, so rows are
 * tested four at a time, and after a move only the rest of that four are tested again.
 */
export function denseSweep(a: usize, count: usize, width: usize, x: usize, b: usize, order: usize): i32 {
  let moves = 0
  for (let first: usize = 0; first < count; first += 4, order += 16) {
    const size = min<usize>(4, count - first)
    let isKnown = size === 4
    if (isKnown) {
      const one = a + width * load<u32>(order)
      const two = a + width * load<u32>(order, 4)
      inline.always(
        dotFour(one, two, a + width * load<u32>(order, 8), a + width * load<u32>(order, 12), width, x, DOTS),
      )
    }
    for (let k: usize = 0; k < size; k++) {
      const i = load<u32>(order + 4 * k)
      const violation = (isKnown ? load<f64>(DOTS + 8 * k) : dotOne(a + width * i, width, x)) - load<f64>(b + 8 * i)
      if (!(violation > 0)) continue
      addOne(a + width * i, width, -violation, x)
      isKnown = false
      moves++
    }
  }
  return moves
}
