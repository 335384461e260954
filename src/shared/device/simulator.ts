import { createProduct } from '../numeric/kernels'
import type { Product } from '../numeric/operators'
import type { IntegerProx } from './integer-prox'
import type { Program } from './program'

/** A 64-bit sum is kept as high · 2¹⁶ + low. Both parts stay below 2⁵³, so float64 adds them exactly in any order. */
const SPLIT = 2 ** 16

const clip = (value: number, least: number, most: number): number =>
  value < least ? least : value > most ? most : value

function proximalInteger({ lower, upper, kinks }: IntegerProx, w: number): number {
  let x = w
  for (let k = 0; k < kinks.length; k++) x -= clip(w - kinks[k].at, kinks[k].from, kinks[k].to)
  return clip(x, lower, upper) + 0
}

/** An integer matrix times an integer vector, exactly. */
class SplitProduct {
  readonly high: Float64Array
  readonly low: Float64Array
  private readonly highs: Float64Array
  private readonly lows: Float64Array
  private readonly product: Product

  constructor(
    matrix: Program['M'],
    private readonly isWide: boolean,
  ) {
    ;[this.high, this.low] = [0, 1].map(() => new Float64Array(matrix.rows))
    ;[this.highs, this.lows] = [0, 1].map(() => new Float64Array(matrix.columns))
    this.product = createProduct(matrix)
  }

  multiply(v: Float64Array): void {
    const { highs, lows } = this
    if (!this.isWide) return this.product.multiply(v, this.low)
    for (let j = 0; j < v.length; j++) {
      highs[j] = Math.floor(v[j] / SPLIT)
      lows[j] = v[j] - highs[j] * SPLIT
    }
    this.product.multiply(highs, this.high)
    this.product.multiply(lows, this.low)
  }
}

export interface Call {
  steps: number
  /** All the variables, of which the first `shown` are put out. */
  x: Float64Array
  /** The last iterate. */
  w: Float64Array
}

/** Does what the generated C does, bit for bit. */
export class Simulator {
  private readonly M: SplitProduct
  private readonly N: SplitProduct
  private readonly b: [number, number][]

  constructor(private readonly program: Program) {
    this.M = new SplitProduct(program.M, program.bits > 16)
    this.N = new SplitProduct(program.N, program.bits > 16)
    this.b = program.b.map((entry) => [Number(entry >> 16n), Number(entry & 0xffffn)])
  }

  /** Null where the C returns −1. `onStep` sees x_t and w_t for each t that is reached, in arrays that are reused. */
  call(p: Float64Array, onStep?: (step: number, x: Float64Array, w: Float64Array) => void): Call | null {
    const { shift, box, prox, reach, mostSteps, stop } = this.program
    if (p.some((entry, j) => !(Math.abs(entry) <= reach[j]))) return null
    this.N.multiply(p)
    const high = this.N.high.map((sum, i) => sum + this.b[i][0])
    const low = this.N.low.map((sum, i) => sum + this.b[i][1])
    const [w, x, z] = [0, 1, 2].map(() => new Float64Array(box.length))
    const [up, down] = [2 ** (16 - shift), 2 ** -shift]
    for (let steps = 0; ;) {
      for (let i = 0; i < w.length; i++) {
        x[i] = proximalInteger(prox[i], w[i])
        z[i] = 2 * x[i] - w[i]
      }
      onStep?.(steps, x, w)
      if (steps === mostSteps) return { steps, x, w }
      steps++
      this.M.multiply(z)
      let squares = 0
      for (let i = 0; i < w.length; i++) {
        const rest = this.M.low[i] + low[i]
        const carry = Math.floor(rest / SPLIT)
        const next = Math.floor((this.M.high[i] + high[i] + carry) * up) + Math.floor((rest - carry * SPLIT) * down)
        // `stop` is below 2⁵², so this sum is exact until it has passed it.
        squares += (next - w[i]) * (next - w[i])
        w[i] = clip(next, -box[i], box[i])
      }
      if (squares <= stop) return { steps, x, w }
    }
  }
}
