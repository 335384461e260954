import type { Expression } from '../formula/expression'
import type { Evaluator } from '../formula/evaluator'
import { Tape } from '../formula/tape'
import { clear, copy } from '../numeric/vector'
import type { Aim } from './aim'
import type { NumberFormat } from './number-formats'

const ONE = Float64Array.of(1)
const MOST_HALVINGS = 60

/** Gives affine minorants of a convex function: adds the slope of one to `into`, and returns its height at x. */
export type Minorants = Pick<Evaluator, 'evaluate'>

/** The minorant that the atoms pick when their arguments are rounded. */
export class RoundedMinorants implements Minorants {
  private readonly tape: Tape

  constructor(cost: Expression, format: NumberFormat) {
    this.tape = new Tape(cost, format)
  }

  evaluate(x: Float64Array, into: Float64Array): number {
    const value = this.tape.values(x)[0]
    return value + this.tape.addSubgradient(ONE, into)
  }
}

/** Δ-subgradients: the slope at another point, which is moved closer until it misses f(x) by at most Δ. */
export class DisplacedMinorants {
  private readonly probe: Float64Array
  private readonly trial: Float64Array
  private reach: number

  /** With an `optimum` the other point is first tried there. Otherwise it is up to `farthest` away, against `aim`. */
  constructor(
    private readonly minorants: Minorants,
    private readonly inexactness: number,
    private readonly aim: Aim,
    private readonly farthest: number,
    dimension: number,
    private readonly optimum?: Float64Array,
  ) {
    this.probe = new Float64Array(dimension)
    this.trial = new Float64Array(dimension)
    this.reach = farthest
  }

  /** Overwrites `slope` and returns the minorant's height at x, or returns NaN if no other point will do. */
  replace(x: Float64Array, value: number, slope: Float64Array): number {
    const { probe, trial, optimum } = this
    if (optimum) copy(probe, optimum)
    else {
      const direction = this.aim.next(x, slope)
      // Starting from twice the last distance that served keeps the search to about two tries.
      this.reach = Math.min(2 * this.reach, this.farthest)
      for (let i = 0; i < x.length; i++) probe[i] = x[i] - this.reach * direction[i]
    }
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      clear(trial)
      let height = this.minorants.evaluate(probe, trial)
      for (let i = 0; i < x.length; i++) height += trial[i] * (x[i] - probe[i])
      if (value - height <= this.inexactness && height < Infinity) {
        copy(slope, trial)
        return height
      }
      for (let i = 0; i < x.length; i++) probe[i] = (probe[i] + x[i]) / 2
      this.reach = Math.max(this.reach / 2, this.farthest * Number.EPSILON)
    }
    return NaN
  }
}
