import { applyTo } from '../numeric/arithmetic'
import { createProduct } from '../numeric/kernels'
import type { DenseMatrix } from '../numeric/matrix'
import type { Product } from '../numeric/operators'
import { EXACT_RESIDUAL, RESIDUAL_NOISE } from '../numeric/tolerances/device'
import { addScaled, norm } from '../numeric/vector'
import { midOf } from './enclosed-matrix'
import { proximalPoint, riseOf } from './penalty'
import type { Quadratic } from './quadratic'
import type { Reflection, Spectrum } from './sizes'

/** A minimiser, with the gradient of the smooth part there. */
export interface Optimum {
  x: Float64Array
  gradient: Float64Array
}

/** The device's own method in float64, with the true limits and kinks. It measures, and no guarantee rests on it. */
export class ExactSolver {
  private readonly M: Product
  private readonly H: Product
  private readonly N: DenseMatrix
  private readonly mostSteps: number

  constructor(
    private readonly problem: Quadratic,
    private readonly spectrum: Spectrum,
    private readonly reflection: Reflection,
    mostSteps = Infinity,
  ) {
    this.M = createProduct(midOf(reflection.M))
    this.H = createProduct(midOf(problem.H))
    this.N = midOf(reflection.N)
    // The residual shrinks by 1 − 2/(1 + γβ) at each step.
    this.mostSteps = Math.min(mostSteps, 1 - Math.log(EXACT_RESIDUAL) * (1 + spectrum.gamma * spectrum.beta))
  }

  /** Steps from `start` until the residual is a small share of the first one. */
  solve(p: Float64Array, start: Float64Array): Optimum {
    const { penalties } = this.problem
    const { gamma } = this.spectrum
    const base = applyTo(this.N, p)
    addScaled(base, 1, this.reflection.b.mid)
    const w = start.slice()
    const [x, z, image] = [0, 1, 2].map(() => new Float64Array(w.length))
    let enough = RESIDUAL_NOISE * norm(w)
    for (let step = 0, residual = Infinity; ; step++) {
      for (let i = 0; i < w.length; i++) {
        x[i] = proximalPoint(penalties[i], gamma, w[i])
        z[i] = 2 * x[i] - w[i]
      }
      if (residual <= enough || step > this.mostSteps) return { x, gradient: x.map((at, i) => (at - w[i]) / gamma) }
      this.M.multiply(z, image)
      let squares = 0
      for (let i = 0; i < w.length; i++) {
        const next = image[i] + base[i]
        squares += (next - w[i]) * (next - w[i])
        w[i] = next
      }
      residual = Math.sqrt(squares)
      if (step === 0) enough = Math.max(enough, EXACT_RESIDUAL * residual)
    }
  }

  /** The user's f(x) − f*, in which each added variable takes its best value. */
  gapOf(point: Float64Array, { x, gradient }: Optimum): number {
    const { H, penalties, shown } = this.problem
    const error = point.map((entry, i) => entry - x[i])
    const pull = new Float64Array(x.length)
    this.H.multiply(error, pull)
    const best = point.slice()
    for (let i = shown; i < x.length; i++) {
      const step = 1 / H.mid[i * (x.length + 1)]
      best[i] = proximalPoint(penalties[i], step, point[i] - step * (gradient[i] + pull[i]))
      error[i] = best[i] - x[i]
    }
    this.H.multiply(error, pull)
    let gap = 0
    for (let i = 0; i < x.length; i++)
      gap += (gradient[i] + pull[i] / 2) * error[i] + riseOf(penalties[i], x[i], best[i])
    return Math.max(0, gap)
  }
}
