import fc from 'fast-check'
import { expect, test } from 'vitest'
import { productDown, quotientDown, sumDown } from '@shared/numeric/directed'

/** value · 2¹⁰⁷⁴, a whole number. */
function exact(value) {
  let shift = 1074n
  for (; !Number.isInteger(value); shift--) value *= 2
  return BigInt(value) << shift
}

test('no result lies above the exact one, by whole-number arithmetic', () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 10),
  )
  fc.assert(
    fc.property(number, number, (a, b) => {
      const [sum, product, quotient] = [sumDown(a, b), productDown(a, b), b > 0 ? quotientDown(a, b) : -Infinity]
      expect(sum === -Infinity || exact(sum) <= exact(a) + exact(b)).toBe(true)
      expect(product === -Infinity || exact(product) << 1074n <= exact(a) * exact(b)).toBe(true)
      expect(quotient === -Infinity || exact(quotient) * exact(b) <= exact(a) << 1074n).toBe(true)
    }),
    { seed: 5, numRuns: 2000 },
  )
})

test('exact results stay exact', () => {
  expect([sumDown(0.1, -0.1), productDown(0.1, 4), quotientDown(0.3, 1), productDown(0, Infinity)]).toEqual([
    0, 0.4, 0.3, 0,
  ])
})
