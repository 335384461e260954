import { describe, expect, test } from 'vitest'
import { CompensatedSums, encloseProducts, exactly } from '@shared/numeric/enclosed'
import { addProduct, addTransposed } from '@shared/numeric/enclosed-products'
import { fromRows } from '@shared/numeric/matrix'
import { addDown, addUp, divideDown, divideUp, multiplyDown, multiplyUp } from '@shared/numeric/outward'
import { Random } from '@shared/numeric/random'
import { exact, exactDot, exactProduct, sizeOf, whole } from '../../support/exact'

const random = new Random(14, 1)
/** Of either sign, with an exponent from `low` to `high`. */
const numberIn = (low, high) => (2 * random.uniform() - 1) * 2 ** Math.round(low + (high - low) * random.uniform())

describe('outward arithmetic', () => {
  const edges = [Number.MIN_VALUE, 2 ** -1022, 2 ** -537, 1, 1 + 2 ** -52, 3, 2 ** 512 - 2 ** 459, Number.MAX_VALUE]
  const signed = [...edges, ...edges.map((value) => -value)]
  const pairs = [
    ...signed.flatMap((a) => signed.map((b) => [a, b])),
    ...[60, 1023].flatMap((bits) => Array.from({ length: 3000 }, () => [0, 0].map(() => numberIn(-bits - 20, bits)))),
  ]
  const holds = (down, up, compare) =>
    (down === -Infinity || compare(down) <= 0n) && (up === Infinity || compare(up) >= 0n)

  test('brackets the exact result, through underflow and overflow', () => {
    const wrong = pairs.filter(
      ([a, b]) =>
        !holds(addDown(a, b), addUp(a, b), (x) => whole(x) - whole(a) - whole(b)) ||
        !holds(multiplyDown(a, b), multiplyUp(a, b), (x) => exact(x) - exactProduct(a, b)) ||
        !holds(divideDown(a, b), divideUp(a, b), (x) => (exactProduct(x, b) - exact(a)) * (b > 0 ? 1n : -1n)),
    )
    expect(wrong).toEqual([])
  })

  test('leaves an exact result as it is', () => {
    expect([addUp(1, 2), multiplyDown(3, 5), divideUp(6, 3), multiplyUp(0, Infinity)]).toEqual([3, 15, 2, 0])
  })
})

test.each([
  ['one', [1], 0],
  ['about one', [1], 2 ** -9],
  ['one number', [0.3], 0],
  ['a number each', Array.from({ length: 400 }, () => numberIn(-600, 400)), 0],
])('products with %s hold the exact ones', (_, factors, blur) => {
  const a = { mid: Float64Array.from(factors), radius: Float64Array.from(factors, () => blur) }
  const mid = Float64Array.from({ length: 400 }, (_, i) => [1, -1, 0][i % 8] ?? numberIn(-600, 400))
  const radius = mid.map((value, i) => (i % 3 === 0 ? Math.abs(value) / 4 : 0))
  const found = encloseProducts(a, { mid, radius })
  const missed = [...mid.keys()].filter((i) => {
    const corner = factors[i % factors.length] + blur
    return [-1, 1].some((side) => {
      const product = exactProduct(corner, mid[i]) + exactProduct(corner, side * radius[i])
      return sizeOf(product - exact(found.mid[i])) > exact(found.radius[i])
    })
  })
  expect(missed).toEqual([])
})

describe.each([
  ['small', 9, 7, undefined],
  ['large', 400, 80, undefined],
  ['in parts, with an odd width', 901, 41, undefined],
  ['in a kernel', 40, 30, 0],
])('an enclosed product, %s', (_, m, n, mostCompensated) => {
  function productsOf(rows, x, y) {
    const [block, ofRows, ofColumns] = [
      { matrix: fromRows(rows), firstColumn: 0 },
      ...[m, n].map((size) => new CompensatedSums(size)),
    ]
    addProduct(ofRows, block, x, mostCompensated)
    addTransposed(ofColumns, block, y, mostCompensated)
    return [ofRows.enclose(), ofColumns.enclose()]
  }
  const vector = (length, low, high) => Float64Array.from({ length }, () => numberIn(low, high))

  test.each([
    [0, 0, 0],
    [-40, 40, 0],
    [-40, 40, 2 ** -30],
    [-560, -500, 0],
  ])('holds the exact one, for exponents from %d to %d and a radius of %d', (low, high, share) => {
    const rows = Array.from({ length: m }, () => vector(n, low, high))
    // The kernels skip zeros, singly or in pairs.
    const [x, y] = [n, m].map((length) => vector(length, low, high).map((value, j) => (j % 7 < 3 ? 0 : value)))
    const near = (v) => {
      const mid = v.map((value) => value * (1 + share))
      return { mid, radius: mid.map((value, j) => Math.abs(value - v[j])) }
    }
    const truths = [
      rows.map((row) => exactDot(row, x)),
      Array.from(x, (_, j) =>
        exactDot(
          rows.map((row) => row[j]),
          y,
        ),
      ),
    ]
    productsOf(rows, near(x), near(y)).forEach(({ mid, radius }, k) => {
      expect(truths[k].filter((truth, i) => sizeOf(truth - exact(mid[i])) > exact(radius[i]))).toEqual([])
    })
  })

  test('is narrow', () => {
    const rows = Array.from({ length: m }, () => vector(n, 0, 0))
    for (const { mid, radius } of productsOf(rows, exactly(vector(n, 0, 0)), exactly(vector(m, 0, 0))))
      mid.forEach((value, i) =>
        expect(radius[i]).toBeLessThan(mostCompensated === 0 ? 1e-13 : 2e-16 * Math.abs(value) + 1e-18),
      )
  })
})
