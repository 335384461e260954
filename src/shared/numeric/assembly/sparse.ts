// A is in compressed rows: `starts`, `indices` and the entries `a`. The kernels do what those in dense.ts do.
//
// Rows are stored with others of their length, so that the processor can foresee where each ends. `ids` gives the
// number of the row in each place, and `places` the place of each row.
import { slopes, values } from './losses'
import { gather, high, low, plus } from './pairs'

/** The fused sum makes each of its three passes over this many rows, so that none waits for the one before. */
const BLOCK: usize = 64
/** For a block: the products, and later the factors; and which rows have a factor that is not 0. */
const NUMBERS = memory.data(8 * 64, 16)
const ACTIVE = memory.data(4 * 66, 16)

function dotRow(starts: usize, indices: usize, a: usize, place: usize, x: usize): f64 {
  let sum: f64 = 0
  const first = load<u32>(starts + 4 * place)
  const end = indices + 4 * load<u32>(starts + 4 * place, 4)
  for (let index = indices + 4 * first, entry = a + 8 * first; index < end; index += 4, entry += 8)
    sum += load<f64>(entry) * load<f64>(x + 8 * load<u32>(index))
  return sum
}

function addRow(starts: usize, indices: usize, a: usize, place: usize, factor: f64, into: usize): void {
  const first = load<u32>(starts + 4 * place)
  const end = indices + 4 * load<u32>(starts + 4 * place, 4)
  for (let index = indices + 4 * first, entry = a + 8 * first; index < end; index += 4, entry += 8) {
    const target = into + 8 * load<u32>(index)
    store<f64>(target, load<f64>(target) + factor * load<f64>(entry))
  }
}

// prettier-ignore
export function sparseProducts(
  starts: usize, indices: usize, a: usize, ids: usize, rows: usize, x: usize, out: usize, y: usize, into: usize,
): void {
  for (let place: usize = 0; place < rows; place++) {
    const at: usize = 8 * load<u32>(ids + 4 * place)
    if (out) store<f64>(out + at, inline.always(dotRow(starts, indices, a, place, x)))
    if (y && load<f64>(y + at) !== 0) inline.always(addRow(starts, indices, a, place, load<f64>(y + at), into))
  }
}

function dotBlock(starts: usize, indices: usize, a: usize, size: usize, x: usize): void {
  for (let k: usize = 0; k < size; k++) store<f64>(NUMBERS + 8 * k, inline.always(dotRow(starts, indices, a, k, x)))
}

/** Half the rows of a hinge loss have the factor 0, in no pattern, so the others are listed without a branch. */
function addBlock(starts: usize, indices: usize, a: usize, size: usize, into: usize): void {
  let end = ACTIVE
  for (let k: usize = 0; k < size; k++) {
    store<u32>(end, k)
    end += 4 * usize(load<f64>(NUMBERS + 8 * k) !== 0)
  }
  for (let next = ACTIVE; next < end; next += 4) {
    const k = load<u32>(next)
    inline.always(addRow(starts, indices, a, k, load<f64>(NUMBERS + 8 * k), into))
  }
}

// prettier-ignore
export function sparseFused(
  starts: usize, indices: usize, a: usize, ids: usize, rows: usize, x: usize, b: usize, w: usize, into: usize,
  family: i32, p: f64, q: f64,
): f64 {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  let sums = f64x2(0, 0)
  for (let first: usize = 0; first < rows; first += BLOCK) {
    const size = min(BLOCK, rows - first)
    dotBlock(starts + 4 * first, indices, a, size, x)
    for (let k: usize = 0; k < size; k += 2) {
      // An odd last row gets a partner with argument and weight 0.
      const hasPartner = usize(k + 1 < size)
      const mask = i64x2(-1, -i64(hasPartner))
      const one: usize = 8 * load<u32>(ids + 4 * (first + k))
      const two: usize = 8 * load<u32>(ids + 4 * (first + k + hasPartner))
      const u = v128.and(mask, f64x2.add(v128.load(NUMBERS + 8 * k), inline.always(gather(b + one, b + two))))
      const weights = v128.and(mask, inline.always(gather(w + one, w + two)))
      const slope = inline.always(slopes(family, ps, qs, u))
      sums = plus(sums, weights, inline.always(values(family, ps, u, slope)))
      v128.store(NUMBERS + 8 * k, f64x2.mul(weights, slope))
    }
    addBlock(starts + 4 * first, indices, a, size, into)
  }
  return low(sums) + high(sums)
}

// prettier-ignore
export function sparseSweep(
  starts: usize, indices: usize, a: usize, places: usize, count: usize, x: usize, b: usize, order: usize,
): i32 {
  let moves = 0
  for (let k: usize = 0; k < count; k++) {
    const i = load<u32>(order + 4 * k)
    const place = load<u32>(places + 4 * i)
    const violation = inline.always(dotRow(starts, indices, a, place, x)) - load<f64>(b + 8 * i)
    if (!(violation > 0)) continue
    inline.always(addRow(starts, indices, a, place, -violation, x))
    moves++
  }
  return moves
}
