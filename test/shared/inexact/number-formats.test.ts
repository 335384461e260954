import { f16round } from '@petamoriken/float16'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseNumberFormat } from '@shared/inexact/number-formats'

const fromBfloat16 = (bits) => new Float32Array(Uint32Array.of(bits << 16).buffer)[0]

test.each([
  ['float32', Math.fround, 127, -150],
  ['float16', f16round, 15, -26],
])('%s rounds as the real thing does, ties and subnormals too', (name, round, top, bottom) => {
  const format = parseNumberFormat(name)
  const significand = fc.oneof(
    fc.double({ min: -1, max: 1, noNaN: true }),
    fc.integer({ min: -4096, max: 4096 }).map((n) => n / 4096),
    fc.integer({ min: 0, max: 2 ** 25 }).map((n) => n / 2 ** 25),
  )
  fc.assert(
    fc.property(significand, fc.integer({ min: bottom, max: top }), (m, exponent) => {
      expect(format.round(m * 2 ** exponent)).toBe(round(m * 2 ** exponent) + 0)
    }),
    { seed: 1, numRuns: 20_000 },
  )
})

test('bfloat16 keeps every bit pattern, and sends each midpoint to the even one', () => {
  const format = parseNumberFormat('bfloat16')
  expect(format.round(Math.PI)).toBe(fromBfloat16(0x4049))
  for (let bits = 0; bits < 0x7f7f; bits++) {
    const [low, high] = [fromBfloat16(bits), fromBfloat16(bits + 1)]
    expect([format.round(low), format.round((low + high) / 2)]).toEqual([low, bits % 2 ? high : low])
  }
})

test('fixed point rounds to even, saturates and counts it', () => {
  const format = parseNumberFormat('fixed(8, 4)')
  expect([0.03125, 0.09375, -1.3, 7.9, 8, -9].map((x) => format.round(x))).toEqual([
    0, 0.125, -1.3125, 7.875, 7.9375, -8,
  ])
  expect(format.outOfRange).toBe(2)
})

test.each([
  ['flaot16', /"float16"/],
  ['fixed(8,8)', /sign/],
  ['fixed(64,2)', /2 to 52/],
])('%s is refused', (name, reason) => expect(() => parseNumberFormat(name)).toThrow(reason))
