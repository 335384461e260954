// `denseFused` in two passes. The first works out a record for each four rows, and the second adds the records in the
// order of `denseFused`. So the bits are the same, whoever makes which record and whenever.
//
// A record has four weighted values, the four factors of the rows in the subgradient, and the rows' sum with those.
// Between steps few rows cross a kink, so most sums in records that are kept need not be made again.
import { denseFusedRest } from './dense'
import { combineFour, dotFour } from './dense-rows'
import { KINKED, slopes, values } from './losses'

const FACTORS: usize = 32
const SUM: usize = 64
/** So many records are added at a time, which is as many streams as the processor fetches ahead. */
const STREAMS: usize = 16

/** Rows of so many bytes are still in the nearest cache when they are read again. */
const BATCH_BYTES: usize = 16384

function recordBytes(width: usize): usize {
  return SUM + ((width + 15) & ~15)
}

/** The records of `count` fours of rows, from the four numbered `first` on. If `isKept`, they were of the same rows. */
// prettier-ignore
export function denseBlockTerms(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, family: i32, p: f64, q: f64,
  first: usize, count: usize, records: usize, isKept: bool,
): void {
  if (family === KINKED) inline.always(blockTerms(a, rows, width, x, b, w, KINKED, p, q, first, count, records, isKept))
  else blockTerms(a, rows, width, x, b, w, family, p, q, first, count, records, isKept)
}

// prettier-ignore
function blockTerms(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, family: i32, p: f64, q: f64,
  first: usize, count: usize, record: usize, isKept: bool,
): void {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  const stride = width * (rows >> 2)
  const size = recordBytes(width)
  const batch = max<usize>(1, BATCH_BYTES / (4 * width))
  a += width * first
  for (let at: usize = 32 * first; count > 0; ) {
    const fours = min(count, batch)
    const end = record + fours * size
    count -= fours
    // All the products come first, so that none waits for a branch on the one before.
    for (let row = a, to = record; to < end; row += width, to += size)
      inline.always(dotFour(row, row + stride, row + 2 * stride, row + 3 * stride, width, x, to))
    for (; record < end; at += 32, a += width, record += size) {
      const u = f64x2.add(v128.load(record), v128.load(b + at))
      const v = f64x2.add(v128.load(record, 16), v128.load(b + at, 16))
      const uWeights = v128.load(w + at)
      const vWeights = v128.load(w + at, 16)
      const uSlopes = inline.always(slopes(family, ps, qs, u))
      const vSlopes = inline.always(slopes(family, ps, qs, v))
      v128.store(record, f64x2.mul(uWeights, inline.always(values(family, ps, u, uSlopes))))
      v128.store(record, f64x2.mul(vWeights, inline.always(values(family, ps, v, vSlopes))), 16)
      const uFactors = f64x2.mul(uWeights, uSlopes)
      const vFactors = f64x2.mul(vWeights, vSlopes)
      const uChanges = v128.xor(uFactors, v128.load(record, FACTORS))
      if (isKept && !v128.any_true(v128.or(uChanges, v128.xor(vFactors, v128.load(record, FACTORS + 16))))) continue
      v128.store(record, uFactors, FACTORS)
      v128.store(record, vFactors, FACTORS + 16)
      inline.always(combineFour(a, stride, width, uFactors, vFactors, record + SUM, false))
    }
  }
}

/** Adds `count` records to the pair at `sums` and to `into`, whose padding it may overwrite. */
export function denseBlockAdd(width: usize, count: usize, records: usize, sums: usize, into: usize): void {
  const size = recordBytes(width)
  let pair = v128.load(sums)
  for (const last = records + count * size; records < last;) {
    const end = min(last, records + STREAMS * size)
    for (let at = records; at < end; at += size) pair = f64x2.add(f64x2.add(pair, v128.load(at)), v128.load(at, 16))
    // A cache line of `into` stays in registers while the records go by.
    for (let j: usize = 0; j < width; j += 64) {
      let one = v128.load(into + j)
      let two = v128.load(into + j, 16)
      let three = v128.load(into + j, 32)
      let four = v128.load(into + j, 48)
      for (let at = records + SUM + j; at < end; at += size) {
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
    records = end
  }
  v128.store(sums, pair)
}

/** `denseFused` of a kink on one thread, with records that are kept. `sums` is room for a pair. */
// prettier-ignore
export function denseKinks(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, into: usize, p: f64, q: f64,
  records: usize, sums: usize,
): f64 {
  v128.store(sums, f64x2(0, 0))
  inline.always(blockTerms(a, rows, width, x, b, w, KINKED, p, q, 0, rows >> 2, records, true))
  denseBlockAdd(width, rows >> 2, records, sums, into)
  return denseFusedRest(a, rows, width, x, b, w, into, KINKED, p, q, load<f64>(sums) + load<f64>(sums, 8))
}
