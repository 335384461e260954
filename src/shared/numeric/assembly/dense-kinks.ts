// `denseFused` of a kink, with a record for each four rows that is kept from call to call.
//
// A record has four weighted values, the four factors of the rows in the subgradient, and the rows' sum with those.
// Between steps few rows cross a kink, so most of those sums need not be made again.
import { denseFusedRest } from './dense'
import { combineFour, dotFour } from './dense-rows'
import { KINKED, slopes, values } from './losses'
import { high, low } from './pairs'

const FACTORS: usize = 32
const SUM: usize = 64
/** So many records are added at a time, which is as many streams as the processor fetches ahead. */
const STREAMS: usize = 16

/** Rows of so many bytes are still in the nearest cache when they are read again. */
const BATCH_BYTES: usize = 16384

function recordBytes(width: usize): usize {
  return SUM + ((width + 15) & ~15)
}

// prettier-ignore
function updateRecords(
  a: usize, count: usize, width: usize, x: usize, b: usize, w: usize, p: f64, q: f64, record: usize,
): void {
  const ps = f64x2.splat(p)
  const qs = f64x2.splat(q)
  const stride = width * count
  const size = recordBytes(width)
  const batch = max<usize>(1, BATCH_BYTES / (4 * width))
  for (let at: usize = 0; count > 0; ) {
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
      const uSlopes = inline.always(slopes(KINKED, ps, qs, u))
      const vSlopes = inline.always(slopes(KINKED, ps, qs, v))
      v128.store(record, f64x2.mul(uWeights, inline.always(values(KINKED, ps, u, uSlopes))))
      v128.store(record, f64x2.mul(vWeights, inline.always(values(KINKED, ps, v, vSlopes))), 16)
      const uFactors = f64x2.mul(uWeights, uSlopes)
      const vFactors = f64x2.mul(vWeights, vSlopes)
      const uChanges = v128.xor(uFactors, v128.load(record, FACTORS))
      if (!v128.any_true(v128.or(uChanges, v128.xor(vFactors, v128.load(record, FACTORS + 16))))) continue
      v128.store(record, uFactors, FACTORS)
      v128.store(record, vFactors, FACTORS + 16)
      inline.always(combineFour(a, stride, width, uFactors, vFactors, record + SUM, false))
    }
  }
}

/** Adds the sums of `count` records to `into`, whose padding it may overwrite, and returns the total of their values. */
function addRecords(width: usize, count: usize, records: usize, into: usize): f64 {
  const size = recordBytes(width)
  let pair = f64x2(0, 0)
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
  return low(pair) + high(pair)
}

// prettier-ignore
export function denseKinks(
  a: usize, rows: usize, width: usize, x: usize, b: usize, w: usize, into: usize, p: f64, q: f64, records: usize,
): f64 {
  inline.always(updateRecords(a, rows >> 2, width, x, b, w, p, q, records))
  return denseFusedRest(a, rows, width, x, b, w, into, KINKED, p, q, addRecords(width, rows >> 2, records, into))
}
