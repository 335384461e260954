import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus'
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator'

const LAYERS = 128
/** Marsaglia and Tsang's ziggurat of 128 layers: where the tail begins, and the area of one layer. */
const TAIL = 3.442619855899
const LAYER_AREA = 9.91256303526217e-3

const density = (x: number): number => Math.exp(-0.5 * x * x)

/** The layers' half-widths, from the base up. Rounding to float32 hides the last bits of an engine's exp and log. */
function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1)
  widths[0] = LAYER_AREA / density(TAIL)
  widths[1] = TAIL
  for (let i = 1; i < LAYERS - 1; i++)
    widths[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / widths[i] + density(widths[i])))
  return widths.map(Math.fround)
}

const WIDTHS = layerWidths()
const HEIGHTS = WIDTHS.map(density)

/** SplitMix64: a bijection of 64-bit words that sends neighbours far apart. */
function scramble(word: bigint): bigint {
  let z = BigInt.asUintN(64, word + 0x9e3779b97f4a7c15n)
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n)
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn)
  return z ^ (z >> 31n)
}

/** Distinct pairs of seed and stream give distinct states. */
function initialState(seed: number, stream: number): number[] {
  const first = scramble(BigInt(seed))
  const second = scramble(first ^ BigInt(stream))
  const third = scramble(first + second)
  return [second >> 32n, second, third >> 32n, third].map((word) => Number(BigInt.asIntN(32, word)) | 0)
}

/** Seeded randomness that is the same on every machine. The streams of one seed are independent. */
export class Random {
  private readonly bits: RandomGenerator

  constructor(seed: number, stream = 0) {
    this.bits = xoroshiro128plusFromState(initialState(seed, stream))
  }

  /** In [0, 1), with 53 random bits. */
  uniform(): number {
    return ((this.bits.next() >>> 5) * 0x4000000 + (this.bits.next() >>> 6)) / 0x20000000000000
  }

  /** A unit vector, uniform on the sphere. */
  direction(out: Float64Array): void {
    let squares = 0
    for (let i = 0; i < out.length; i++) {
      const entry = this.normal()
      out[i] = entry
      squares += entry * entry
    }
    const length = Math.sqrt(squares)
    for (let i = 0; i < out.length; i++) out[i] /= length
  }

  /** Fisher–Yates, in place. */
  shuffle(items: Int32Array): void {
    for (let last = items.length - 1; last > 0; last--) {
      const picked = Math.floor(this.uniform() * (last + 1))
      const item = items[picked]
      items[picked] = items[last]
      items[last] = item
    }
  }

  /** A standard normal number, never 0. Seven bits of a draw pick a layer, and the other 25 a place in it. */
  normal(): number {
    for (;;) {
      const draw = this.bits.next()
      const layer = draw & (LAYERS - 1)
      const x = (((draw >> 7) + 0.5) / 0x1000000) * WIDTHS[layer]
      if (Math.abs(x) < WIDTHS[layer + 1]) return x
      if (layer === 0) return Math.sign(x) * this.tail()
      if (this.isUnderCurve(layer, x)) return x
    }
  }

  private isUnderCurve(layer: number, x: number): boolean {
    return HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < density(x)
  }

  private tail(): number {
    for (;;) {
      const excess = -Math.log(1 - this.uniform()) / TAIL
      if (-2 * Math.log(1 - this.uniform()) > excess * excess) return Math.fround(TAIL + excess)
    }
  }
}
