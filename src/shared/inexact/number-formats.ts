import { Refusal } from '../base/refusal'
import { suggestion } from '../base/text'
import type { RoundingMode } from '../experiment/schema'
import type { Random } from '../numeric/random'

/** Numbers from `lowest` to `largest`, spaced by a power of two: `relativeSpacing` of the leading bit, or more. */
interface Grid {
  name: string
  kind: 'float' | 'fixed'
  lowest: number
  largest: number
  relativeSpacing: number
  leastSpacing: number
}

/** The bits of the exponent and of the fraction. E4M3 gives its top exponent to numbers too, so it reaches 448. */
const FLOATS: Record<string, [exponent: number, fraction: number, largest?: number]> = {
  float32: [8, 23],
  float16: [5, 10],
  bfloat16: [8, 7],
  float8e4m3: [4, 3, 448],
  float8e5m2: [5, 2],
}
const SIZED = /^(fixed|float)\(\s*(\d+)\s*,\s*(\d+)\s*\)$/
export const MOST_FIXED_BITS = 52
const MOST_FLOAT_BITS = { exponent: 11, fraction: 50 }
/** Rounding multiplies by 2⁵³, which must not overflow. A run counts as diverged long before. */
const LARGEST_ROUNDED = 2 ** 900

/** Float64 numbers near 1.5·2⁵²·q lie q apart, so adding that and taking it off rounds to a multiple of q. */
const SHIFT = 1.5 * 2 ** 52

/** The largest power of two that is at most |x|, without reading bits (Rump's "unit in the first place"). */
function leadingPower(x: number): number {
  const stretched = x * (2 ** 52 + 1)
  return Math.abs(stretched - (1 - Number.EPSILON / 2) * stretched)
}

/** A grid with a way to round to it. Within its range |round(x) − x| ≤ max(relativeError·|x|, absoluteError). */
export class NumberFormat {
  /** How many values were past the range, and were held at its end. */
  outOfRange = 0
  readonly name: string
  readonly kind: Grid['kind']
  readonly largest: number
  readonly relativeError: number
  readonly absoluteError: number

  /** `random` is needed for stochastic rounding. */
  constructor(
    private readonly grid: Grid,
    readonly mode: RoundingMode,
    private readonly random?: Random,
  ) {
    const share = mode === 'nearest' ? 1 / 2 : 1
    this.name = grid.name
    this.kind = grid.kind
    this.largest = grid.largest
    this.relativeError = share * grid.relativeSpacing
    this.absoluteError = share * grid.leastSpacing
  }

  /** The distance between the format's numbers around x. */
  spacingAt(x: number): number {
    const relative = this.grid.relativeSpacing * leadingPower(x)
    return relative > this.grid.leastSpacing ? relative : this.grid.leastSpacing
  }

  /** In one rounding; to nearest, ties go to even. NaN stays NaN, and zero has no sign. */
  round(x: number): number {
    const { grid, mode } = this
    if (x > grid.largest || x < grid.lowest) return this.hold(x)
    const spacing = this.spacingAt(x)
    const shift = SHIFT * spacing
    if (mode === 'nearest') return x + shift - shift
    const units = x / spacing
    const below = Math.floor(units)
    if (below === units) return x + 0
    const goesUp = mode === 'stochastic' ? this.random!.uniform() < units - below : mode === 'zero' && x < 0
    return (below + Number(goesUp)) * spacing
  }

  roundAll(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) values[i] = this.round(values[i])
  }

  private hold(x: number): number {
    this.outOfRange++
    return x > 0 ? this.grid.largest : this.grid.lowest
  }
}

/** Laid out as in IEEE 754, with subnormals. */
function floatingPoint(name: string, exponentBits: number, fractionBits: number, top?: number): Grid {
  const largestExponent = 2 ** (exponentBits - 1) - 1
  const relativeSpacing = 2 ** -fractionBits
  const largest = top ?? Math.min(LARGEST_ROUNDED, (2 - relativeSpacing) * 2 ** largestExponent)
  const leastSpacing = relativeSpacing * 2 ** (1 - largestExponent)
  return { name, kind: 'float', lowest: -largest, largest, relativeSpacing, leastSpacing }
}

function sizedFloat(exponentBits: number, fractionBits: number, refuse: (cause: string) => Refusal): Grid {
  const { exponent, fraction } = MOST_FLOAT_BITS
  if (exponentBits < 2 || exponentBits > exponent) throw refuse(`the exponent must have from 2 to ${exponent} bits.`)
  if (fractionBits > fraction) throw refuse(`the fraction can have at most ${fraction} bits. For more, use float64.`)
  return floatingPoint(`float(${exponentBits},${fractionBits})`, exponentBits, fractionBits)
}

/** Two's complement: the sign is one of the bits. */
function fixedPoint(bits: number, fractionBits: number, refuse: (cause: string) => Refusal): Grid {
  if (bits < 2 || bits > MOST_FIXED_BITS) throw refuse(`the number of bits must be from 2 to ${MOST_FIXED_BITS}.`)
  if (fractionBits >= bits)
    throw refuse(`at most ${bits - 1} of the ${bits} bits can be fraction bits: one holds the sign.`)
  const leastSpacing = 2 ** -fractionBits
  const end = 2 ** (bits - 1) * leastSpacing
  const name = `fixed(${bits},${fractionBits})`
  return { name, kind: 'fixed', lowest: -end, largest: end - leastSpacing, relativeSpacing: 0, leastSpacing }
}

function gridOf(name: string, field: string): Grid | null {
  if (name === 'float64' || name.replaceAll(' ', '') === 'float(11,52)') return null
  if (Object.hasOwn(FLOATS, name)) return floatingPoint(name, ...FLOATS[name])
  const [, kind, first, second] = SIZED.exec(name) ?? []
  const refuse = (cause: string): Refusal => new Refusal(`In the arithmetic ${name}, ${cause}`, { field })
  if (kind) return (kind === 'fixed' ? fixedPoint : sizedFloat)(Number(first), Number(second), refuse)
  const known = ['float64', ...Object.keys(FLOATS)]
  throw new Refusal(
    `Unknown arithmetic "${name.slice(0, 40)}" in ${field}. Use ${known.join(', ')}, float(EXPONENT_BITS,FRACTION_BITS) ` +
      `or fixed(BITS,FRACTION_BITS), such as fixed(16,10).${name.includes('(') ? '' : suggestion(name, known)}`,
    { field },
  )
}

export interface FormatOptions {
  mode?: RoundingMode
  random?: Random
  /** Where the experiment names it. */
  field?: string
}

/** The format of that name, or null for float64, which needs no rounding. */
export function parseNumberFormat(text = 'float64', options: FormatOptions = {}): NumberFormat | null {
  const grid = gridOf(text.trim(), options.field ?? 'errors.arithmetic')
  return grid && new NumberFormat(grid, options.mode ?? 'nearest', options.random)
}
