import type { StepFormula } from '../formula/step-formula'
import { TARGET_REACHED } from '../numeric/tolerances/runs'
import type { Iterate } from '../problem/iterate'

/** Gives α_t. A rule may remember earlier steps, so each run takes a new one. */
export interface StepRule {
  /** Whether `next` reads ‖ξ_t‖². */
  usesGradient: boolean
  /** `iterate` is the first player's x_t with its ξ_t. A rule that is tried before a run gets none. */
  next(t: number, squares: number, value: number, iterate?: Iterate): number
}

export const constantRule = (alpha: number): StepRule => ({ usesGradient: false, next: () => alpha })

/** pos(f(x_t) − f*) / ‖ξ_t‖² */
export const polyakRule = (optimum: number): StepRule => ({
  usesGradient: true,
  next: (_, squares, value) => (squares > 0 && value > optimum ? (value - optimum) / squares : 0),
})

/** A passed target moves on by this share of the way so far. After that, so many steps without a better value halve its lead. */
const TARGET = { lead: 0.05, patience: 50 }

/** Polyak's step toward a guess of f*, which moves on once the run has passed it. */
export class TargetRule implements StepRule {
  readonly usesGradient = true
  /** The step at which the user's guess was reached. */
  passedAt?: number
  private first = NaN
  private best = Infinity
  private idleSteps = 0

  constructor(public target: number) {}

  next(t: number, squares: number, value: number): number {
    if (t === 0) this.first = value
    this.idleSteps = value < this.best ? 0 : this.idleSteps + 1
    this.best = Math.min(this.best, value)
    const way = Math.abs(this.first - this.target)
    if (value - this.target <= TARGET_REACHED * way) {
      this.passedAt ??= t
      this.target = value - TARGET.lead * (way || Math.abs(value) || 1)
    } else if (this.passedAt !== undefined && this.idleSteps >= TARGET.patience) {
      this.target = (this.target + this.best) / 2
      this.idleSteps = 0
    }
    return squares > 0 ? (value - this.target) / squares : 0
  }
}

/** AdaGrad-norm: reach / √(2 Σ ‖ξ_s‖²), over the steps up to this one. */
export function adaptiveRule(reach: number): StepRule {
  const sum = new Float64Array(1)
  return {
    usesGradient: true,
    next: (_, squares) => ((sum[0] += squares) > 0 ? reach / Math.sqrt(2 * sum[0]) : 0),
  }
}

/** Where ξ_t = 0 and the formula divides by it, the step is 0: the point would not move anyway. */
export const formulaRule = ({ usesGradient, evaluate }: StepFormula): StepRule => ({
  usesGradient,
  next(t, squares) {
    const alpha = evaluate(t, Math.sqrt(squares))
    return usesGradient && squares === 0 && !Number.isFinite(alpha) ? 0 : alpha
  },
})
