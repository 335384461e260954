import { norm } from '../numeric/vector'
import type { Iterate } from '../problem/iterate'
import type { FeasibleSet } from '../sets/feasible-set'
import type { StepRule } from './step-rules'

/** The lead grows when this share of it has been gained, and shrinks when the patience runs out with no better value. */
const LEAD = { gained: 0.5, growth: 1.5, shrinkage: 0.5 }
/** So many steps, and this share of those so far. With a fixed patience the lead dies out, and the run stalls on a ridge. */
const PATIENCE = { steps: 10, share: 1 / 20 }
/** The first step is this share of 1 + ‖x_0‖ long. It is short, because a lead grows faster than it shrinks. */
const FIRST_LENGTH = 1e-3

/**
 * Polyak's step toward a level that lies a lead d below the best value: α = (f(x_t) − best + d) / ‖ξ_t‖², where only the
 * part of ξ_t that the set lets the point follow counts. It needs no radius, no Lipschitz constant and no optimum.
 */
export class LevelRule implements StepRule {
  readonly usesGradient = true
  private best = Infinity
  private lead = 0
  /** The best value when the lead last changed. */
  private base = Infinity
  private idleSteps = 0
  private trial?: Float64Array

  constructor(private readonly set: FeasibleSet) {}

  next(t: number, squares: number, value: number, iterate?: Iterate): number {
    if (!(squares > 0) || !iterate) return 0
    this.lead ||= FIRST_LENGTH * Math.min(1 + norm(iterate.x), this.set.diameter || 1) * Math.sqrt(squares)
    this.moveLevel(t, value)
    const drop = value - this.best + this.lead
    return drop / this.freeSquares(iterate, drop / squares, squares)
  }

  private moveLevel(t: number, value: number): void {
    if (this.base === Infinity) this.base = value
    this.idleSteps = value < this.best ? 0 : this.idleSteps + 1
    this.best = Math.min(this.best, value)
    const hasGained = this.base - this.best >= LEAD.gained * this.lead
    if (!hasGained && this.idleSteps < PATIENCE.steps + PATIENCE.share * t) return
    // A lead below the rounding of f could never be gained, and so would never grow again.
    this.lead = Math.max(this.lead * (hasGained ? LEAD.growth : LEAD.shrinkage), Number.EPSILON * Math.abs(this.best))
    this.base = this.best
    this.idleSteps = 0
  }

  /**
   * ⟨ξ, x − P(x − αξ)⟩ / α, the rate at which a projected step lowers the tangent. It is ‖ξ‖² inside the set, and leaves
   * out slopes that point out of it. Where a projection is costly, or no slope is left, ‖ξ‖² stands in.
   */
  private freeSquares({ x, direction }: Iterate, alpha: number, squares: number): number {
    if (!this.set.closedForm) return squares
    const trial = (this.trial ??= x.slice())
    for (let i = 0; i < x.length; i++) trial[i] = x[i] - alpha * direction[i]
    this.set.project(trial)
    let fall = 0
    for (let i = 0; i < x.length; i++) fall += direction[i] * (x[i] - trial[i])
    return fall > 0 ? Math.min(squares, fall / alpha) : squares
  }
}
