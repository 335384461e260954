import type { StepFormula } from '../formula/step-formula'

/** Gives α_t. A rule may remember earlier steps, so each run takes a new one. */
export interface StepRule {
  /** Whether `next` reads ‖ξ_t‖². */
  usesGradient: boolean
  next(t: number, squares: number, value: number): number
}

export const constantRule = (alpha: number): StepRule => ({ usesGradient: false, next: () => alpha })

/** pos(f(x_t) − f*) / ‖ξ_t‖² */
export const polyakRule = (optimum: number): StepRule => ({
  usesGradient: true,
  next: (_, squares, value) => (squares > 0 && value > optimum ? (value - optimum) / squares : 0),
})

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
