// `denseFused` in blocks, for several threads. A thread works out a block's terms in room of its own, and when the
// block's turn comes it adds them in the order of `denseFused`. So the bits are those of one thread.
//
// For each four rows the room has a record: two pairs of weighted values, and then the rows' share of the subgradient.
import { early, late } from './dense'
import { combineFour, dotFour } from './dense-rows'
import { KINKED, slopes, values } from './losses'

const VALUE_BYTES: usize = 32

function recordBytes(width: usize): usize {
  return VALUE_BYTES + ((width + 15) & ~15)
}

/** The records of `count` fours of rows, from the four numbered `first` on. */
// prettier-ignore
export function denseBlockTerms(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, family: i32, p: f64, q: f64,
  first: usize, count: usize, room: usize,
): void {
  if (family === KINKED) inline.always(blockTerms(a, rows, width, x, b, w, KINKED, p, q, first, count, room))
  else blockTerms(a, rows, width, x, b, w, family, p, q, first, count, room)
}

// prettier-ignore
function blockTerms(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, family: i32, p: f64, q: f64,
  first: usize, count: usize, room: usize,
): void {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  const quarter: usize = 8 * (rows >> 2)
  const stride = width * (rows >> 2)
  a += width * first
  for (let at: usize = 8 * first; at < 8 * (first + count); at += 8, a += width, room += recordBytes(width)) {
    inline.always(dotFour(a, a + stride, a + 2 * stride, a + 3 * stride, width, x, room))
    const u = f64x2.add(v128.load(room), inline.always(early(b + at, quarter)))
    const v = f64x2.add(v128.load(room, 16), inline.always(late(b + at, quarter)))
    const uWeights = inline.always(early(w + at, quarter))
    const vWeights = inline.always(late(w + at, quarter))
    const uSlopes = inline.always(slopes(family, ps, qs, u))
    const vSlopes = inline.always(slopes(family, ps, qs, v))
    v128.store(room, f64x2.mul(uWeights, inline.always(values(family, ps, u, uSlopes))))
    v128.store(room, f64x2.mul(vWeights, inline.always(values(family, ps, v, vSlopes))), 16)
    const uFactors = f64x2.mul(uWeights, uSlopes)
    const vFactors = f64x2.mul(vWeights, vSlopes)
    if (v128.any_true(v128.or(uFactors, vFactors)))
      inline.always(combineFour(a, stride, width, uFactors, vFactors, room + VALUE_BYTES, false))
    // Adding −0 changes no number, not even the sign of a zero.
    else for (let j: usize = 0; j < width; j += 16) v128.store(room + VALUE_BYTES + j, f64x2(-0.0, -0.0))
  }
}

/** Adds `count` records to the pair at `sums` and to `into`, whose padding it may overwrite. */
export function denseBlockAdd(width: usize, count: usize, room: usize, sums: usize, into: usize): void {
  const size = recordBytes(width)
  const end = room + count * size
  let pair = v128.load(sums)
  for (let at = room; at < end; at += size) pair = f64x2.add(f64x2.add(pair, v128.load(at)), v128.load(at, 16))
  v128.store(sums, pair)
  // A cache line of `into` stays in registers while the records go by.
  for (let j: usize = 0; j < width; j += 64) {
    let one = v128.load(into + j)
    let two = v128.load(into + j, 16)
    let three = v128.load(into + j, 32)
    let four = v128.load(into + j, 48)
    for (let at = room + VALUE_BYTES + j; at < end; at += size) {
      one = f64x2.add(one, v128.load(at))
      two = f64x2.add(two, v128.load(at, 16))
      three = f64x2.add(three, v128.load(at, 32))
      four = f64x2.add(four, v128.load(at, 48))
    }
    v128.store(into + j, one)
    v128.store(into + j, two, 16)
    v128.store(into + j, three, 32)
    v128.store(into + j, four, 48)
  }
}
