// Rows of `width` bytes: four or two numbers at a time, and then the odd one. Four rows share each load of the vector.
import { gather, high, low, plus, totals } from './pairs'

/** a·x, summed in the same order as in `dotFour`, so that both give the same bits. */
export function dotOne(a: usize, width: usize, x: usize): f64 {
  let sum = f64x2(0, 0)
  const even = width & ~15
  for (let j: usize = 0; j < even; j += 16) sum = plus(sum, v128.load(a + j), v128.load(x + j))
  if (even < width) sum = plus(sum, v128.load64_zero(a + even), v128.load64_zero(x + even))
  return low(sum) + high(sum)
}

/** into += factor · a */
export function addOne(a: usize, width: usize, factor: f64, into: usize): void {
  const factors = f64x2.splat(factor)
  const even = width & ~15
  for (let j: usize = 0; j < even; j += 16) v128.store(into + j, plus(v128.load(into + j), factors, v128.load(a + j)))
  if (even < width) store<f64>(into + even, load<f64>(into + even) + factor * load<f64>(a + even))
}

/** out = (a·x, b·x, c·x, d·x) */
export function dotFour(a: usize, b: usize, c: usize, d: usize, width: usize, x: usize, out: usize): void {
  let sumA = f64x2(0, 0)
  let sumB = sumA
  let sumC = sumA
  let sumD = sumA
  const even = width & ~15
  let j: usize = 0
  for (; j < (width & ~31); j += 32) {
    const pair = v128.load(x + j)
    const next = v128.load(x + j, 16)
    sumA = plus(plus(sumA, v128.load(a + j), pair), v128.load(a + j, 16), next)
    sumB = plus(plus(sumB, v128.load(b + j), pair), v128.load(b + j, 16), next)
    sumC = plus(plus(sumC, v128.load(c + j), pair), v128.load(c + j, 16), next)
    sumD = plus(plus(sumD, v128.load(d + j), pair), v128.load(d + j, 16), next)
  }
  if (j < even) {
    const pair = v128.load(x + j)
    sumA = plus(sumA, v128.load(a + j), pair)
    sumB = plus(sumB, v128.load(b + j), pair)
    sumC = plus(sumC, v128.load(c + j), pair)
    sumD = plus(sumD, v128.load(d + j), pair)
  }
  if (even < width) {
    const last = v128.load64_zero(x + even)
    sumA = plus(sumA, v128.load64_zero(a + even), last)
    sumB = plus(sumB, v128.load64_zero(b + even), last)
    sumC = plus(sumC, v128.load64_zero(c + even), last)
    sumD = plus(sumD, v128.load64_zero(d + even), last)
  }
  v128.store(out, totals(sumA, sumB))
  v128.store(out, totals(sumC, sumD), 16)
}

/** into += four rows, `stride` apart from `a` on, times the factors in `first` and `second`. */
export function addFour(a: usize, stride: usize, width: usize, first: v128, second: v128, into: usize): void {
  if (v128.any_true(v128.or(first, second))) inline.always(combineFour(a, stride, width, first, second, into, true))
}

/** (p·a + q·b) + (r·c + s·d) */
function combined(p: v128, a: v128, q: v128, b: v128, r: v128, c: v128, s: v128, d: v128): v128 {
  return f64x2.add(plus(f64x2.mul(p, a), q, b), plus(f64x2.mul(r, c), s, d))
}

/** The same combination of four rows, added to `into` or else put there. */
// prettier-ignore
export function combineFour(
  a: usize, stride: usize, width: usize, first: v128, second: v128, into: usize, adds: bool,
): void {
  const b = a + stride
  const c = b + stride
  const d = c + stride
  const p = v128.shuffle<f64>(first, first, 0, 0)
  const q = v128.shuffle<f64>(first, first, 1, 1)
  const r = v128.shuffle<f64>(second, second, 0, 0)
  const s = v128.shuffle<f64>(second, second, 1, 1)
  const even = width & ~15
  let j: usize = 0
  for (; j < (width & ~31); j += 32) {
    const one = inline.always(combined(p, v128.load(a + j), q, v128.load(b + j), r, v128.load(c + j), s, v128.load(d + j)))
    const two = inline.always(
      combined(p, v128.load(a + j, 16), q, v128.load(b + j, 16), r, v128.load(c + j, 16), s, v128.load(d + j, 16)),
    )
    v128.store(into + j, adds ? f64x2.add(v128.load(into + j), one) : one)
    v128.store(into + j, adds ? f64x2.add(v128.load(into + j, 16), two) : two, 16)
  }
  if (j < even) {
    const one = inline.always(combined(p, v128.load(a + j), q, v128.load(b + j), r, v128.load(c + j), s, v128.load(d + j)))
    v128.store(into + j, adds ? f64x2.add(v128.load(into + j), one) : one)
  }
  if (even < width) {
    const upper = low(p) * load<f64>(a + even) + low(q) * load<f64>(b + even)
    const lower = low(r) * load<f64>(c + even) + low(s) * load<f64>(d + even)
    store<f64>(into + even, adds ? load<f64>(into + even) + (upper + lower) : upper + lower)
  }
}

/** `dotFour` and `addFour` in one loop, which loads each entry once. The factors are `gap` apart from `y` on. */
// prettier-ignore
export function dotAndAddFour(
  a: usize, stride: usize, width: usize, x: usize, out: usize, y: usize, gap: usize, into: usize,
): void {
  const b = a + stride
  const c = b + stride
  const d = c + stride
  const p = v128.load64_splat(y)
  const q = v128.load64_splat(y + gap)
  const r = v128.load64_splat(y + 2 * gap)
  const s = v128.load64_splat(y + 3 * gap)
  let sumA = f64x2(0, 0)
  let sumB = sumA
  let sumC = sumA
  let sumD = sumA
  const even = width & ~15
  for (let j: usize = 0; j < even; j += 16) {
    const pair = v128.load(x + j)
    const fromA = v128.load(a + j)
    const fromB = v128.load(b + j)
    sumA = plus(sumA, fromA, pair)
    sumB = plus(sumB, fromB, pair)
    const upper = plus(f64x2.mul(p, fromA), q, fromB)
    const fromC = v128.load(c + j)
    const fromD = v128.load(d + j)
    sumC = plus(sumC, fromC, pair)
    sumD = plus(sumD, fromD, pair)
    v128.store(into + j, f64x2.add(v128.load(into + j), f64x2.add(upper, plus(f64x2.mul(r, fromC), s, fromD))))
  }
  let first = totals(sumA, sumB)
  let second = totals(sumC, sumD)
  if (even < width) {
    const last = v128.load64_splat(x + even)
    const upper = gather(a + even, b + even)
    const lower = gather(c + even, d + even)
    first = plus(first, upper, last)
    second = plus(second, lower, last)
    const shares = plus(f64x2.mul(upper, v128.shuffle<f64>(p, q, 0, 2)), lower, v128.shuffle<f64>(r, s, 0, 2))
    store<f64>(into + even, load<f64>(into + even) + low(shares) + high(shares))
  }
  v128.store(out, first)
  v128.store(out, second, 16)
}
