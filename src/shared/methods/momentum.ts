import { nextTau } from '../guarantees/theorems/momentum'
import type { Extrapolation } from './method'

/** FISTA's momentum (Beck and Teboulle, 2009), with the gradient restart of O'Donoghue and Candès (2015). */
export class Momentum implements Extrapolation {
  private tau = 1
  private readonly previous: Float64Array

  constructor(
    start: Float64Array,
    private readonly restart: boolean,
    private readonly units?: Float64Array,
  ) {
    this.previous = start.slice()
  }

  /** y_t = x_t + (τ_t − 1)/τ_{t+1} · (x_t − x_{t−1}) */
  advance(x: Float64Array, y: Float64Array): void {
    const { previous, units } = this
    if (this.restart) {
      let uphill = 0
      for (let i = 0; i < x.length; i++) uphill += ((y[i] - x[i]) * (x[i] - previous[i])) / (units ? units[i] ** 2 : 1)
      if (uphill > 0) this.tau = 1
    }
    const next = nextTau(this.tau)
    const momentum = (this.tau - 1) / next
    this.tau = next
    for (let i = 0; i < x.length; i++) {
      y[i] = x[i] + momentum * (x[i] - previous[i])
      previous[i] = x[i]
    }
  }
}
