// A is `rows` rows of `width` bytes. `at` is a row's place in the vectors that have an entry for each row.
//
// Four rows are taken at a time, one from each quarter of A, and then the last few singly. That makes four long streams
// through memory, which the processor fetches ahead far better than it does four neighbouring rows.
import { addFour, addOne, dotAndAddFour, dotFour, dotOne } from './dense-rows'
import { KINKED, slopes, values } from './losses'
import { gather, high, low, plus } from './pairs'

/** Room for the products of four rows. It is in no data segment, which a thread that joins would write again. */
const DOTS: usize = (__heap_base + 63) & ~63

function dotSpread(a: usize, stride: usize, width: usize, x: usize, dots: usize): void {
  inline.always(dotFour(a, a + stride, a + 2 * stride, a + 3 * stride, width, x, dots))
}

function storeDots(out: usize, quarter: usize): void {
  store<f64>(out, load<f64>(DOTS))
  store<f64>(out + quarter, load<f64>(DOTS, 8))
  store<f64>(out + 2 * quarter, load<f64>(DOTS, 16))
  store<f64>(out + 3 * quarter, load<f64>(DOTS, 24))
}

/** A vector's entries for the rows from the first two quarters, and for those from the last two. */
function early(entry: usize, quarter: usize): v128 {
  return inline.always(gather(entry, entry + quarter))
}

function late(entry: usize, quarter: usize): v128 {
  return inline.always(early(entry + 2 * quarter, quarter))
}

/** out = A x unless `out` is 0, and into += Aᵀ y unless `y` is 0. Either way A is read once. */
export function denseProducts(a: usize, rows: usize, width: usize, x: usize, out: usize, y: usize, into: usize): void {
  const quarter: usize = 8 * (rows >> 2)
  const stride = width * (rows >> 2)
  for (let at: usize = 0; at < quarter; at += 8, a += width) {
    if (out && y) inline.always(dotAndAddFour(a, stride, width, x, DOTS, y + at, quarter, into))
    else if (out) inline.always(dotSpread(a, stride, width, x, DOTS))
    else inline.always(addFour(a, stride, width, early(y + at, quarter), late(y + at, quarter), into))
    if (out) inline.always(storeDots(out + at, quarter))
  }
  a += 3 * stride
  for (let at: usize = 4 * quarter; at < 8 * rows; at += 8, a += width) {
    if (out) store<f64>(out + at, dotOne(a, width, x))
    if (y) addOne(a, width, load<f64>(y + at), into)
  }
}

/**
 * Returns Σ w_i φ(a_i·x + b_i), and adds its subgradient to `into`. b and w are in the order that the rows are taken.
 * `dots` is room for four products, since several threads may be here at once.
 */
// prettier-ignore
export function denseFused(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, into: usize, family: i32, p: f64, q: f64,
  dots: usize,
): f64 {
  // Other families make calls, across which no vector stays in a register. So kinks get a loop of their own.
  const sum = family === KINKED
    ? inline.always(fusedFours(a, rows, width, x, b, w, into, KINKED, p, q, dots))
    : fusedFours(a, rows, width, x, b, w, into, family, p, q, dots)
  return rows & 3 ? denseFusedRest(a, rows, width, x, b, w, into, family, p, q, sum) : sum
}

// prettier-ignore
function fusedFours(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, into: usize, family: i32, p: f64, q: f64,
  dots: usize,
): f64 {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  const stride = width * (rows >> 2)
  let sums = f64x2(0, 0)
  for (let at: usize = 0; at < 32 * (rows >> 2); at += 32, a += width) {
    inline.always(dotSpread(a, stride, width, x, dots))
    const u = f64x2.add(v128.load(dots), v128.load(b + at))
    const v = f64x2.add(v128.load(dots, 16), v128.load(b + at, 16))
    const uWeights = v128.load(w + at)
    const vWeights = v128.load(w + at, 16)
    const uSlopes = inline.always(slopes(family, ps, qs, u))
    const vSlopes = inline.always(slopes(family, ps, qs, v))
    sums = plus(sums, uWeights, inline.always(values(family, ps, u, uSlopes)))
    sums = plus(sums, vWeights, inline.always(values(family, ps, v, vSlopes)))
    inline.always(addFour(a, stride, width, f64x2.mul(uWeights, uSlopes), f64x2.mul(vWeights, vSlopes), into))
  }
  return low(sums) + high(sums)
}

/** Goes on from `sum` with the rows that are left over from the fours. */
// prettier-ignore
export function denseFusedRest(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, into: usize, family: i32, p: f64, q: f64, sum: f64,
): f64 {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  a += width * (rows & ~3)
  for (let at: usize = 8 * (rows & ~3); at < 8 * rows; at += 8, a += width) {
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
