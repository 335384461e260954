import { Refusal } from '../base/refusal'
import { suggestion } from '../base/text'

const FLOATS = new Map([
  ['float32', { significantBits: 24, largestExponent: 127 }],
  ['float16', { significantBits: 11, largestExponent: 15 }],
  ['bfloat16', { significantBits: 8, largestExponent: 127 }],
])
const FIXED = /^fixed\(\s*(\d+)\s*,\s*(\d+)\s*\)$/
const MOST_FIXED_BITS = 52
const PLACE = { field: 'errors.arithmetic' }

/** Float64 numbers near 1.5·2⁵²·q lie q apart, so adding that and taking it off rounds to a multiple of q. */
const SHIFT = 1.5 * 2 ** 52

/** The largest power of two that is at most |x|, without reading bits (Rump's "unit in the first place"). */
function leadingPower(x: number): number {
  const stretched = x * (2 ** 52 + 1)
  return Math.abs(stretched - (1 - Number.EPSILON / 2) * stretched)
}

/**
 * Numbers between `lowest` and `largest`, spaced by a power of two that is never below 2·absoluteError. In that range
 * |round(x) − x| ≤ max(relativeError·|x|, absoluteError).
 */
export class NumberFormat {
  /** How many values were past the range, and were held at its end. */
  outOfRange = 0

  constructor(
    readonly name: string,
    readonly kind: 'float' | 'fixed',
    private readonly lowest: number,
    readonly largest: number,
    readonly relativeError: number,
    readonly absoluteError: number,
  ) {}

  /** To nearest, ties to even, in one rounding. NaN stays NaN, and zero has no sign. */
  round(x: number): number {
    if (x > this.largest || x < this.lowest) return this.hold(x)
    const relative = this.relativeError * leadingPower(x)
    const shift = 2 * SHIFT * (relative > this.absoluteError ? relative : this.absoluteError)
    return x + shift - shift
  }

  /** `to` may be `from`. */
  roundAll(from: Float64Array, to: Float64Array): void {
    for (let i = 0; i < from.length; i++) to[i] = this.round(from[i])
  }

  private hold(x: number): number {
    this.outOfRange++
    return x > 0 ? this.largest : this.lowest
  }
}

function floatingPoint(name: string, significantBits: number, largestExponent: number): NumberFormat {
  const relativeError = 2 ** -significantBits
  const largest = (1 - relativeError) * 2 ** (largestExponent + 1)
  const smallestNormal = 2 ** (1 - largestExponent)
  return new NumberFormat(name, 'float', -largest, largest, relativeError, relativeError * smallestNormal)
}

/** Two's complement: the sign is one of the bits. */
function fixedPoint(bits: number, fractionBits: number): NumberFormat {
  const name = `fixed(${bits},${fractionBits})`
  if (bits < 2 || bits > MOST_FIXED_BITS)
    throw new Refusal(`In the arithmetic ${name}, the number of bits must be from 2 to ${MOST_FIXED_BITS}.`, PLACE)
  if (fractionBits >= bits)
    throw new Refusal(
      `In the arithmetic ${name}, at most ${bits - 1} of the ${bits} bits can be fraction bits: one holds the sign.`,
      PLACE,
    )
  const spacing = 2 ** -fractionBits
  const end = 2 ** (bits - 1) * spacing
  return new NumberFormat(name, 'fixed', -end, end - spacing, 0, spacing / 2)
}

/** The format that `errors.arithmetic` names, or null for float64, which needs no rounding. */
export function parseNumberFormat(text = 'float64'): NumberFormat | null {
  const name = text.trim()
  if (name === 'float64') return null
  const float = FLOATS.get(name)
  if (float) return floatingPoint(name, float.significantBits, float.largestExponent)
  const fixed = FIXED.exec(name)
  if (fixed) return fixedPoint(Number(fixed[1]), Number(fixed[2]))
  const known = ['float64', ...FLOATS.keys()]
  throw new Refusal(
    `Unknown arithmetic "${name.slice(0, 40)}". Use ${known.join(', ')} or fixed(BITS,FRACTION_BITS), ` +
      `such as fixed(16,10).${name.startsWith('fixed') ? '' : suggestion(name, known)}`,
    PLACE,
  )
}
